{ cell(R,C,1..n) } = 1 :- R = 1..n, C = 1..n.
:- R = 1..n, V = 1..n, not { cell(R,1..n,V) } = 1.
:- C = 1..n, V = 1..n, not { cell(1..n,C,V) } = 1.
:- given(R,C,V), not cell(R,C,V).
#show cell/3.
