use groundwork_ground::{Options, Transformations};

use crate::{literals, task, theory};

#[test]
fn queens_ground_to_sums_however_the_diagonals_are_written() {
    for rules in [
        "fail <-- q(R1,C1), q(R2,C2), R1 < R2, R2 - R1 == abs(C1 - C2).",
        "fail <-- abs(A - X) == abs(B - Y), q(X,Y), X != A, q(A,B).",
        "fail <-- q(A,B), q(X,Y), A <> X, A - X == B - Y.  fail <-- q(A,B), q(X,Y), B > Y, A + B == X + Y.",
        "fail <-- q(A,B), q(X,Y), D == A - B, D == X - Y, A < X.  fail <-- q(A,B), q(X,Y), B != Y, A == X + Y - B.",
    ] {
        let queens = theory(&format!("SPECIFICATION Permutation({{1..20}}, q). {rules}"));
        assert_eq!(literals(&queens), 4 * 400 - 4, "{rules}");
    }
}

#[test]
fn exclusions_group_through_data() {
    let timetable = theory(
        "DATABASE by = {(a,1),(b,1),(c,1),(d,1),(e,2),(f,2),(g,2)};
         SPECIFICATION Partition({a,b,c,d,e,f,g}, at, 5).
         fail <-- at(X,P), by(Y,T), at(Y,P), by(X,T), X != Y.",
    );
    assert_eq!((timetable.clauses().len(), timetable.sums.len()), (0, 7 + 2 * 5));
}

#[test]
fn either_or_is_linear_in_the_range_however_it_is_written() {
    for rules in [
        "fail <-- s(A,S), s(B,T), len(A,L), A != B, S <= T, T < S + L.",
        "fail <-- s(A,S), s(B,T), len(A,L), len(B,M), A < B, S + L > T, T + M > S.",
        "fail <-- s(A,S), len(A,L), E == S + L, s(B,T), A != B, T >= S, E > T.",
        "end(A,E) <-- s(A,S), len(A,L), E == S + L.  fail <-- s(A,S), end(A,E), s(B,T), A != B, S <= T, T < E.",
        "fail <-- s(A,S), s(B,T), A < B, abs(S - T) < 100.",
    ] {
        let text = format!(
            "DATABASE len = {{(a,100),(b,150)}}; SPECIFICATION IntFunc({{a,b}}, s, 1..1000). {rules}"
        );
        let schedule = theory(&text);
        // An atom and a rung for each value, and one selector.
        assert_eq!(schedule.variables(), 2 * (1000 + 999) + 1, "{rules}");
        assert!(schedule.clauses().len() <= 10_000 && schedule.sums.is_empty(), "{rules}");
    }
}

#[test]
fn a_sparse_path_lists_supports() {
    let edges: Vec<_> =
        (1..=30).flat_map(|x| [1, 2, 5].map(|step| format!("({x},{})", (x + step - 1) % 30 + 1))).collect();
    let path = theory(&format!(
        "DATABASE edge = {{{}}}; SPECIFICATION Permutation({{1..30}}, at). fail <-- at(X,P), at(Y,P+1), NOT edge(X,Y).",
        edges.join(",")
    ));
    assert_eq!((path.clauses().len(), path.clauses().total_literals()), (2 * 30 * 29, 4 * 2 * 30 * 29));
}

#[test]
fn a_mirrored_rule_makes_each_clause_once() {
    let sums = |condition: &str| {
        theory(&format!("n(1..20). pred s(n). s(X), s(Y), s(Y+X){condition} -> false.")).clauses().len()
    };
    assert_eq!(sums(""), sums(", X <= Y"));
    let colouring = "DATABASE edge = {(1,2),(2,1),(2,3),(3,2)}; SPECIFICATION Partition({1..3}, c, 3).
                     fail <-- edge(X,Y), c(X,C), c(Y,C).";
    assert_eq!(theory(colouring).clauses().len(), 2 * 3);
}

