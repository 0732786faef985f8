//! Choice Datalog: recursion, negation above choices, and several dependencies in a rule.

use super::{Generator, Predicate};
use crate::tree::{Head, Literal, Name, Statement, Term, holds};

pub(crate) fn plain_choice(g: &mut Generator) {
    let has_symbols = g.percent(25);
    fill(g, has_symbols, false);
}

pub(crate) fn greedy(g: &mut Generator) {
    fill(g, false, true);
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
