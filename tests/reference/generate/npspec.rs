//! Any NP-SPEC: domain algebra, recursion, negation, aggregates and variables over the universe.

use super::{COMPARISONS, Generator, Predicate};
use crate::tree::{Atom, Domain, Head, Literal, Name, Space, Statement, Term, int};

pub(crate) fn npspec(g: &mut Generator) {
    let has_symbols = g.percent(25);
    g.fill_pool(4, has_symbols);
    let is_directive = g.random.bool();
    g.add_constant(is_directive);
    let mut known = vec![g.add_data(("d", 1), 3), g.add_data(("e", 2), 5)];
    let is_alone = g.percent(60);
    known.push(guess(g, "p", is_alone));
    if !is_alone {
        known.push(guess(g, "q", false));
    }
    // Twice, so that most bodies depend on a guess.
    known.extend(known[2..].to_vec());
    for names in [&["a"][..], &["r", "s"], &["t"]] {
        if g.percent(45) {
            let stratum: Vec<Predicate> =
                names.iter().map(|&name| (name, g.pick(&[0, 1, 1, 1, 2, 2]))).collect();
            stratum.iter().for_each(|&head| define(g, head, &stratum, &known));
            known.extend(stratum.repeat(2));
        }
    }
    g.several(0, 3, |g| {
        let body = body(g, &known[1..], &known);
        g.add_rule(Head::Either(Vec::new()), body);
    });
    g.add_objectives(|g| body(g, &known[1..], &known));
    if g.percent(15) {
        g.several(1, 2, |g| aggregate_objective(g, &known[2..]));
    }
    g.add_show(&known);
}

/// More data and hardly a guess, so that joins have indexes and ranges to use.
pub(crate) fn deductive(g: &mut Generator) {
    let has_symbols = g.percent(20);
    g.fill_pool(12, has_symbols);
    let mut known =
        vec![g.add_data(("d", 1), 10), g.add_data(("e", 2), 24), g.add_data(("g", 3), 20), ("p", 1)];
    let domain = Domain::Set(g.several(1, 2, |g| vec![g.value()]));
    g.program.push(Statement::Guess(domain, "p", Space::Subset));
    for name in ["r", "s"] {
        let head = (name, g.pick(&[1, 2, 2]));
        define(g, head, &[head], &known);
        known.push(head);
    }
    g.program.push(Statement::Show(vec!["p", "r", "s"]));
}

/// A cost whose weight is an aggregate's result, which need not be split into cases.
fn aggregate_objective(g: &mut Generator, open: &[Predicate]) {
    g.bound.clear();
    let mut body = g.several(0, 1, |g| Literal::Atom(g.binding_atom(&[("d", 1), ("e", 2), open[0]], 2)));
    let mut keys = g.several(0, 2, Generator::old);
    let mut weights = Vec::new();
    for name in ["N", "M"].into_iter().take(g.pick(&[1, 1, 2])) {
        let (function, atom) = aggregated(g, open);
        let result = Term::Variable(name);
        body.push(Literal::Aggregate { function, atom, result: result.clone(), range: None });
        keys.extend(g.percent(8).then(|| result.clone()));
        body.extend(g.percent(10).then(|| Literal::Compare(result.clone(), g.pick(&COMPARISONS), int(1))));
        let (factor, other) = (int(g.random.i64(-2..=3)), g.operand(0));
        let scaled = [factor, other.clone()].map(|by| Term::Apply("*", vec![by, result.clone()]));
        weights.push(g.pick(&[&scaled[..], &[result.clone(), result.clone(), other - result]].concat()));
    }
    let weight = weights
        .into_iter()
        .reduce(|left, right| Term::Apply(g.pick(&["+", "-", "-", "max"]), vec![left, right]));
    let maximize = g.random.bool();
    g.add_rule(Head::Cost { maximize, terms: weight.into_iter().chain(keys).collect() }, body);
}

fn guess(g: &mut Generator, name: Name, is_alone: bool) -> Predicate {
    let low = g.random.i64(-1..=1);
    let space = match g.random.u8(..8) {
        0..4 => Space::Subset,
        4 => Space::Permutation,
        5 => Space::Partition(g.pick(&[0, 1, 2, 2, 2, 3, 3, 3])),
        _ => Space::IntFunc(low, low + g.pick(&[-1, 0, 1, 1, 1, 2, 2, 2, 2])),
    };
    let is_subset = matches!(space, Space::Subset);
    let arity = if g.percent(if is_subset { 50 } else { 10 }) && (is_alone || is_subset) { 2 } else { 1 };
    let domain = domain(g, arity, 2);
    g.program.push(Statement::Guess(domain, name, space));
    (name, arity + usize::from(!is_subset))
}

