//! Relations that give each key exactly one integer. NP-SPEC declares them; in PS+ they are found in the theory.

use groundwork_program::{Table, Value};
use groundwork_solve::Lit;
use groundwork_syntax::Diagnostic;
use rustc_hash::FxHashMap;

use super::{Grounder, Truth};
use crate::store::{Relation, RelationId};

/// Its relation lists the values `low..low + width` of one key after another.
pub(super) struct Function {
    /// Its rows are the keys.
    pub domain: RelationId,
    pub low: i64,
    pub width: usize,
    pub is_permutation: bool,
    /// For each key, the position in the theory of the sum that allows it no second value.
    pub sums: Vec<usize>,
}

/// A run of positive literals on consecutive variables, as the first variable and the length.
type Run = (u32, usize);

/// The literals' variables are distinct.
fn run_of(lits: &[Lit]) -> Option<Run> {
    let first = lits.iter().map(|lit| lit.var().0).min()?;
    let is_within = |lit: &Lit| lit.is_positive() && ((lit.var().0 - first) as usize) < lits.len();
    lits.iter().all(is_within).then_some((first, lits.len()))
}

/// The runs of which the theory makes exactly one literal true, each with its sum.
pub(super) struct ExactlyOnes(FxHashMap<Run, usize>);

impl Grounder<'_> {
    pub(super) async fn exactly_ones(&self) -> ExactlyOnes {
        let theory = &self.builder.theory;
        let (mut exact, mut bounded) = (FxHashMap::default(), FxHashMap::default());
        for (position, sum) in theory.sums.iter().enumerate() {
            if sum.guard.is_none() && sum.weights.is_empty() && sum.upper == 1 {
                let runs = if sum.lower == 1 { &mut exact } else { &mut bounded };
                runs.extend(run_of(&sum.lits).map(|run| (run, position)));
            }
            self.meter.spend(1 + sum.lits.len() as u64 / 4).await;
        }
        let sums = theory.sums.iter().filter(|sum| sum.guard.is_none() && sum.lower > 0);
        for some in theory.clauses().iter().chain(sums.map(|sum| &sum.lits[..])) {
            exact.extend(run_of(some).and_then(|run| bounded.remove_entry(&run)));
        }
        self.meter.spend(theory.clauses().len() as u64).await;
        ExactlyOnes(exact)
    }

    /// If a PS+ program predicate is a function to its last argument, a copy of it laid out as one: a value
    /// that a key lacks has a row that is false.
    pub(super) fn as_function(
        &mut self,
        predicate: RelationId,
        exactly_ones: &ExactlyOnes,
    ) -> Result<Option<RelationId>, Diagnostic> {
        let table = self.store.relations[predicate].table();
        let Some(last) = table.arity().checked_sub(1) else { return Ok(None) };
        let rows: Vec<&[Value]> = table.rows().collect();
        let numbers: Option<Vec<i64>> =
            rows.iter().map(|row| self.store.values.as_integer(row[last])).collect();
        let Some(numbers) = numbers else { return Ok(None) };
        let Some((&low, &high)) = numbers.iter().min().zip(numbers.iter().max()) else { return Ok(None) };
        let width = super::guess::width(&(low..=high));
        let (mut keys, mut sums, mut key_of) = (Table::new(last), Vec::new(), Vec::new());
        for group in rows.chunk_by(|a, b| a[..last] == b[..last]) {
            let first = self.truth(predicate, key_of.len() as u32).lit();
            let Some(&sum) = first.and_then(|first| exactly_ones.0.get(&(first.var().0, group.len()))) else {
                return Ok(None);
            };
            key_of.extend(group.iter().map(|_| sums.len()));
            keys.push(&group[0][..last]);
            sums.push(sum);
        }
        // False rows may not outnumber the others.
        if sums.len().saturating_mul(width) > 2 * rows.len() {
            return Ok(None);
        }
        let mut truths = vec![Truth::FALSE; sums.len() * width];
        for (row, (key, number)) in key_of.iter().zip(&numbers).enumerate() {
            truths[key * width + (number - low) as usize] = self.truth(predicate, row as u32);
        }
        let tuples = self.each_key_with_each_value(&keys, low..=high)?;
        let domain = self.add_relation(Relation::frozen(keys), None);
        let copy = self.add_relation(Relation::frozen(tuples), Some(truths));
        self.functions.insert(copy, Function { domain, low, width, is_permutation: false, sums });
        Ok(Some(copy))
    }

    pub(super) fn each_key_with_each_value(
        &mut self,
        keys: &Table,
        range: std::ops::RangeInclusive<i64>,
    ) -> Result<Table, Diagnostic> {
        let size = keys.len().saturating_mul(super::guess::width(&range));
        self.builder.gauge.add_tuples(size, keys.arity() + 1)?;
        let values: Vec<Value> = range.map(|number| self.store.values.integer(number)).collect();
        let mut cells = Vec::with_capacity(size * (keys.arity() + 1));
        for key in keys.rows() {
            values.iter().for_each(|&value| cells.extend(key.iter().copied().chain([value])));
        }
        self.meter.charge(size as u64);
        Ok(Table::from_cells(keys.arity() + 1, cells))
    }

    /// Removes the sums that give these keys one value each, once something else does. Can be called only once.
    pub(super) fn drop_implied_sums(&mut self, keys: impl Iterator<Item = (RelationId, usize)>) {
        let mut is_implied = vec![false; self.builder.theory.sums.len()];
        keys.for_each(|(function, key)| is_implied[self.functions[&function].sums[key]] = true);
        let mut is_implied = is_implied.into_iter();
        self.builder.theory.sums.retain(|_| is_implied.next() == Some(false));
    }
}
