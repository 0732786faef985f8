//! Replaces literals that binary clauses make equivalent by one of them, before loading. Programs that say
//! one thing through two predicates are then searched, and seen by local search, as if they had said it once.
//!
//! Variables of rules, guards and the objective are left alone.

use groundwork_graph::{Components, Groups};
use groundwork_slices::Meter;

use super::extend::Eliminated;
use super::sort::sort_by_rank;
use crate::{Lit, Origin, Sum, Theory, Var};

/// The theory without the replaced variables, whose equivalences go to `eliminated`; `None` if too few would
/// go to be worth a copy.
pub(super) async fn substitute(
    theory: &Theory,
    eliminated: &mut Eliminated,
    meter: &Meter,
) -> Option<Theory> {
    let representatives = representatives(theory, meter).await?;
    let image = |lit: Lit| representatives[lit.index()];
    let vars = (0..theory.variables() as u32).map(Var);
    let replaced = vars.clone().map(Var::positive).filter(|&lit| image(lit) != lit);
    if 20 * replaced.clone().count() <= theory.variables() {
        return None;
    }
    for lit in replaced.flat_map(|lit| [lit, !lit]) {
        eliminated.push(lit, &[lit, !image(lit)]);
    }
    let mut result = Theory::default();
    vars.for_each(|_| _ = result.new_variable());
    let mut lits = Vec::new();
    for clause in theory.clauses().iter() {
        lits.clear();
        lits.extend(clause.iter().map(|&lit| image(lit)));
        lits.sort_unstable();
        lits.dedup();
        if lits.windows(2).all(|pair| pair[0] != !pair[1]) {
            result.add_clause(&lits, Origin(0));
        }
        meter.spend(clause.len() as u64).await;
    }
    for sum in &theory.sums {
        result.sums.push(rewritten(sum, image));
        meter.spend(4 * sum.lits.len() as u64).await;
    }
    drop_repeats(&mut result.sums);
    theory.rules().for_each(|(head, body, origin)| result.add_rule(head, body, origin));
    (result.objective, result.shown) = (theory.objective.clone(), theory.shown.clone());
    Some(result)
}

/// Sums that have become equal meet when they are ordered by a checksum of their literals.
fn drop_repeats(sums: &mut Vec<Sum>) {
    let checksum =
        |sum: &Sum| sum.lits.iter().fold(0i64, |total, lit| total.wrapping_mul(1_000_003) ^ i64::from(lit.0));
    let same = |a: &Sum, b: &Sum| {
        (&a.lits, &a.weights, a.guard, a.lower, a.upper) == (&b.lits, &b.weights, b.guard, b.lower, b.upper)
    };
    let mut order: Vec<usize> = (0..sums.len()).collect();
    sort_by_rank(&mut order, |index| checksum(&sums[index]).into());
    let mut repeated = vec![false; sums.len()];
    order.windows(2).for_each(|pair| repeated[pair[1]] = same(&sums[pair[0]], &sums[pair[1]]));
    let mut repeated = repeated.into_iter();
    sums.retain(|_| repeated.next() == Some(false));
}

/// By literal, the least that is equivalent to it; `None` if there is plainly no equivalence.
async fn representatives(theory: &Theory, meter: &Meter) -> Option<Vec<Lit>> {
    let literals = 2 * theory.variables();
    let binaries = theory.clauses().iter().filter_map(|clause| <[Lit; 2]>::try_from(clause).ok());
    let mut occurs = vec![false; literals];
    binaries.clone().for_each(|pair| pair.iter().for_each(|lit| occurs[lit.index()] = true));
    meter.spend(theory.clauses().len() as u64 / 2).await;
    let in_rules = theory.rules().flat_map(|(head, body, _)| body.iter().copied().chain([head.positive()]));
    let costly = theory.objective.iter().flat_map(|objective| &objective.terms).map(|term| term.0);
    in_rules
        .chain(costly)
        .chain(theory.sums.iter().filter_map(|sum| sum.guard))
        .for_each(|lit| occurs[lit.index()] = false);
    // A cycle enters and leaves each of its literals, so their variables occur with both signs.
    let both_signs: Vec<bool> = occurs.chunks(2).map(|signs| signs[0] && signs[1]).collect();
    both_signs.contains(&true).then_some(())?;
    let eligible: Vec<_> =
        binaries.filter(|pair| pair.iter().all(|lit| both_signs[lit.var().index()])).collect();
    meter.spend(theory.clauses().len() as u64 / 2).await;
    let arcs = eligible.iter().flat_map(|&[a, b]| [((!a).index(), b.0), ((!b).index(), a.0)]);
    let components = Components::new(&Groups::new(literals, arcs));
    meter.spend(2 * (literals + eligible.len()) as u64).await;
    let least = |lit: Lit| Lit(components.members.get(components.of[lit.index()] as usize)[0]);
    // A literal that is equivalent to its negation stays, and the search finds the contradiction.
    Some(
        (0..literals as u32)
            .map(Lit)
            .map(|lit| if least(lit) == least(!lit) { lit } else { least(lit) })
            .collect(),
    )
}

/// Terms on one variable are merged.
fn rewritten(sum: &Sum, image: impl Fn(Lit) -> Lit) -> Sum {
    let mut terms: Vec<(Lit, i64)> = sum.terms().map(|(lit, weight)| (image(lit), weight)).collect();
    sort_by_rank(&mut terms, |(lit, _)| lit.0.into());
    let mut result = Sum { lits: Vec::new(), weights: Vec::new(), ..*sum };
    for same in terms.chunk_by(|a, b| a.0.var() == b.0.var()) {
        let weight_of =
            |sign: bool| same.iter().filter(|term| term.0.is_positive() == sign).map(|term| term.1).sum();
        let [positive, negative]: [i64; 2] = [true, false].map(weight_of);
        result.lower = result.lower.saturating_sub(positive.min(negative));
        result.upper = result.upper.saturating_sub(positive.min(negative));
        if positive != negative {
            result.lits.push(same[0].0.var().with_sign(positive > negative));
            result.weights.push((positive - negative).abs());
        }
    }
    result
}
