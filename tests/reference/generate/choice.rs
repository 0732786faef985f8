//! Choice Datalog: recursion, negation above choices, and several dependencies in a rule.

use super::{Generator, Predicate};
use crate::tree::{Head, Literal, Name, Statement, Term, atom, holds, int};

pub(crate) fn plain_choice(g: &mut Generator) {
    let has_symbols = g.percent(25);
    fill(g, has_symbols, false);
}

pub(crate) fn greedy(g: &mut Generator) {
    fill(g, false, true);
}

/// The paper's programs over a random graph, with a dependency made greedy, dropped or added.
pub(crate) fn classical(g: &mut Generator) {
    let nodes = g.random.i64(3..=4);
    let edges =
        g.several(4, 8, |g| [1..=nodes, 1..=nodes, 1..=3].map(|range| int(g.random.i64(range))).into());
    g.program.push(Statement::Data("g", edges));
    let [x, y, c, b, z] = ["X", "Y", "C", "B", "Z"].map(|name| move || Term::Variable(name));
    let (reached, edge) = (holds("p", [Term::Any, x(), Term::Any]), holds("g", [x(), y(), c()]));
    let (by_target, by_source, by_cost) = (("Y", "X"), ("X", "Y"), ("Y", "C"));
    let is_new = Literal::Compare(y(), "!=", int(1));
    let distance = [
        holds("p", [Term::Any, x(), b()]),
        holds("g", [x(), y(), z()]),
        Literal::Compare(c(), "=", Term::Apply("mod", vec![b() + z(), int(4)])),
    ];
    let (mut body, mut dependencies) = g.pick(&[
        (vec![edge.clone()], vec![by_target, by_source, ("X", "C")]),
        (vec![reached.clone(), edge.clone(), is_new.clone()], vec![by_target, by_cost]),
        (vec![reached.clone(), edge, is_new.clone()], vec![by_target, by_source, by_cost]),
        ([&distance[..], &[is_new]].concat(), vec![by_cost]),
        (
            vec![reached, holds("g", [Term::Any, y(), Term::Any]), Literal::Compare(c(), "=", y())],
            vec![by_target, by_source],
        ),
    ]);
    match g.random.u8(..6) {
        0 => _ = dependencies.remove(g.random.usize(..dependencies.len())),
        1 => dependencies.push((g.pick(&["X", "Y", "C"]), g.pick(&["X", "Y", "C"]))),
        _ => {}
    }
    let mut goal = g.pick(&["choice", "choice-least", "choice-most"]);
    for (from, to) in dependencies.into_iter().rev() {
        body.push(Literal::Choice {
            goal: std::mem::replace(&mut goal, "choice"),
            from: vec![from],
            to: vec![to],
        });
    }
    g.add_rule(Head::Atom(atom("p", [x(), y(), c()])), body);
    if g.percent(70) {
        g.program.push(Statement::Data("p", vec![vec![int(0), int(1), int(0)]]));
    } else {
        let start = Literal::Choice { goal: "choice", from: Vec::new(), to: vec!["X"] };
        g.add_rule(
            Head::Atom(atom("p", [int(0), x(), int(0)])),
            vec![holds("g", [x(), Term::Any, Term::Any]), start],
        );
    }
    if g.percent(30) {
        g.add_rule(
            Head::Atom(atom("leaf", [y()])),
            vec![holds("p", [Term::Any, y(), Term::Any]), !holds("p", [y(), Term::Any, Term::Any])],
        );
        g.program.push(Statement::Show(vec!["leaf"]));
    }
}

fn fill(g: &mut Generator, has_symbols: bool, is_greedy: bool) {
    g.fill_pool(4, has_symbols);
    g.add_constant(true);
    let mut known = vec![g.add_data(("d", 1), 4), g.add_data(("e", 2), 6), g.add_data(("g", 3), 6)];
    for (at, names) in [g.pick(&[&["p"][..], &["p"], &["p", "q"]]), &["r"], &["s"]].into_iter().enumerate() {
        if at > 0 && g.percent(65) {
            continue;
        }
        let stratum: Vec<Predicate> = names.iter().map(|&name| (name, g.pick(&[1, 2, 2, 2, 3]))).collect();
        let goal =
            if is_greedy { g.pick(&["choice-least", "choice-most", "choice_least"]) } else { "choice" };
        stratum.iter().for_each(|&head| define(g, head, &stratum, &known, goal));
        known.extend(stratum.repeat(2));
    }
    g.add_show(&known[2..]);
}

fn define(g: &mut Generator, head: Predicate, stratum: &[Predicate], known: &[Predicate], goal: Name) {
    let has_fact = g.random.bool();
    if has_fact {
        let fact = g.several(head.1, head.1, Generator::value);
        g.program.push(Statement::Data(head.0, vec![fact]));
    }
    for at in 0..g.random.usize(1..=2) {
        let is_recursive = (has_fact || at > 0) && g.percent(70);
        let mut body = if g.percent(35) {
            g.body(&[known, &stratum.repeat(if is_recursive { 3 } else { 0 })].concat(), known)
        } else {
            wide_body(g, known, if is_recursive { stratum } else { &[] })
        };
        let head = g.atom(head, |g| g.expression(if is_recursive { 0 } else { 5 }));
        if !g.bound.is_empty() && g.percent(85) {
            body.extend(g.several(0, 2, |g| dependency(g, "choice")));
            body.extend(g.percent(80).then(|| dependency(g, goal)));
        }
        g.add_rule(Head::Atom(head), body);
    }
}

/// A body with many instances, as the classical programs have: a join or a Cartesian product.
fn wide_body(g: &mut Generator, known: &[Predicate], recursive: &[Predicate]) -> Vec<Literal> {
    g.bound.clear();
    let mut body = Vec::new();
    if !recursive.is_empty() || g.percent(30) {
        let predicate = g.pick(if recursive.is_empty() { known } else { recursive });
        let mut atom = g.atom(predicate, |_| Term::Any);
        atom.arguments[g.random.usize(..predicate.1)] = g.fresh();
        body.push(Literal::Atom(atom));
    }
    let (name, arity) = g.pick(known);
    let first = if arity > 1 && !body.is_empty() && g.percent(70) { g.old() } else { g.fresh() };
    body.push(holds(name, [vec![first], g.several(arity - 1, arity - 1, Generator::fresh)].concat()));
    body.extend(g.percent(20).then(|| g.comparison()));
    body
}

fn dependency(g: &mut Generator, goal: Name) -> Literal {
    let mut names = g.bound.clone();
    g.random.shuffle(&mut names);
    let from = names.split_off(names.len() - g.pick(&[0, 1, 1, 1, 1, 2]).min(names.len() - 1));
    names.truncate(if goal == "choice" && g.percent(25) { 2 } else { 1 });
    Literal::Choice { goal, from, to: names }
}
