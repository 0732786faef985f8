//! The encodings that small random theories never reach, and the sizes of the others.

use groundwork_slices::Meter;

use super::acyclic::{Arc, write_acyclic};
use super::counter::Counter;
use super::writer::Writer;
use super::*;
use crate::tests::{for_seeds, sliced};
use crate::{Lit, Sum, Var};

fn over(variables: usize) -> (Cnf, Vec<Lit>) {
    let lits = (0..variables as u32).map(|var| Var(var).positive()).collect();
    (Cnf { variables: variables as u32, ..Cnf::default() }, lits)
}

/// Asserts that the assignments to `inputs` that extend to a model are those that `expected` accepts.
fn assert_admits(cnf: &Cnf, inputs: &[Lit], expected: impl Fn(&[bool]) -> bool) {
    let mut solver = Varisat::default();
    for bits in 0..1u32 << inputs.len() {
        let values: Vec<bool> = (0..inputs.len()).map(|input| bits >> input & 1 == 1).collect();
        let lits: Vec<Lit> =
            inputs.iter().zip(&values).map(|(lit, &value)| lit.var().with_sign(value)).collect();
        let answer = solver.solve(cnf, &lits, &Meter::with_budget(u64::MAX)).unwrap();
        assert_eq!(matches!(answer, SatAnswer::Model(_)), expected(&values), "{values:?}");
    }
}

#[test]
fn both_counters_enforce_every_bound_in_their_range() {
    for_seeds(150, |rng| {
        let heaviest = [1, 6, 1 << 59][rng.usize(..3)];
        let weights: Vec<i64> = (0..rng.usize(1..7)).map(|_| rng.i64(1..=heaviest)).collect();
        let highest = rng.i64(0..weights.iter().sum());
        let lowest = rng.i64(0..=highest);
        let bound = rng.i64(lowest..=highest);
        for room in [0, usize::MAX] {
            let (mut cnf, lits) = over(weights.len());
            let terms: Vec<_> = lits.iter().copied().zip(weights.iter().copied()).collect();
            let mut out = Writer::new(&mut cnf, usize::MAX);
            let counter = Counter::write(&mut out, &terms, lowest..=highest, room).ok().unwrap();
            assert!(terms.len() == 1 || matches!(counter, Counter::Binary(_)) == (room == 0));
            assert!(counter.forbid_above(&mut out, None, bound).is_ok());
            let weight = |values: &[bool]| {
                terms.iter().filter(|term| term.0.holds(values)).map(|term| term.1).sum::<i64>()
            };
            assert_admits(&cnf, &lits, |values| weight(values) <= bound);
        }
    });
}

#[test]
fn both_encodings_of_acyclicity_admit_exactly_the_acyclic_graphs() {
    for_seeds(40, |rng| {
        let vertices = rng.u32(2..6);
        let ends = (0..7).map(|_| (rng.u32(..vertices), rng.u32(1..vertices)));
        let ends: Vec<_> = ends.map(|(from, offset)| (Var(from), Var((from + offset) % vertices))).collect();
        for room in [0, usize::MAX] {
            let (mut cnf, lits) = over(ends.len());
            let arcs: Vec<_> =
                ends.iter().zip(&lits).map(|(&(from, to), &present)| Arc { from, to, present }).collect();
            let mut out = Writer::new(&mut cnf, usize::MAX);
            assert!(sliced(async |meter| write_acyclic(&mut out, &arcs, room, meter).await.is_ok()));
            assert_admits(&cnf, &lits, |values| {
                let mut left: Vec<&Arc> = arcs.iter().filter(|arc| arc.present.holds(values)).collect();
                while let Some(source) =
                    left.iter().position(|arc| left.iter().all(|other| other.to != arc.from))
                {
                    left.remove(source);
                }
                left.is_empty()
            });
        }
    });
}

fn count_between(
    variables: usize,
    lower: i64,
    upper: i64,
    encoding: Encoding,
    limit: usize,
) -> Result<Cnf, Fault> {
    let mut theory = Theory::default();
    let lits = (0..variables).map(|_| theory.new_variable().positive()).collect();
    theory.sums.push(Sum { guard: None, lits, weights: Vec::new(), lower, upper, origin: Origin(7) });
    sliced(async |meter| Cnf::translate(&theory, encoding, limit, meter).await)
}

#[test]
fn exactly_one_is_pairwise_in_the_papers_encoding_and_linear_in_the_compact_one() {
    let size = |variables, encoding| {
        let cnf = count_between(variables, 1, 1, encoding, usize::MAX).unwrap();
        (cnf.variables(), cnf.clauses().len())
    };
    assert_eq!(size(26, Encoding::Paper), (26, 26 * 25 / 2 + 1));
    let (variables, clauses) = size(1000, Encoding::Compact);
    assert!(variables < 1100 && clauses < 2300);
    for encoding in [Encoding::Compact, Encoding::Paper] {
        let cnf = count_between(10, 1, 1, encoding, usize::MAX).unwrap();
        assert_admits(&cnf, &over(10).1, |values| values.iter().filter(|&&value| value).count() == 1);
    }
}

#[test]
fn a_large_count_takes_a_linear_number_of_clauses() {
    for (lower, upper) in [(0, 5), (5, 2000), (1000, 1000)] {
        assert!(
            count_between(2000, lower, upper, Encoding::Compact, usize::MAX).unwrap().clauses().len()
                < 60_000
        );
    }
}

#[test]
fn the_limit_names_the_constraint_that_passed_it() {
    let fault = count_between(100_000, 0, 1, Encoding::Paper, 1000).unwrap_err();
    assert_eq!(fault, Fault::TooLarge { origin: Origin(7), limit: 1000 });
}
