//! The picture follows from the shape of the predicates, and from `#view`.

use groundwork_view::{Kind, Overlay, Undrawn, views};

use crate::{Solved, dl, nps, psp};

#[track_caller]
fn chooses(solved: Solved, expected: &str) {
    assert_eq!(solved.view().to_string(), format!("#view {expected}."));
}

const RING: &str = "DATABASE queen = {(1,2),(2,3),(3,4),(4,5),(5,1)}; SPECIFICATION";

#[test]
fn names_play_no_part() {
    let colouring =
        format!("{RING} Partition({{1..5}}, start, 3). fail <-- queen(X,Y), start(X,C), start(Y,C).");
    chooses(nps(&colouring), "graph(edges: queen, colour: start)");
    let queens =
        "SPECIFICATION Permutation({1..6}, edge). fail <-- edge(A,B), edge(C,D), A < C, C - A == abs(B - D).";
    chooses(nps(queens), "board(pieces: edge, queens)");
}

#[test]
fn a_program_without_a_model_has_its_picture() {
    let colouring = format!("{RING} Partition({{1..5}}, c, 2). fail <-- queen(X,Y), c(X,C), c(Y,C).");
    chooses(nps(&colouring), "graph(edges: queen, colour: c)");
    let clauses = "v(1..5). k(1..2). e(1,2). e(2,3). e(1,3). e(3,4). e(4,5). pred c(v,k). v(X) -> c(X,_). e(X,Y), c(X,C), c(Y,C) -> false.";
    chooses(psp(clauses), "graph(edges: e, colour: c)");
    let queens = "i(1..3). pred q(i,i). i(R) -> 1 { q(R,C) : i(C) } 1. q(R,C), q(R+I,C) -> . q(R,C), q(R+I,C+I) -> . q(R,C), q(R+I,C-I) -> .";
    chooses(psp(queens), "board(pieces: q, queens)");
}

#[test]
fn a_permutation_is_queens_only_if_none_attack() {
    chooses(nps("SPECIFICATION Permutation({1..4}, p). fail <-- p(X,Y), X != Y."), "board(pieces: p)");
}

#[test]
fn squares_that_the_pieces_avoid_are_blocked() {
    let text = "DATABASE wall = {(1,1),(2,3),(2,4)}; SPECIFICATION Permutation({1..6}, q). fail <-- q(R,C), wall(R,C).
                fail <-- q(A,B), q(C,D), A < C, C - A == abs(B - D).";
    chooses(nps(text), "board(pieces: q, blocked: wall, queens)");
}

#[test]
fn a_subset_of_the_edges_or_of_the_nodes_lies_on_the_graph() {
    chooses(nps(&format!("{RING} Subset(queen, s).")), "graph(edges: queen, links: s)");
    chooses(nps(&format!("{RING} Subset({{1..5}}, s).")), "graph(edges: queen, chosen: s)");
}

#[test]
fn positions_may_come_first() {
    let text = "v(a). v(b). v(c). i(1..3). e(a,b). e(b,c). e(a,c). pred p(i,v).
                i(I) -> 1 { p(I,X) : v(X) } 1. p(I,X), p(I+1,Y) -> e(X,Y).";
    chooses(psp(text), "graph(edges: e, order: p(2,1))");
}

#[test]
fn a_schedule_finds_its_lengths_and_rows_in_any_table() {
    let rules = "SPECIFICATION IntFunc({a,b,c,d}, at, 0..8). fail <-- at(T,S), len(T,L), S + L > 9.
                 fail <-- at(T,S), at(U,R), T != U, on(T,M), on(U,M), len(T,L), S <= R, R < S + L.";
    let apart =
        format!("DATABASE len = {{(a,4),(b,5),(c,3),(d,6)}}; on = {{(a,1),(b,1),(c,2),(d,2)}}; {rules}");
    chooses(nps(&apart), "gantt(start: at, length: len, row: on)");
    let together = format!(
        "DATABASE t = {{(a,4,x),(b,5,x),(c,3,y),(d,6,y)}}; {rules} len(T,L) <-- t(T,L,_). on(T,M) <-- t(T,_,M)."
    );
    assert_eq!(nps(&together).view().kind(), Kind::Gantt);
}

