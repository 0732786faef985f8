//! The models of a theory, straight from their definition.

use std::collections::BTreeSet;

use crate::{Lit, Origin, Theory};

pub(super) fn assignments(variables: usize) -> impl Iterator<Item = Vec<bool>> {
    (0..1u32 << variables).map(move |bits| (0..variables).map(|var| bits >> var & 1 == 1).collect())
}

pub(super) fn all_hold(lits: &[Lit], model: &[bool]) -> bool {
    lits.iter().all(|lit| lit.holds(model))
}

/// Whether the heads that are true are the least model of the reduct.
pub(super) fn is_closed(theory: &Theory, model: &[bool]) -> bool {
    let mut least = model.to_vec();
    theory.rules().for_each(|(head, ..)| least[head.index()] = false);
    while let Some((head, ..)) = theory.rules().find(|(head, body, _)| {
        !least[head.index()]
            && body.iter().all(|lit| lit.holds(if lit.is_positive() { &least } else { model }))
    }) {
        least[head.index()] = true;
    }
    least == model
}

/// The origins of the clauses and sums that are false.
pub(super) fn violated(theory: &Theory, model: &[bool]) -> Vec<Origin> {
    let clauses =
        theory.clauses().iter().enumerate().filter(|(_, lits)| lits.iter().all(|lit| !lit.holds(model)));
    let sums = theory.sums.iter().filter(|sum| {
        let weight: i64 = sum.terms().filter(|term| term.0.holds(model)).map(|term| term.1).sum();
        all_hold(sum.guard.as_slice(), model) && !(sum.lower..=sum.upper).contains(&weight)
    });
    clauses.map(|(clause, _)| theory.clause_origin(clause)).chain(sums.map(|sum| sum.origin)).collect()
}

pub(super) fn models(theory: &Theory) -> Vec<Vec<bool>> {
    assignments(theory.variables())
        .filter(|model| violated(theory, model).is_empty() && is_closed(theory, model))
        .collect()
}

pub(super) fn shown(theory: &Theory, model: &[bool]) -> Vec<bool> {
    theory.shown.iter().map(|var| model[var.index()]).collect()
}

pub(super) fn projections<'a>(
    theory: &Theory,
    models: impl IntoIterator<Item = &'a Vec<bool>>,
) -> BTreeSet<Vec<bool>> {
    models.into_iter().map(|model| shown(theory, model)).collect()
}
