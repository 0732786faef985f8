//! NP-SPEC programs that name a number in one rule and use it in others, or that ignore some arguments of a guess.

use super::constraints::{A, B, L, X, Y, f};
use super::structured::add_items;
use super::{COMPARISONS, Generator};
use crate::tree::{Domain, Head, Literal, Name, Space, Statement, Term, atom, holds, int};

const D: Term = Term::Variable("D");

pub(crate) fn named_numbers(g: &mut Generator) {
    add_items(g, 3);
    let space =
        g.pick(&[Space::Permutation, Space::Partition(2), Space::IntFunc(0, 3), Space::IntFunc(-1, 1)]);
    g.program.push(Statement::Guess(Domain::Relation("item"), "f", space));
    let mut names = vec!["n"];
    define(g, "n");
    if g.percent(10) {
        define(g, "n");
    }
    if g.percent(35) {
        let second = g.pick(&[D, L + int(1), L - X]);
        let mut body = vec![holds("n", [X, L]), Literal::Compare(D, "=", L + X)];
        body.extend(g.percent(20).then(|| holds("m", [X, Term::Any])));
        g.add_rule(Head::Atom(atom("m", [X, second])), body);
        names.push("m");
    }
    g.several(1, 2, |g| {
        let body = usage(g, &names);
        g.add_rule(Head::Either(Vec::new()), body);
    });
    if g.percent(25) {
        let (terms, body) = (g.pick(&[vec![L, X], vec![L]]), vec![holds(g.pick(&names), [X, L])]);
        let maximize = g.random.bool();
        g.add_rule(Head::Cost { maximize, terms }, body);
    }
    if g.percent(20) {
        let shown = vec!["f", g.pick(&names)];
        g.program.push(Statement::Show(shown));
    }
}

fn define(g: &mut Generator, name: Name) {
    let total = |g: &mut Generator| Literal::Aggregate {
        function: g.pick(&["COUNT", "SUM"]),
        atom: atom("f", [Term::Star, A]),
        result: L,
        range: None,
    };
    let (head, body) = match g.random.u8(..6) {
        // Here `A` ranges over the universe.
        0 => ([A, L], vec![total(g)]),
        1 | 2 => ([g.pick(&[A, A, int(1), L]), g.pick(&[L, L, L + A])], vec![f(Term::Any, A), total(g)]),
        3 => ([X, D], vec![f(X, A), holds("w", [X, L]), Literal::Compare(D, "=", A + L)]),
        4 => ([X, g.pick(&[A, A + int(2), A + Term::Apply("/", vec![int(2), X - int(1)])])], vec![f(X, A)]),
        _ => ([X, A + Y], vec![f(X, A), g.pick(&[holds("e", [X, Y]), !holds("e", [X, Y])])]),
    };
    g.add_rule(Head::Atom(atom(name, head)), body);
}

fn usage(g: &mut Generator, names: &[Name]) -> Vec<Literal> {
    let (one, other) = (g.pick(names), g.pick(names));
    let bound = int(g.random.i64(0..=4));
    let compare = |g: &mut Generator, left, right| Literal::Compare(left, g.pick(&COMPARISONS), right);
    match g.random.u8(..11) {
        0 | 1 => vec![holds(one, [g.pick(&[X, Term::Any, int(1), A]), A]), compare(g, A, bound)],
        2 => vec![holds(one, [X, A]), holds(other, [Y, B]), holds("e", [X, Y]), compare(g, A + int(1), B)],
        3 => vec![holds(one, [X, A]), holds(other, [g.pick(&[A, Y]), g.pick(&[X, A])]), compare(g, X, bound)],
        4 => vec![
            holds(one, [g.pick(&[X, X + int(1)]), g.pick(&[bound, X + int(1), Term::Any])]),
            f(X, int(1)),
        ],
        // The key may lie outside the universe.
        5 => vec![
            f(int(1), B),
            Literal::Compare(X, "=", B + int(3)),
            holds(one, [X, A]),
            compare(g, A, int(0)),
        ],
        6 => vec![holds("item", [X]), !holds(one, [X, bound]), holds(other, [X, int(1)])],
        7 => vec![holds(one, [X, A]), f(X, g.pick(&[B, B, A, X + int(1)])), f(Y, B), compare(g, A, B + Y)],
        8 => {
            let distance = Term::Apply("abs", vec![A - g.pick(&[B, B, B + X, int(2)])]);
            let named = vec![Literal::Compare(D, "=", distance.clone()), compare(g, D, bound.clone())];
            let tests = [named, vec![compare(g, distance, bound)]];
            [vec![holds(one, [X, A]), holds(other, [Y, B])], g.pick(&tests)].concat()
        }
        9 => vec![f(Term::Any, A), f(g.pick(&[Term::Any, Y]), B), compare(g, A + bound, B)],
        _ => vec![holds(one, [X, Term::Any]), f(Y, A), holds("e", [X, Y]), compare(g, A, bound)],
    }
}

/// A sum with so many values that most share a rung.
pub(crate) fn shown_totals(g: &mut Generator) {
    let items = (1..=8).map(|item| vec![int(item), int(g.random.i64(-300..900))]).collect();
    let total = Literal::Aggregate {
        function: "SUM",
        atom: atom("s", [Term::Any, Term::Star]),
        result: L,
        range: None,
    };
    g.program.extend([
        Statement::Data("item", items),
        Statement::Guess(Domain::Relation("item"), "s", Space::Subset),
        Statement::Show(vec!["total"]),
    ]);
    g.add_rule(Head::Atom(atom("total", [L])), vec![total]);
    let residue = Literal::Compare(Term::Apply("mod", vec![L, int(7)]), "!=", int(g.random.i64(0..7)));
    g.add_rule(Head::Either(Vec::new()), vec![holds("total", [L]), residue]);
}
