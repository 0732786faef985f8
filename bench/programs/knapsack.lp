{ take(1..n) }.
:- #sum { W,I : take(I), item(I,W,_) } > capacity.
#minimize { V,I : item(I,_,V), not take(I) }.
#show take/1.
