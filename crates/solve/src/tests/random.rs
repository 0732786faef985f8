//! Small theories that mix clauses, guarded counts and weights, and cyclic rules. Each constraint has its own origin.

use fastrand::Rng;

use crate::{Lit, Objective, Origin, Sum, Theory, Var};

/// Up to `most` literals on distinct variables.
pub(super) fn literals(rng: &mut Rng, variables: usize, most: usize) -> Vec<Lit> {
    let mut vars: Vec<Var> = (0..variables as u32).map(Var).collect();
    rng.shuffle(&mut vars);
    vars.truncate(if rng.u8(..40) == 0 { 0 } else { rng.usize(1..=most).max(rng.usize(1..=most)) });
    vars.into_iter().map(|var| var.with_sign(rng.bool())).collect()
}

fn weights(rng: &mut Rng, count: usize) -> Vec<i64> {
    let heaviest = [1, 3, 9, 1 << 58][rng.usize(..4)];
    (0..count).map(|_| rng.i64(1..=heaviest)).collect()
}

fn sum(rng: &mut Rng, variables: usize, origin: Origin) -> Sum {
    let mut lits = literals(rng, variables, 10);
    let guard = lits.pop_if(|_| rng.bool());
    let weights = if rng.bool() { Vec::new() } else { weights(rng, lits.len()) };
    let total = if weights.is_empty() { lits.len() as i64 } else { weights.iter().sum() };
    let (first, second) = (rng.i64(-1..=total + 1), rng.i64(0..=total));
    let (lower, upper) = match rng.u8(..7) {
        0 => (i64::MIN, first),
        1 => (first, i64::MAX),
        2 if weights.is_empty() => (rng.i64(0..=1), 1),
        3 if total < 100 => (second, second),
        _ => (first.min(second), first.max(second)),
    };
    Sum { guard, lits, weights, lower, upper, origin }
}

/// `pressure` bounds the number of clauses, and so how often there is no model.
pub(super) fn theory(rng: &mut Rng, pressure: usize) -> Theory {
    let mut theory = Theory::default();
    let variables = rng.usize(..=9).max(rng.usize(..=9));
    let vars: Vec<Var> = (0..variables).map(|_| theory.new_variable()).collect();
    let mut origins = (0..).map(Origin);
    for origin in origins.by_ref().take(rng.usize(..=pressure)) {
        theory.add_clause(&literals(rng, variables, 4), origin);
    }
    for origin in origins.by_ref().take(rng.usize(..=pressure / 2)) {
        theory.sums.push(sum(rng, variables, origin));
    }
    // Stratum 0 is never a head; a body negates only lower strata than its head's.
    let strata: Vec<u8> = vars.iter().map(|_| rng.u8(..4).saturating_sub(1)).collect();
    let heads: Vec<Var> = vars.iter().copied().filter(|var| strata[var.index()] > 0).collect();
    for origin in origins.take(if heads.is_empty() || rng.u8(..3) == 0 { 0 } else { rng.usize(..14) }) {
        let head = heads[rng.usize(..heads.len())];
        let stratum = |lit: &Lit| strata[lit.var().index()].cmp(&strata[head.index()]);
        let body = literals(rng, variables, 3).into_iter().filter(|lit| stratum(lit).is_le());
        let body: Vec<Lit> =
            body.map(|lit| if stratum(&lit).is_eq() { lit.var().positive() } else { lit }).collect();
        theory.add_rule(head, &body, origin);
    }
    let show_all = rng.bool();
    theory.shown = vars.iter().copied().filter(|_| show_all || rng.bool()).collect();
    let lits = literals(rng, variables, 9);
    let terms = weights(rng, lits.len()).into_iter().zip(lits).map(|(weight, lit)| (lit, weight)).collect();
    theory.objective = Some(Objective { terms, offset: rng.i64(-5..5) });
    theory
}
