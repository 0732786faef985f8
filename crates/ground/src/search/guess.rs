//! NP-SPEC's metapredicates: a variable for each tuple that can be guessed, and the shape they must have.

use std::iter::empty;
use std::ops::RangeInclusive;

use groundwork_program::{Guess, GuessKind, PredicateId, Table, Value};
use groundwork_solve::Lit;
use groundwork_syntax::Diagnostic;

use super::sum::Bounded;
use super::{Grounder, Source, Truth};
use crate::store::Relation;

/// A guess that appends a value. Its relation lists the values of one key after another, ascending.
pub(super) struct Function {
    /// Its rows are the keys.
    pub domain: PredicateId,
    pub low: i64,
    pub width: usize,
    pub is_permutation: bool,
    /// Where the sums that give each key one value begin in the theory.
    first_sum: usize,
}

pub(super) fn width(range: &RangeInclusive<i64>) -> usize {
    usize::try_from((i128::from(*range.end()) - i128::from(*range.start()) + 1).max(0)).unwrap_or(usize::MAX)
}

impl Grounder<'_> {
    pub(super) fn appended_range(&self, guess: &Guess) -> Option<RangeInclusive<i64>> {
        match guess.kind {
            GuessKind::Subset => None,
            GuessKind::Permutation => Some(1..=self.store.relations[guess.domain].len() as i64),
            GuessKind::Partition { parts } => Some(0..=parts.max(0) - 1),
            GuessKind::Function { low, high } => Some(low..=high),
        }
    }

    /// Gives each tuple a variable of its own.
    pub(super) fn open_predicate(&mut self, predicate: PredicateId, tuples: Table) {
        self.truths[predicate] = Some((0..tuples.len()).map(|_| self.builder.fresh().into()).collect());
        self.store.relations[predicate] = Relation::frozen(tuples);
    }

    pub(super) async fn ground_guess(&mut self, position: usize) -> Result<(), Diagnostic> {
        let guess = &self.program.guesses[position];
        self.enter(guess.statement).await;
        let keys = self.store.relations[guess.domain].table().clone();
        let Some(range) = self.appended_range(guess) else {
            self.builder.gauge.add_tuples(keys.len(), keys.arity())?;
            self.open_predicate(guess.predicate, keys);
            return Ok(());
        };
        let (low, width) = (*range.start(), width(&range));
        self.builder.gauge.add_tuples(keys.len().saturating_mul(width), keys.arity() + 1)?;
        let values: Vec<Value> = range.map(|number| self.store.values.integer(number)).collect();
        let (mut tuples, mut tuple) = (Table::new(keys.arity() + 1), Vec::new());
        for key in keys.rows() {
            for &value in &values {
                tuple.clear();
                tuple.extend(key.iter().copied().chain([value]));
                tuples.push(&tuple);
            }
            self.meter.spend(width as u64).await;
        }
        self.open_predicate(guess.predicate, tuples);
        let first_sum = self.builder.theory.sums.len();
        for (row, key) in keys.rows().enumerate() {
            self.require_one(
                guess.predicate,
                row * width..(row + 1) * width,
                Source::OneValue(position),
                key,
            )
            .await?;
        }
        let is_permutation = guess.kind == GuessKind::Permutation;
        for (place, &value) in values.iter().enumerate().filter(|_| is_permutation && width > 1) {
            let rows = (place..width * width).step_by(width);
            self.require_one(guess.predicate, rows, Source::OnePlace(position), &[value]).await?;
        }
        self.functions.insert(
            guess.predicate,
            Function { domain: guess.domain, low, width, is_permutation, first_sum },
        );
        Ok(())
    }

    /// Removes the sums that give these keys one value each, once something else does. Can be called only once.
    pub(super) fn drop_implied_sums(&mut self, keys: impl Iterator<Item = (PredicateId, usize)>) {
        let mut is_implied = vec![false; self.builder.theory.sums.len()];
        keys.for_each(|(function, key)| is_implied[self.functions[&function].first_sum + key] = true);
        let mut is_implied = is_implied.into_iter();
        self.builder.theory.sums.retain(|_| is_implied.next() == Some(false));
    }

    async fn require_one(
        &mut self,
        predicate: PredicateId,
        rows: impl Iterator<Item = usize>,
        source: Source,
        values: &[Value],
    ) -> Result<(), Diagnostic> {
        let lits: Vec<Lit> = rows.filter_map(|row| self.truth(predicate, row as u32).lit()).collect();
        self.meter.spend(lits.len() as u64).await;
        let statement = self.builder.statement();
        let origin = self.builder.instances.add(statement, source, true, values.iter().copied(), empty());
        if lits.len() < 2 {
            return self.builder.clause(lits.into_iter().map(Truth::from), origin);
        }
        // That every place is taken follows from the rest. SPEC2SAT leaves it out; a solver is glad of it.
        let is_implied = self.options.paper && matches!(source, Source::OnePlace(_));
        self.builder.sum(None, Bounded::at_most_one(lits, i64::from(!is_implied)), origin)
    }
}
