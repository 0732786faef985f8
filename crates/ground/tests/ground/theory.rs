use groundwork_ground::{Limits, Options, Source, Truth};
use groundwork_solve::Origin;
use groundwork_syntax::Severity;

use crate::{literals, slices, task, theory};

fn ring(nodes: usize) -> String {
    let edges = (1..=nodes)
        .map(|node| format!("edge({node},{}). edge({node},{}).", node % nodes + 1, (node + 1) % nodes + 1));
    format!("vtx(1..{nodes}). {}", edges.collect::<String>())
}

const CYCLE: &str = "hc(X,Y) -> edge(X,Y) | edge(Y,X).
    vtx(X) -> 1 { hc(X,Y) : vtx(Y) } 1.
    vtx(Y) -> 1 { hc(X,Y) : vtx(X) } 1.
    visit(1). visit(Y) <- visit(X), hc(X,Y). vtx(X) -> visit(X).";

#[test]
fn a_typed_cycle_costs_work_and_size_linear_in_the_edges() {
    let measure = |nodes| {
        let (work, grounding) = slices(task(&(ring(nodes) + CYCLE), Options::default()), 100);
        (work as usize, literals(&grounding.unwrap().theory))
    };
    let (small, large) = (measure(200), measure(2000));
    assert!(large.0 <= 11 * small.0 && large.1 <= 11 * small.1, "{small:?} {large:?}");
}

#[test]
fn queens_by_cardinality_put_each_square_in_about_four_sums() {
    let queens = theory(
        "#const n = 30. index(1..n). q(R,C) -> index(R). q(R,C) -> index(C).
         index(R) -> 1 { q(R,C) : index(C) } 1.  index(C) -> 1 { q(R,C) : index(R) } 1.
         index(R) -> { q(R+I-1,I) : index(I) } 1.  index(C) -> { q(I,C+I-1) : index(I) } 1.
         index(R) -> { q(R-I+1,I) : index(I) } 1.  index(C) -> { q(n-I+1,C+I-1) : index(I) } 1.",
    );
    // The two long diagonals are stated twice, and the four corner diagonals say nothing.
    assert_eq!((queens.variables(), literals(&queens)), (900, 4 * 900 + 2 * 30 - 4));
}

#[test]
fn a_compared_aggregate_is_one_constraint() {
    for comparison in
        ["COUNT(s(*),N), N > 7", "SUM(s(*),N), 2 * N + 1 != 101", "COUNT(s(*),A), SUM(s(*),B), B > 9 * A"]
    {
        let theory = theory(&format!("SPECIFICATION Subset({{1..20}}, s). fail <-- {comparison}."));
        assert_eq!(
            (theory.variables(), theory.sums.len(), theory.clauses().len()),
            (20, 1, 0),
            "{comparison}"
        );
    }
}

#[test]
fn the_core_drops_settled_atoms_and_keeps_free_ones() {
    let text = "d(1..4). pred p(d). pred q(d). -> p(1). p(X) -> p(X+1). p(4) -> { q(X) : d(X), X < 3 } 0.";
    let grounding = task(text, Options::default()).finish().unwrap();
    assert_eq!(
        (grounding.theory.variables(), grounding.theory.shown.len(), literals(&grounding.theory)),
        (2, 2, 0)
    );
    let truths = |predicate| (0..4).map(|row| grounding.dictionary.truth(predicate, row)).collect::<Vec<_>>();
    let [p, q] = ["p", "q"].map(|name| {
        let program = crate::program(groundwork_syntax::Language::PsPlus, text);
        truths(program.predicates.iter().position(|predicate| predicate.name == name).unwrap())
    });
    assert_eq!((p, &q[..2]), (vec![Truth::TRUE; 4], &[Truth::FALSE; 2][..]));
}

