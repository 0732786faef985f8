//! Programs of the shapes that the grounder's transformations look for, and near misses of them: pairwise
//! exclusions, comparisons between guessed integers, supports, and values that are or are not interchangeable.

use super::constraints::{A, B, L, X, Y, constraint, f};
use super::{COMPARISONS, Generator};
use crate::tree::{Domain, Head, Literal, Space, Statement, Term, Value, atom, holds, int, rule};

pub(crate) fn structured_npspec(g: &mut Generator) {
    let (items, low) = (g.random.i64(2..=4), g.random.i64(-1..=1));
    let most = [0, 0, 12, 6, 4][items as usize];
    let values = g.random.i64(2..=most);
    let space = g.pick(&[
        Space::Permutation,
        Space::Partition(values.min(4)),
        Space::Partition(values.min(3)),
        Space::IntFunc(low, low + values - 1),
        Space::IntFunc(low, low + values - 1),
    ]);
    add_items(g, items);
    g.program.push(Statement::Guess(Domain::Relation("item"), "f", space));
    let second = (items < 4 && values < 6 && g.percent(45)).then(|| add_second_guess(g, space));
    if g.percent(25) {
        let (head, body) = g.pick(&[
            (atom("used", [A]), vec![f(Term::Any, A)]),
            (atom("used", [X]), vec![f(X, A), f(Y, A), holds("e", [X, Y])]),
        ]);
        g.add_rule(Head::Atom(head), body);
        let count = Literal::Aggregate {
            function: "COUNT",
            atom: atom("used", [Term::Star]),
            result: L,
            range: None,
        };
        let test = Literal::Compare(L, g.pick(&COMPARISONS), int(2));
        let body = g.pick(&[vec![count, test], vec![holds("item", [X]), !holds("used", [X])]]);
        g.add_rule(Head::Either(Vec::new()), body);
    }
    if g.percent(15) {
        let count = Literal::Aggregate {
            function: g.pick(&["COUNT", "SUM"]),
            atom: atom("f", [Term::Star, A]),
            result: L,
            range: None,
        };
        let body = vec![f(Term::Any, A), count, Literal::Compare(L, g.pick(&[">", "<", "="]), int(2))];
        g.add_rule(Head::Either(Vec::new()), body);
    }
    g.several(1, 3, |g| {
        let mut body = constraint(g);
        match second.filter(|_| g.percent(70)) {
            Some(Space::Subset) => {
                let proviso = holds("s", [g.pick(&[X, X, A])]);
                body.push(if g.percent(70) { proviso } else { !proviso });
            }
            Some(_) => {
                if let Literal::Atom(first) = &mut body[0] {
                    first.name = "s";
                }
            }
            None => {}
        }
        if g.percent(8) {
            // Through a defined predicate, a constraint is no longer a bare conflict.
            g.add_rule(Head::Atom(atom("bad", [])), body);
            body = vec![if g.random.bool() { holds("bad", []) } else { !holds("bad", []) }];
        }
        g.add_rule(Head::Either(Vec::new()), body);
    });
    add_objective(g);
    if g.percent(12) {
        g.program.push(Statement::Show(vec![if second.is_some() { "s" } else { "item" }]));
    }
}

/// `s`: a subset, or a second function whose values are those of `f` or overlap them.
fn add_second_guess(g: &mut Generator, first: Space) -> Space {
    let space = g.pick(&[Space::Subset, Space::Subset, first, Space::IntFunc(0, 4)]);
    let last = if matches!(space, Space::Subset) || g.pool.len() == 2 { 2 } else { 1 };
    g.program.push(Statement::Guess(Domain::Set(vec![vec![Term::Interval(1, last)]]), "s", space));
    space
}

/// Three numbers so wide that a comparison of all of them becomes a weighted sum.
pub(crate) fn wide_sums(g: &mut Generator) {
    let low = g.random.i64(-6..=1);
    g.program.push(Statement::Guess(
        Domain::Set(vec![vec![Term::Interval(1, 3)]]),
        "f",
        Space::IntFunc(low, low + 11),
    ));
    g.several(1, 2, |g| {
        let mut body = vec![f(int(1), A), f(int(2), B), f(int(3), L)];
        body.extend(g.several(1, 2, |g| {
            let [a, b, c] = [A, B, L].map(|number| {
                let (sign, operand) =
                    g.pick(&[("*", 1), ("*", 2), ("*", -3), ("^", 2), ("mod", 3), ("/", 2)]);
                let operands = if g.percent(5) && sign == "/" {
                    vec![int(6), number]
                } else {
                    vec![number, int(operand)]
                };
                Term::Apply(sign, operands)
            });
            Literal::Compare(
                a + b,
                g.pick(&["!=", "!=", "<", "<=", ">", ">="]),
                c + int(g.random.i64(-5..=5)),
            )
        }));
        g.add_rule(Head::Either(Vec::new()), body);
    });
    if g.percent(70) {
        let maximize = g.random.bool();
        g.add_rule(Head::Cost { maximize, terms: vec![A, X] }, vec![f(X, A)]);
    }
}

