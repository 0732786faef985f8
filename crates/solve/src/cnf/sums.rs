//! Cardinality and weight constraints as clauses. Each bound becomes "at most", in the smallest form that fits.

use super::Encoding;
use super::counter::Counter;
use super::writer::{Full, Writer};
use crate::{Lit, Sum};

/// Up to here, a clause for each pair is no larger than the product encoding.
const PAIRWISE_UP_TO: usize = 7;

pub(super) fn write_sum(out: &mut Writer, sum: &Sum, encoding: Encoding) -> Result<(), Full> {
    let total: i64 = sum.terms().map(|term| term.1).sum();
    if sum.lower > 0 {
        let false_terms = sum.terms().map(|(lit, weight)| (!lit, weight)).collect();
        at_most(out, sum.guard, false_terms, total - sum.lower, encoding)?;
    }
    if sum.upper < total {
        at_most(out, sum.guard, sum.terms().collect(), sum.upper, encoding)?;
    }
    Ok(())
}

fn at_most(
    out: &mut Writer,
    guard: Option<Lit>,
    mut terms: Vec<(Lit, i64)>,
    bound: i64,
    encoding: Encoding,
) -> Result<(), Full> {
    if bound < 0 {
        return out.implied(guard, []);
    }
    terms.sort_by_key(|term| term.1);
    for (too_heavy, _) in terms.split_off(terms.partition_point(|term| term.1 <= bound)) {
        out.implied(guard, [!too_heavy])?;
    }
    let total: i64 = terms.iter().map(|term| term.1).sum();
    let lits = terms.iter().map(|term| term.0);
    if total <= bound {
        Ok(())
    } else if total - terms[0].1 <= bound {
        out.implied(guard, lits.map(|lit| !lit))
    } else if terms[0].1 + terms[1].1 > bound {
        at_most_one(out, guard, &lits.collect::<Vec<_>>(), encoding)
    } else {
        let room = 20_000usize.saturating_add(terms.len().saturating_mul(400));
        Counter::write(out, &terms, bound..=bound, room)?.forbid_above(out, guard, bound)
    }
}

/// Chen's product encoding: the literals form a grid, in which at most one row and one column are in use.
fn at_most_one(out: &mut Writer, guard: Option<Lit>, lits: &[Lit], encoding: Encoding) -> Result<(), Full> {
    if encoding == Encoding::Paper || lits.len() <= PAIRWISE_UP_TO {
        for (position, &first) in lits.iter().enumerate() {
            lits[position + 1..].iter().try_for_each(|&second| out.implied(guard, [!first, !second]))?;
        }
        return Ok(());
    }
    let width = lits.len().isqrt();
    let columns: Vec<Lit> = (0..width).map(|_| out.helper()).collect();
    let rows: Vec<Lit> = (0..lits.len().div_ceil(width)).map(|_| out.helper()).collect();
    for (position, &lit) in lits.iter().enumerate() {
        out.clause(&[!lit, rows[position / width]])?;
        out.clause(&[!lit, columns[position % width]])?;
    }
    at_most_one(out, guard, &rows, encoding)?;
    at_most_one(out, guard, &columns, encoding)
}