#[test]
fn only_interchangeable_values_are_put_in_order() {
    let breaks = |extra: &str| {
        let text = format!(
            "DATABASE edge = {{(1,2),(2,3),(3,4)}}; rate = {{(0,5),(1,6),(2,7)}}; SPECIFICATION Partition({{1..4}}, c, 3).
             fail <-- edge(X,Y), c(X,C), c(Y,C). {extra}"
        );
        let transformations = Transformations { break_symmetry: true, ..Transformations::default() };
        let broken = task(&text, Options { transformations, ..Options::default() }).finish().unwrap().theory;
        broken.clauses().len() > theory(&text).clauses().len()
    };
    for symmetric in
        ["", "#minimize { 1,C : c(_,C) }.", "fail <-- c(1,0).", "fail <-- c(1,C), c(4,D), C != D."]
    {
        assert!(breaks(symmetric), "{symmetric}");
    }
    for asymmetric in [
        "#minimize { C : c(_,C) }.",
        "fail <-- c(1,0), c(2,1).",
        "fail <-- c(1,C), c(4,D), C < D.",
        "fail <-- c(1,C), c(4,C+1).",
        "#minimize { W,X : c(X,C), rate(C,W) }.",
        "fail <-- MAX(c(_,*), M), M == 1.",
    ] {
        assert!(!breaks(asymmetric), "{asymmetric}");
    }
}

#[test]
fn a_comparison_of_many_numbers_is_one_sum() {
    let puzzle = theory(
        "SPECIFICATION IntFunc({a,b,c,d,e}, v, 0..9).
         fail <-- v(a,A), v(b,B), v(c,C), v(d,D), v(e,E), 10 * (A + C) + B + D != E ^ 2.",
    );
    assert_eq!(puzzle.sums.len(), 1);
    assert!(literals(&puzzle) < 600);
}

#[test]
fn an_objective_that_is_a_sum_weighs_the_atoms_themselves() {
    let knapsack = theory("SPECIFICATION Subset({1..30}, s). #maximize { 2 * W + 1 : SUM(s(*), W) }.");
    let objective = knapsack.objective.as_ref().unwrap();
    assert_eq!((knapsack.variables(), objective.terms.len(), objective.offset), (30, 30, -931));
}

#[test]
fn a_total_that_is_named_and_compared_elsewhere_is_one_sum() {
    for rules in [
        "load(B,L) <-- bin(B), SUM(at(*,B), L).  fail <-- load(_,L), L > 70.",
        "load(B,L) <-- at(_,B), SUM(at(*,B), L).  spare(B,70-L) <-- load(B,L).  fail <-- spare(_,S), S < 0.",
    ] {
        let bins =
            theory(&format!("DATABASE bin = {{0..3}}; SPECIFICATION Partition({{1..20}}, at, 4). {rules}"));
        assert!(bins.sums.len() == 20 + 4 && literals(&bins) < 300, "{rules}: {}", literals(&bins));
    }
}

#[test]
fn an_atom_that_only_binds_a_key_repeats_nothing() {
    let grid = theory(
        "SPECIFICATION IntFunc({1..3} >< {1..3}, v, 1..9). fail <-- v(R,_,_), SUM(v(R,_,*), S), S != 15.",
    );
    assert_eq!((grid.sums.len(), grid.variables()), (9 + 3, 81));
}

#[test]
fn a_psplus_function_takes_the_order_encoding() {
    for one_value in ["task(A) -> 1 { s(A,S) : time(S) } 1.", "task(A) -> s(A,_).  s(A,S), s(A,T) -> S = T."]
    {
        let schedule = theory(&format!(
            "time(1..1000). task(a). task(b). pred s(task,time). s(A,S), s(B,T), A != B, S <= T -> T >= S + 100.
             s(A,S) -> S != 500. {one_value}"
        ));
        assert!(literals(&schedule) < 30_000, "{one_value}");
    }
}

#[test]
fn a_distance_between_totals_needs_no_case_for_each_value() {
    let bins = theory(
        "DATABASE bin = {0,1}; SPECIFICATION Partition({1..40}, at, 2).  load(B,L) <-- bin(B), SUM(at(*,B), L).
         fail <-- load(A,L), load(B,K), A < B, D == abs(L - K), D > 3.",
    );
    assert!(literals(&bins) < 500, "{}", literals(&bins));
}

#[test]
fn a_total_that_is_shown_is_linear_in_its_values() {
    let shown = theory("SPECIFICATION Subset({1..100}, s). total(T) <-- SUM(s(*), T). #show total.");
    assert!(shown.shown.len() == 5051 && literals(&shown) < 6 * 5051, "{}", literals(&shown));
}
