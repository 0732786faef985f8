{ hc(X,Y) : edge(X,Y) } = 1 :- X = 1..n.
:- Y = 1..n, not { hc(X,Y) : edge(X,Y) } = 1.
visit(1).
visit(Y) :- visit(X), hc(X,Y).
:- X = 1..n, not visit(X).
#show hc/2.
#minimize { D,X,Y : hc(X,Y), length(X,Y,D) }.
