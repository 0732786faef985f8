{ red(X,X+1..n) } :- X = 1..n.
blue(X,Y) :- X = 1..n, Y = X+1..n, not red(X,Y).
:- red(A,B), red(A,C), red(A,D), red(B,C), red(B,D), red(C,D).
:- blue(A,B), blue(A,C), blue(A,D), blue(B,C), blue(B,D), blue(C,D).
#show red/2.
