//! Circuits that add up weighted literals, so that a bound on the sum takes a few clauses.
//!
//! The generalised totalizer (Joshi, Martins and Manquinho) propagates well but can grow with the weights.
//! Where it does, a network of binary adders (Warners), which is linear, takes its place.

use std::collections::{BTreeMap, VecDeque};
use std::ops::RangeInclusive;

use super::writer::{Full, Writer};
use crate::Lit;

pub(super) enum Counter {
    /// By rising value: the literal is true if the sum is at least that.
    Unary(Vec<(i64, Lit)>),
    /// The bits of the sum, lowest first. An absent one is zero.
    Binary(Vec<Option<Lit>>),
}

impl Counter {
    /// Serves every bound in `bounds`, which lie in `0..` the total weight. Is unary if `room` literals suffice.
    pub(super) fn write(
        out: &mut Writer,
        terms: &[(Lit, i64)],
        bounds: RangeInclusive<i64>,
        room: usize,
    ) -> Result<Self, Full> {
        match out.attempt(room, |out| totalizer(out, terms, bounds.start() + 1, bounds.end() + 1)) {
            Some(outputs) => Ok(Self::Unary(outputs)),
            None => adders(out, terms).map(Self::Binary),
        }
    }

    pub(super) fn forbid_above(&self, out: &mut Writer, guard: Option<Lit>, bound: i64) -> Result<(), Full> {
        match self {
            Self::Unary(outputs) => match outputs.iter().find(|output| output.0 > bound) {
                Some(&(_, above)) => out.implied(guard, [!above]),
                None => Ok(()),
            },
            Self::Binary(bits) => {
                // The sum is larger if it has a bit that the bound lacks, and all the bound's higher ones.
                let mut higher = Vec::new();
                for place in (0..bits.len().max(63)).rev() {
                    match (place < 63 && bound >> place & 1 == 1, bits.get(place).copied().flatten()) {
                        (true, Some(bit)) => higher.push(!bit),
                        (true, None) => break,
                        (false, Some(bit)) => out.implied(guard, higher.iter().copied().chain([!bit]))?,
                        (false, None) => {}
                    }
                }
                Ok(())
            }
        }
    }
}

/// Outputs for the sums from `floor` up, in which `cap` stands for all that reach it.
fn totalizer(out: &mut Writer, terms: &[(Lit, i64)], floor: i64, cap: i64) -> Result<Vec<(i64, Lit)>, Full> {
    if let [(lit, weight)] = *terms {
        return Ok(vec![(weight.min(cap), lit)]);
    }
    let (left, right) = terms.split_at(terms.len() / 2);
    // A half's sum matters only if the other half can lift it to the floor.
    let mut half = |own: &[(Lit, i64)], other: &[(Lit, i64)]| {
        let floor = (floor - other.iter().map(|term| term.1).sum::<i64>()).max(1);
        let outputs = totalizer(out, own, floor, cap)?.into_iter().map(|(value, lit)| (value, Some(lit)));
        Ok([(0, None)].into_iter().chain(outputs).collect::<Vec<_>>())
    };
    let (left, right) = (half(left, right)?, half(right, left)?);
    let mut outputs = BTreeMap::new();
    for &(first, first_lit) in &left {
        for &(second, second_lit) in &right[right.partition_point(|output| first + output.0 < floor)..] {
            let value = (first + second).min(cap);
            let output = *outputs.entry(value).or_insert_with(|| out.helper());
            out.implied(first_lit, second_lit.map(|lit| !lit).into_iter().chain([output]))?;
            if value == cap {
                break;
            }
        }
    }
    let outputs: Vec<(i64, Lit)> = outputs.into_iter().collect();
    outputs.windows(2).try_for_each(|pair| out.clause(&[!pair[1].1, pair[0].1]))?;
    Ok(outputs)
}

fn adders(out: &mut Writer, terms: &[(Lit, i64)]) -> Result<Vec<Option<Lit>>, Full> {
    let mut bits = Vec::new();
    let mut carries = VecDeque::new();
    while bits.len() < 63 || !carries.is_empty() {
        let mut column = std::mem::take(&mut carries);
        column.extend(
            terms.iter().filter(|term| bits.len() < 63 && term.1 >> bits.len() & 1 == 1).map(|term| term.0),
        );
        while column.len() > 1 {
            let inputs: Vec<Lit> = column.drain(..column.len().min(3)).collect();
            let (sum, carry) = adder(out, &inputs)?;
            column.push_back(sum);
            carries.push_back(carry);
        }
        bits.push(column.pop_front());
    }
    Ok(bits)
}

/// The sum and carry bits of two or three inputs.
fn adder(out: &mut Writer, inputs: &[Lit]) -> Result<(Lit, Lit), Full> {
    let (sum, carry) = (out.helper(), out.helper());
    for subset in 0u32..1 << inputs.len() {
        let marked = inputs.iter().enumerate().map(|(place, &lit)| (lit, subset >> place & 1 == 1));
        let is_another_row = marked.clone().map(|(lit, member)| if member { !lit } else { lit });
        out.implied(Some(if subset.count_ones() % 2 == 1 { !sum } else { sum }), is_another_row)?;
        let members = marked.filter(|input| input.1).map(|input| input.0);
        if subset.count_ones() == 2 {
            out.implied(Some(!carry), members.clone().map(|lit| !lit))?;
        }
        if subset.count_ones() as usize == inputs.len() - 1 {
            out.implied(Some(carry), members)?;
        }
    }
    Ok((sum, carry))
}