#[test]
fn the_order_of_a_body_does_not_change_the_work() {
    let work = |body: &str| {
        let edges: Vec<_> = (1..300).map(|node| format!("({node},{})", node + 1)).collect();
        let text = format!(
            "DATABASE edge = {{{}}}; SPECIFICATION Partition({{1..300}}, c, 3). fail <-- {body}.",
            edges.join(",")
        );
        slices(task(&text, Options::default()), 100).0
    };
    assert_eq!(work("c(X,C), c(Y,D), C == D, edge(X,Y)"), work("edge(X,Y), C == D, c(Y,D), c(X,C)"));
}

#[test]
fn linear_comparisons_are_solved_rather_than_tried() {
    let text = "DATABASE d = {1..2000}; SPECIFICATION near(X,Y) <-- d(X), d(Y), X < Y, Y - 3 < X.
                half(X,Y) <-- d(X), d(Y), 2 * X + 1 == 3 * Y.";
    assert!(slices(task(text, Options::default()), 1000).0 < 100);
}

#[test]
fn the_size_of_a_slice_does_not_change_the_theory() {
    let text = "SPECIFICATION IntFunc({a,b,c}, f, 1..6). Subset({1..4}, s).
        r(X) <-- s(X).  r(Y) <-- r(X), f(_,Y), X < Y.  n(N) <-- COUNT(r(*),N).
        fail <-- f(X,A), f(Y,B), X < Y, B < A + 2.  fail <-- n(2), NOT s(_).  #minimize { X : r(X) }.";
    let [whole, sliced] = [u64::MAX, 1].map(|budget| slices(task(text, Options::default()), budget));
    assert!(whole.0 == 1 && sliced.0 > 500);
    assert_eq!(format!("{:?}", whole.1.unwrap().theory), format!("{:?}", sliced.1.unwrap().theory));
}

#[test]
fn an_overflow_counts_only_where_the_rest_of_the_body_holds() {
    let with = |small: &str| {
        let text = format!(
            "DATABASE a = {{1, 5000000000}}; b = {{{small}}}; SPECIFICATION p(X) <-- a(X), X * X > 0, b(X,Y)."
        );
        task(&text, Options::default()).finish().map(|_| ()).map_err(|error| error.severity)
    };
    assert_eq!(with("(1,1),(1,2),(1,3),(1,4),(1,5),(1,6)"), Ok(()));
    assert_eq!(with("(1,1),(5000000000,2)"), Err(Severity::Error));
}

#[test]
fn a_refusal_points_at_the_rule_that_grew() {
    let text = "SPECIFICATION p(0).\nq(X) <-- p(X).\np(Y) <-- p(X), Y == X + 1.";
    let refusal =
        task(text, Options { limits: Limits { size: 1000 }, ..Options::default() }).finish().err().unwrap();
    assert_eq!(
        (refusal.severity, &text[refusal.span.unwrap().start as usize..][..4]),
        (Severity::Limit, "p(Y)")
    );
}

#[test]
fn recorded_instances_keep_their_bindings() {
    let text =
        "DATABASE edge = {(7,8)}; SPECIFICATION Partition({7,8}, c, 2). fail <-- edge(X,Y), c(X,C), c(Y,C).";
    let grounding = task(text, Options { record_instances: true, ..Options::default() }).finish().unwrap();
    let bindings = |origin: Origin| -> Vec<_> {
        assert_eq!(grounding.instances.get(origin).unwrap().source, Source::Rule(0));
        grounding.instances.bindings(origin).map(|(_, value)| value.as_inline().unwrap()).collect()
    };
    let origins = (0..grounding.theory.clauses().len()).map(|clause| grounding.theory.clause_origin(clause));
    assert_eq!(origins.map(bindings).collect::<Vec<_>>(), [[7, 8, 0], [7, 8, 1]]);
}

#[test]
fn a_long_cycle_of_predicates_costs_linear_work() {
    let work = |length: usize| {
        let cycle: String = (0..length).map(|at| format!("a{at} <- a{}. ", (at + 1) % length)).collect();
        slices(task(&format!("a0 <- b. {cycle}"), Options::default()), 100).0
    };
    assert!(work(2000) <= 11 * work(200));
}
