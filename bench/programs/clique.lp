{ member(1..n) }.
:- member(X), member(Y), X < Y, not edge(X,Y).
#minimize { 1,X : node(X), not member(X) }.
#show member/1.
