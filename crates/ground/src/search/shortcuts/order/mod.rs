//! Comparisons between guessed integers, through the order encoding.
//!
//! A constraint that uses the values of function atoms only in comparisons has an instance for each choice of
//! values, yet for each choice of keys it states one arithmetic fact. That fact is written over "at least"
//! variables ([`ladder`]): as clauses for two numbers ([`gaps`]), and as a weighted sum for more ([`linear`]).

mod gaps;
mod ladder;
mod linear;
mod split;

use groundwork_program::{PredicateId, Value};
use groundwork_syntax::Diagnostic;

use self::gaps::Gaps;
use self::ladder::Ladders;
use self::split::Split;
use crate::join::Join;
use crate::search::body::Body;
use crate::search::{Grounder, Truth};

/// One guessed integer: the value of a function at one of its keys.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Number {
    function: PredicateId,
    key: u32,
}

/// The least and the greatest value.
type Interval = (i128, i128);

/// What the constraints share.
#[derive(Default)]
pub(super) struct OrderEncoding {
    gaps: Gaps,
    ladders: Ladders,
}

/// One choice of keys.
struct Keyed<'a> {
    split: &'a Split,
    numbers: Vec<Number>,
    /// The body's other open atoms.
    others: Vec<Truth>,
    bindings: Vec<Value>,
}

impl Grounder<'_> {
    /// False, with nothing done, unless the constraint is of that kind and gains by it.
    pub(super) async fn encode_by_order(
        &mut self,
        body: &Body,
        encoding: &mut OrderEncoding,
    ) -> Result<bool, Diagnostic> {
        let Some(splits) = self.split(body) else { return Ok(false) };
        let is_gap = splits.iter().all(gaps::applies);
        if !(is_gap || splits.iter().all(|split| self.is_worth_a_sum(split))) {
            return Ok(false);
        }
        for split in &splits {
            let bindings = vec![Value::default(); split.query.given.len()];
            let mut keyed = Keyed { split, numbers: Vec::new(), others: Vec::new(), bindings };
            let mut join = Join::new(&split.query, &mut self.store);
            while join.advance(&mut self.store, &mut keyed.bindings, &self.meter).await? {
                let others =
                    body.open.iter().filter(|(goal, _)| split.atoms.iter().all(|atom| atom.goal != *goal));
                keyed.others = others.map(|&(goal, relation)| self.truth(relation, join.row(goal))).collect();
                keyed.numbers = split
                    .atoms
                    .iter()
                    .map(|atom| Number { function: atom.function, key: join.row(atom.goal) })
                    .collect();
                self.meter.charge(20);
                let is_done = keyed.others.contains(&Truth::FALSE)
                    || if is_gap {
                        self.collect_gap(&mut keyed, &mut encoding.gaps)?
                    } else {
                        self.forbid_by_sums(&mut keyed, &mut encoding.ladders).await?
                    };
                if !is_done {
                    self.forbid_each_value(&mut keyed).await?;
                }
            }
        }
        Ok(true)
    }

    pub(super) async fn finish_order_encoding(
        &mut self,
        mut encoding: OrderEncoding,
    ) -> Result<(), Diagnostic> {
        self.encode_gaps(encoding.gaps, &mut encoding.ladders).await?;
        self.drop_implied_sums(encoding.ladders.keys().map(|number| (number.function, number.key as usize)));
        Ok(())
    }

    fn range(&self, number: Number) -> Interval {
        let function = &self.functions[&number.function];
        (function.low.into(), i128::from(function.low) + function.width as i128 - 1)
    }

    /// The guessed atom for a value within the range.
    fn equals(&self, number: Number, value: i128) -> Truth {
        let function = &self.functions[&number.function];
        let offset = (value - i128::from(function.low)) as usize;
        self.truth(number.function, (number.key as usize * function.width + offset) as u32)
    }

    /// Gives the `position`th number a value within its range.
    fn set_value(&mut self, keyed: &mut Keyed, position: usize, value: i128) {
        keyed.bindings[keyed.split.atoms[position].value] = self.store.values.integer(value as i64);
    }

    /// The plain grounding, for a choice of keys where a symbol or a fault is in the way.
    async fn forbid_each_value(&mut self, keyed: &mut Keyed<'_>) -> Result<(), Diagnostic> {
        let origin = self.builder.helper_origin();
        let ranges: Vec<Interval> = keyed.numbers.iter().map(|&number| self.range(number)).collect();
        // Two atoms with one key have one value, and only the first of them counts through it.
        let leader = |number| keyed.numbers.iter().position(|other| other == number).unwrap_or(0);
        let leaders: Vec<usize> = keyed.numbers.iter().map(leader).collect();
        let mut values: Vec<i128> = ranges.iter().map(|range| range.0).collect();
        loop {
            self.meter.spend(4).await;
            (0..values.len()).for_each(|position| self.set_value(keyed, position, values[leaders[position]]));
            if self.store.passes_all(&keyed.split.tests, &keyed.bindings)? {
                let taken: Vec<_> = leaders
                    .iter()
                    .map(|&leader| self.equals(keyed.numbers[leader], values[leader]))
                    .collect();
                self.builder.clause(keyed.others.iter().chain(&taken).map(|&truth| !truth), origin)?;
            }
            let can_rise =
                |&position: &usize| leaders[position] == position && values[position] < ranges[position].1;
            let Some(rising) = (0..values.len()).find(can_rise) else { return Ok(()) };
            values[rising] += 1;
            (0..rising).for_each(|position| values[position] = ranges[position].0);
        }
    }
}