pub(crate) fn structured_psplus(g: &mut Generator) {
    let items = g.random.i64(2..=4);
    let span = g.random.i64(1..=if items == 4 { 2 } else { 3 });
    function_in_psplus(g, items, span);
}

/// Enough values for the transformations of functions, and some missing.
pub(crate) fn wide_psplus(g: &mut Generator) {
    let span = g.random.i64(3..=5);
    function_in_psplus(g, 2, span);
    if g.percent(40) {
        let neighbours = [int(1), int(-1)].map(|step| Literal::Compare(B, "=", A + step));
        g.add_rule(Head::Either(neighbours.into()), vec![f(int(1), A), f(int(2), B)]);
    }
    if g.percent(50) {
        let allowed = Literal::Compare(A, g.pick(&["!=", "!=", "<=", ">="]), g.pick(&[X, int(2)]));
        g.program.push(rule(Head::Either(vec![allowed]), vec![f(X, A)]));
    }
}

fn function_in_psplus(g: &mut Generator, items: i64, span: i64) {
    let low = g.random.i64(0..=1);
    add_items(g, items);
    let mut values = vec![vec![Term::Interval(low, low + span)]];
    if g.percent(25) {
        values = ["red", "green", "blue"].map(|name| vec![Term::Value(Value::Symbol(name))]).into();
    }
    g.program.push(Statement::Data("value", values));
    let clause = |body, consequent| rule(Head::Either(consequent), body);
    let typing = vec![
        clause(vec![f(X, A)], vec![holds("item", [X])]),
        clause(vec![f(X, A)], vec![holds("value", [A])]),
    ];
    let bounded = |lower: Option<i64>, upper: Option<i64>, condition| {
        let elements = vec![(atom("f", [X, A]), vec![condition])];
        vec![Literal::Cardinality { lower: lower.map(int), upper: upper.map(int), elements }]
    };
    let for_each_item = |consequent| clause(vec![holds("item", [X])], consequent);
    let (some, unique) = (
        for_each_item(vec![f(X, Term::Any)]),
        clause(vec![f(X, A), f(X, B)], vec![Literal::Compare(A, "=", B)]),
    );
    let exactly_one = for_each_item(bounded(Some(1), Some(1), holds("value", [A])));
    let at_most_one = for_each_item(bounded(None, Some(1), holds("value", [A])));
    let statements = [
        g.pick(&[typing, vec![Statement::Pred("f", vec!["item", "value"])]]),
        g.pick(&[
            vec![exactly_one.clone()],
            vec![exactly_one],
            vec![some.clone(), unique.clone()],
            vec![some],
            vec![unique],
            vec![at_most_one],
        ]),
    ];
    g.program.extend(statements.concat());
    if g.percent(25) {
        let limits = bounded(g.pick(&[None, Some(1)]), Some(g.random.i64(1..=2)), holds("item", [X]));
        g.program.push(clause(vec![holds("value", [A])], limits));
    }
    g.several(1, 2, |g| {
        let (mut body, mut consequent) = (Vec::new(), Vec::new());
        for literal in constraint(g) {
            match literal {
                Literal::Not(inner) => consequent.push(*inner),
                Literal::Compare(left, "!=", right) if g.random.bool() => {
                    consequent.push(Literal::Compare(left, "=", right))
                }
                other => body.push(other),
            }
        }
        g.add_rule(Head::Either(consequent), body);
    });
    add_objective(g);
}

/// `item`, a graph `e` on the items, and their lengths `w`.
pub(super) fn add_items(g: &mut Generator, items: i64) {
    g.pool = (1..=items).map(Value::Integer).collect();
    let pairs = (1..=items).flat_map(|from| (1..=items).map(move |to| (from, to)));
    let (density, is_symmetric) = (g.random.u8(25..80), g.percent(30));
    let mut edges: Vec<_> =
        pairs.filter(|(from, to)| g.percent(if from == to { 4 } else { density })).collect();
    if is_symmetric {
        edges.extend(edges.clone().into_iter().map(|(from, to)| (to, from)));
    }
    let lengths = (1..=items).map(|item| vec![int(item), int(g.random.i64(0..=3))]).collect();
    g.program.extend([
        Statement::Data("item", vec![vec![Term::Interval(1, items)]]),
        Statement::Data("e", edges.into_iter().map(|(from, to)| vec![int(from), int(to)]).collect()),
        Statement::Data("w", lengths),
    ]);
}

fn add_objective(g: &mut Generator) {
    if g.percent(30) {
        let (terms, body) = g.pick(&[
            (vec![int(1), A], vec![f(Term::Any, A)]),
            (vec![int(1), X, Y], vec![f(X, A), f(Y, A), holds("e", [X, Y])]),
            (vec![A, X], vec![f(X, A)]),
            (vec![L, A], vec![f(X, A), holds("w", [X, L])]),
            (vec![int(1), X], vec![f(X, int(1))]),
        ]);
        let maximize = g.random.bool();
        g.add_rule(Head::Cost { maximize, terms }, body);
    }
}