fn domain(g: &mut Generator, arity: usize, depth: usize) -> Domain {
    match g.random.u8(..10) {
        0 | 1 if depth > 0 => {
            let sign = g.pick(&["+", "+", "-", "*"]);
            Domain::Apply(sign, Box::new([domain(g, arity, depth - 1), domain(g, arity, depth - 1)]))
        }
        2 | 3 if arity == 2 => Domain::Apply("><", Box::new([domain(g, 1, 1), domain(g, 1, 0)])),
        0..7 => Domain::Relation(["d", "e"][arity - 1]),
        _ => Domain::Set(g.tuples(arity, 2 + arity)),
    }
}

fn define(g: &mut Generator, head: Predicate, stratum: &[Predicate], known: &[Predicate]) {
    for at in 0..g.random.usize(1..=3) {
        let is_recursive = at > 0 && g.percent(70);
        let positive = [known, &stratum.repeat(if is_recursive { 3 } else { 0 })].concat();
        let mut body = body(g, &positive, known);
        let is_bare = g.percent(6);
        if is_bare {
            body.clear();
            g.bound.clear();
        }
        // Arithmetic under recursion seldom ends, and that of a fact adds its value to the universe.
        let arithmetic = if is_bare { 0 } else { [15, 2][usize::from(is_recursive)] };
        let head = g.atom(head, |g| if g.percent(4) { g.fresh() } else { g.expression(arithmetic) });
        g.add_rule(Head::Atom(head), body);
    }
}

fn body(g: &mut Generator, positive: &[Predicate], complete: &[Predicate]) -> Vec<Literal> {
    let mut body = g.body(positive, complete);
    if g.percent(12) {
        body.clear();
        g.bound.clear();
    }
    if body.is_empty() && g.random.bool() || g.percent(8) {
        let variable = g.fresh();
        body.push(Literal::Compare(variable, g.pick(&COMPARISONS[1..]), g.value()));
        body.push(!Literal::Atom(g.testing_atom(complete)));
    }
    while body.is_empty() || g.percent(22) {
        aggregate(g, complete, &mut body);
    }
    body
}

fn aggregated(g: &mut Generator, complete: &[Predicate]) -> (Name, Atom) {
    let predicate = g.pick(complete);
    let mut atom = g.atom(predicate, |g| match g.random.u8(..10) {
        0..3 => Term::Any,
        3 | 4 => Term::Variable("L"),
        _ => g.expression(15),
    });
    let function =
        if predicate.1 == 0 { "COUNT" } else { g.pick(&["COUNT", "COUNT", "SUM", "SUM", "MIN", "MAX"]) };
    if predicate.1 > 0 && (function != "COUNT" || g.percent(80)) {
        atom.arguments[g.random.usize(..predicate.1)] = Term::Star;
    }
    (function, atom)
}

fn aggregate(g: &mut Generator, complete: &[Predicate], body: &mut Vec<Literal>) {
    let (function, atom) = aggregated(g, complete);
    let bound = if g.percent(70) { int(g.random.i64(0..=3)) } else { g.expression(30) };
    let result = match g.random.u8(..10) {
        0 => g.operand(0),
        1..5 if g.bound.len() < 7 => g.fresh(),
        // No other term uses it: a result that is only compared is grounded in a way of its own.
        _ => Term::Variable(["N", "M", "K"][body.len() % 3]),
    };
    let low = g.random.i64(-1..=2);
    let range = g.percent(15).then(|| (low, low + g.random.i64(0..=2)));
    if g.percent(75) {
        let (compared, sign) = (
            if g.percent(15) { result.clone() + g.operand(0) } else { result.clone() },
            g.pick(&COMPARISONS),
        );
        body.push(if g.percent(75) {
            Literal::Compare(compared, sign, bound)
        } else {
            Literal::Compare(bound, sign, compared)
        });
    }
    body.push(Literal::Aggregate { function, atom, result, range });
}
