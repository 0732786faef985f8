//! NP-SPEC's metapredicates: a variable for each tuple that can be guessed, and the shape they must have.

use std::iter::empty;
use std::ops::RangeInclusive;

use groundwork_program::{Guess, GuessKind, PredicateId, Table, Value};
use groundwork_solve::Lit;
use groundwork_syntax::Diagnostic;

use super::functions::Function;
use super::sum::Bounded;
use super::{Grounder, Source, Truth};
use crate::store::Relation;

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
        let tuples = self.each_key_with_each_value(&keys, range)?;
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
        for place in (0..width).filter(|_| is_permutation && width > 1) {
            let value = self.store.values.integer(low + place as i64);
            let rows = (place..width * width).step_by(width);
            self.require_one(guess.predicate, rows, Source::OnePlace(position), &[value]).await?;
        }
        let sums = (first_sum..first_sum + keys.len()).collect();
        self.functions
            .insert(guess.predicate, Function { domain: guess.domain, low, width, is_permutation, sums });
        Ok(())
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
