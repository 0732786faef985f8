use std::cell::Cell;

use groundwork_protocol::Status;
use groundwork_protocol::classroom::Explanation;

use super::*;
use crate::Session;

fn explain(session: &Session) -> Explanation {
    let mut explaining = session.explain();
    std::iter::repeat_with(|| explaining.step()).flatten().next().unwrap()
}

fn explained(name: &str, text: &str) -> Explanation {
    explain(&Session::new(job(name, text), || 0.0))
}

fn why(name: &str, text: &str, atoms: &[&str]) -> Explanation {
    match ask(&mut classroom(name, text), Question::WhyNoModel { pins: pins(atoms) }).pop() {
        Some(Reply::Explanation(explanation)) => explanation,
        other => panic!("{other:?}"),
    }
}

fn lines(explanation: &Explanation) -> Vec<usize> {
    explanation.statements.iter().map(|place| place.line).collect()
}

/// A ladder of 28 nodes, which is bipartite, with a triangle on node 14.
fn edges() -> Vec<(u32, u32)> {
    let rails = (1..14).flat_map(|node| [(node, node + 1), (node + 14, node + 15)]);
    rails.chain([(14, 29), (29, 30), (14, 30)]).chain((1..=14).map(|node| (node, node + 14))).collect()
}

#[test]
fn two_colours_fail_on_the_triangle_alone() {
    let pairs = written(edges().iter().map(|(from, to)| format!("({from},{to})")));
    let np_spec = format!(
        "DATABASE edge = {{{}}};\nSPECIFICATION\nPartition({{1..30}}, colour, 2).\n\
         fail <-- edge(X,Y), colour(X,C), colour(Y,C).\nfail <-- colour(1,0), colour(3,1).",
        pairs.join(",")
    );
    let ps_plus = format!(
        "vtx(1..30). clr(red). clr(blue). edge{}.\npred colour(vtx, clr).\nvtx(X) -> 1 {{ colour(X,C) : clr(C) }} 1.\n\
         edge(X,Y), colour(X,C), colour(Y,C) -> false.",
        pairs.join(". edge")
    );
    let explanations = [explained("a.nps", &np_spec), explained("a.psp", &ps_plus)];
    for explanation in &explanations {
        assert!(explanation.minimal && !explanation.cut_short);
        assert_eq!((lines(explanation), explanation.instances.len()), (vec![3, 4], 9));
        let atoms = explanation.instances.iter().flat_map(|instance| &instance.atoms);
        let mut named = written(atoms.filter(|atom| atom.predicate == "edge"));
        named.sort();
        named.dedup();
        assert_eq!(named, ["edge(14,29)", "edge(14,30)", "edge(29,30)"]);
    }
    let said = |explanation: &Explanation, text: &str| {
        explanation.instances.iter().any(|instance| format!("{}: {}", instance.text, instance.note) == text)
    };
    assert!(said(
        &explanations[0],
        "line 3 with colour(14,_): exactly 1 of colour(14,0) and colour(14,1) must hold"
    ));
    assert!(said(
        &explanations[1],
        "line 4 with X=14, Y=29, C=red: colour(14,red) and colour(29,red) cannot both hold"
    ));
}

#[test]
fn two_queens_on_a_diagonal_name_the_pins_and_that_rule() {
    let explanation = why("a.nps", QUEENS, &["q(1,1)", "not q(5,6)", "q(2,2)"]);
    assert_eq!(
        (lines(&explanation), &explanation.pins[..], explanation.minimal),
        (vec![4], &[0, 2][..], true)
    );
    assert_eq!(
        written(explanation.instances.iter().map(|each| &each.text)),
        ["line 4 with R1=1, C1=1, R2=2, C2=2"]
    );
}

#[test]
fn a_typing_clause_is_named_when_it_is_needed() {
    let explanation = why("a.psp", CYCLE, &["hc(1,3)"]);
    assert_eq!((lines(&explanation), explanation.minimal), (vec![2], true));
    assert_eq!(explanation.instances[0].text, "line 2 with X=1, Y=3");
}

#[test]
fn over_a_large_universe_the_typing_clauses_are_named_whole() {
    let text =
        "big(1..400). small(1..2).\npred p(small,small,small).\npred other(small,small,small).\n-> p(3,_,_).";
    let explanation = explained("a.psp", text);
    assert_eq!((lines(&explanation), explanation.minimal, explanation.cut_short), (vec![2, 4], false, false));
}

#[test]
fn a_pin_on_an_atom_that_cannot_exist_is_its_own_core() {
    for atom in ["q(9,9)", "queen(1)", "q(1"] {
        let explanation = why("a.nps", QUEENS, &["q(1,1)", atom]);
        assert_eq!((lines(&explanation), explanation.pins), (vec![], vec![1]));
    }
}

#[test]
fn a_program_with_a_model_has_nothing_to_explain() {
    for (name, text) in [("a.nps", QUEENS), ("a.dl", DIJKSTRA)] {
        assert_eq!(explained(name, text).status, Status::Satisfiable);
    }
}

#[test]
fn each_clause_of_a_cnf_is_a_statement() {
    assert_eq!(lines(&explained("a.cnf", "p cnf 3 4\n1 2 0\n-1 0\n3 2 0\n-2 0\n")), [2, 3, 5]);
}

#[test]
fn wherever_it_is_cut_short_it_claims_only_what_it_knows() {
    let text = "SPECIFICATION\nIntFunc({1..4}, hole, 1..3).\nfail <-- hole(X,H), hole(Y,H), X < Y.\nfail <-- hole(1,1), hole(2,2).";
    let mut seen = Vec::new();
    for limit in (1..).map(f64::from) {
        let (mut job, ticks) = (job("a.nps", text), Cell::new(0.0));
        job.settings.time_limit = Some(limit);
        let explanation = explain(&Session::new(job, move || ticks.replace(ticks.get() + 1.0)));
        assert_ne!(explanation.cut_short, explanation.minimal);
        assert_eq!(explanation.status == Status::Unsatisfiable, lines(&explanation).starts_with(&[2, 3]));
        seen.push((explanation.status, explanation.minimal));
        if explanation.minimal {
            break;
        }
    }
    seen.dedup();
    assert_eq!(
        seen,
        [(Status::Unknown, false), (Status::Unsatisfiable, false), (Status::Unsatisfiable, true)]
    );
}