#[test]
fn a_table_of_sizes_is_no_graph() {
    let text = "DATABASE w = {(1,7),(2,3),(3,9),(4,8),(5,1)}; SPECIFICATION Partition({1..5}, b, 2).";
    chooses(nps(text), "bins(items: b, size: w)");
}

#[test]
fn what_is_placed_once_goes_into_the_squares() {
    let text = "c(x). c(y). c(z). r(1..2). s(1..2). pred put(c,r,s).
                c(C) -> 1 { put(C,R,S) : r(R), s(S) } 1. r(R), s(S) -> { put(C,R,S) : c(C) } 1.";
    chooses(psp(text), "board(values: put(2,3,1))");
}

#[test]
fn distances_are_told_from_other_numbers() {
    let graph = "g(a,b,4). g(a,c,1). g(c,b,2). g(b,d,1).";
    let shortest = format!("{graph} d(a,0). d(Y,C) <- d(X,A), g(X,Y,B), C = A + B, choice-least((Y),(C)).");
    chooses(dl(&shortest), "graph(edges: g, distance: d)");
    chooses(dl(&format!("{graph} d(Y,C) <- g(_,Y,C), choice-most((Y),(C)).")), "graph(edges: g, label: d)");
}

#[test]
fn the_table_is_always_offered_and_comes_first_when_nothing_fits() {
    chooses(psp("a | b."), "table");
    chooses(nps("SPECIFICATION Subset({1..2} >< {1..2} >< {1..2} >< {1..2}, p)."), "table");
    let solved = nps("SPECIFICATION Partition({1..5}, p, 2).");
    assert_eq!(
        Vec::from_iter(views(&solved.scene, None).iter().map(|view| view.kind())),
        [Kind::Bins, Kind::Table]
    );
}

#[test]
fn a_directive_comes_first_and_is_completed() {
    let ring = format!("{RING} Partition({{1..5}}, c, 3).");
    chooses(nps(&format!("{ring} #view bins.")), "bins(items: c)");
    chooses(nps(&format!("{ring} #view table.")), "table");
    chooses(nps(&format!("{ring} #view graph(directed).")), "graph(edges: queen, colour: c, directed)");
    chooses(nps(&format!("{ring} #view graph(label: c).")), "graph(edges: queen, label: c)");
    chooses(nps(&format!("{ring} #view graph(color: c).")), "graph(edges: queen, colour: c)");
    chooses(nps(&format!("{ring} #view board(pieces: c(2,1)).")), "board(pieces: c(2,1))");
    let refusal = nps(&format!("{ring} #view gantt.")).draw(Some(0), &Overlay::default());
    assert!(matches!(refusal, Err(Undrawn::Refused(reason)) if reason.contains("#view gantt")));
}

#[test]
fn a_faulty_directive_is_a_warning_with_a_fix() {
    for (directive, message, hint) in [
        ("pie", "there is no view called `pie`", "`graph`, `board`"),
        ("bins(things: c)", "a bins view has no `things`", "`items`, `size` and `capacity`"),
        ("bins(items: d)", "there is no predicate `d` to draw", "(item, bin)"),
        ("bins(items: used)", "`used` is not shown, so it cannot be drawn", "#show"),
        ("bins(items: c(1,3))", "`c(1,3)` does not name arguments of `c`", "has 2"),
        ("bins(items: c, items: c)", "`items` is given twice", "second `#view`"),
        ("bins(items)", "`items` needs a predicate", "items: NAME"),
        ("bins(capacity: c)", "`capacity` takes a positive integer", "capacity: 3"),
        ("bins(size: c)", "a bins view needs `items`", "items:"),
        ("board(values: c)", "`c` gives too few arguments for `values`", "(row, column, value)"),
        ("board(queens: 8)", "`queens` takes no value", "just `queens`"),
    ] {
        let solved =
            nps(&format!("SPECIFICATION Partition({{1..5}}, c, 3). used(C) <-- c(_,C). #view {directive}."));
        let [warning] = &solved.outcome.diagnostics[..] else { panic!("{directive}: {:?}", solved.outcome) };
        assert_eq!(warning.message, message);
        assert!(warning.hints[0].contains(hint), "{:?}", warning.hints);
        assert_eq!(solved.models.len(), 3);
    }
}
