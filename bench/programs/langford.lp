{ place(X,1..2*n-X-1) } = 1 :- X = 1..n.
place(X+n,P+X+1) :- place(X,P), X <= n.
:- P = 1..2*n, not { place(X,P) } = 1.
#show place/2.
