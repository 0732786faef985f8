{ bin(I,0..k-1) } = 1 :- I = 1..n.
:- B = 0..k-1, #sum { W,I : bin(I,B), item(I,W,_) } > capacity.
#show bin/2.
