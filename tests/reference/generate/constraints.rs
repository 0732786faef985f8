//! Bodies that constrain a function `f` on items, given a graph `e` and lengths `w`.

use super::{COMPARISONS, Generator};
use crate::tree::{Literal, Term, holds, int, variables};

pub(super) const X: Term = Term::Variable("X");
pub(super) const Y: Term = Term::Variable("Y");
pub(super) const A: Term = Term::Variable("A");
pub(super) const B: Term = Term::Variable("B");
pub(super) const L: Term = Term::Variable("L");

pub(super) fn f(item: Term, value: Term) -> Literal {
    holds("f", [item, value])
}

pub(super) fn constraint(g: &mut Generator) -> Vec<Literal> {
    let compare = |g: &mut Generator, left, right| Literal::Compare(left, g.pick(&COMPARISONS), right);
    let edge = holds("e", [X, Y]);
    let pair = g.pick(&[
        edge.clone(),
        edge.clone(),
        Literal::Compare(X, "<", Y),
        Literal::Compare(X, "!=", Y),
        Literal::Compare(X, "<=", Y),
    ]);
    let (both, length) = (vec![f(X, A), f(Y, B), pair.clone()], holds("w", [X, L]));
    let mut body = match g.random.u8(..14) {
        0..4 => vec![f(X, A), f(Y, A), pair],
        4 | 5 => {
            let distance = Term::Apply("abs", vec![A - B]);
            let sides =
                [(Y - X, distance), (X - Y, A - B), (X + A, Y + B), (X - A, Y + B), (A, B), (X - Y, B - A)];
            let (left, right) = g.pick(&sides);
            [both, vec![Literal::Compare(left, "=", right)]].concat()
        }
        6 | 7 => {
            let sides = [
                (B, A + L),
                (B - A, L),
                (A + B, L),
                (Term::Apply("*", vec![int(2), A]), B + L),
                (Term::Apply("abs", vec![A - B]), L),
            ];
            let (left, right) = g.pick(&sides);
            [both, vec![length, compare(g, left, right)]].concat()
        }
        8 => [both, vec![length, Literal::Compare(A, "<=", B), Literal::Compare(B, "<", A + L)]].concat(),
        9 => [both, vec![length, compare(g, A, B), compare(g, B, A + L)]].concat(),
        10 => vec![f(X, A), length, compare(g, A + L, int(3))],
        11 => vec![f(X, A), f(Y, g.pick(&[A + int(1), A + int(1), A - int(1), A, int(1)])), !edge],
        12 => vec![f(X, A), f(Y, A), f(X + Y, A), compare(g, X, Y)],
        _ => g.pick(&[
            vec![f(X, A), !f(Y, A), edge],
            vec![f(int(1), int(1))],
            vec![f(X, X)],
            vec![f(X, A), holds("e", [X, A])],
        ]),
    };
    if g.percent(15) {
        body = any_linear_constraint(g);
    }
    while g.percent(25) {
        mutate(g, &mut body);
    }
    body
}

/// Comparisons between random sums of the keys and the values.
fn any_linear_constraint(g: &mut Generator) -> Vec<Literal> {
    fn sum(g: &mut Generator, depth: usize) -> Term {
        match g.random.u8(..if depth == 0 { 4 } else { 11 }) {
            0..3 => g.pick(&[A, A, B, B, X, Y]),
            3 => int(g.random.i64(-1..=3)),
            4 | 5 => sum(g, depth - 1) + sum(g, depth - 1),
            6 | 7 => sum(g, depth - 1) - sum(g, depth - 1),
            8 => Term::Apply("abs", vec![sum(g, depth - 1) - sum(g, depth - 1)]),
            9 => Term::Apply("*", vec![g.pick(&[int(-2), int(0), int(3), X, Y]), sum(g, depth - 1)]),
            _ => Term::Apply(
                g.pick(&["mod", "/", "min"]),
                vec![sum(g, depth - 1), g.pick(&[int(2), X - int(1)])],
            ),
        }
    }
    let mut body = vec![f(X, A), f(Y, B)];
    body.extend(g.percent(70).then(|| Literal::Compare(X, g.pick(&COMPARISONS[1..]), Y)));
    for name in ["D", "E"].into_iter().take(g.random.usize(1..=2)) {
        let (mut left, sign) = (sum(g, 2), if g.percent(30) { "=" } else { g.pick(&COMPARISONS) });
        if g.percent(20) {
            body.push(Literal::Compare(
                Term::Variable(name),
                "=",
                std::mem::replace(&mut left, Term::Variable(name)),
            ));
        }
        let test = Literal::Compare(left, sign, sum(g, 1));
        body.push(if g.percent(12) { !test } else { test });
    }
    body
}

/// One argument or one condition goes astray.
fn mutate(g: &mut Generator, body: &mut Vec<Literal>) {
    g.bound = variables(body.iter().flat_map(Literal::terms)).into_iter().collect();
    let at = g.random.usize(..body.len());
    match &mut body[at] {
        Literal::Atom(atom) if g.random.bool() => {
            atom.arguments[g.random.usize(..2)] = if g.percent(15) { Term::Any } else { g.expression(15) }
        }
        _ => body.push(if g.percent(70) {
            g.comparison()
        } else {
            Literal::Atom(g.testing_atom(&[("e", 2), ("f", 2)]))
        }),
    }
}
