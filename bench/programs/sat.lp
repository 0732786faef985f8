{ value(X,1) } :- X = 1..n.
value(X,0) :- X = 1..n, not value(X,1).
:- forbidden(X,A,Y,B,Z,C), value(X,A), value(Y,B), value(Z,C).
#show value/2.
