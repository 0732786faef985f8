//! Writes the theory: every constraint passes through here, and is counted against the limit.
//!
//! A helper variable in a constraint only implies what it stands for. One in a definition is equivalent to it.

use std::iter::empty;

use groundwork_program::{Program, StatementId};
use groundwork_solve::{Lit, Origin, Sum, Theory};
use groundwork_syntax::Diagnostic;

use super::sum::{Bounded, Condition, Conjunction, make_distinct};
use super::{Instances, Source, Truth};
use crate::gauge::Gauge;

pub(super) struct Builder {
    pub theory: Theory,
    pub instances: Instances,
    pub gauge: Gauge,
    statement: StatementId,
    /// The origin of the current statement's helpers, made on first use.
    helper: Option<Origin>,
    scratch: Vec<Lit>,
}

impl Builder {
    pub(super) fn new(gauge: Gauge, record_instances: bool) -> Self {
        let instances = Instances::new(record_instances);
        Self { theory: Theory::default(), instances, gauge, statement: 0, helper: None, scratch: Vec::new() }
    }

    pub(super) fn finish(self) -> (Theory, Instances) {
        (self.theory, self.instances)
    }

    pub(super) fn enter(&mut self, program: &Program, statement: StatementId) {
        self.gauge.enter(program, statement);
        (self.statement, self.helper) = (statement, None);
    }

    pub(super) fn statement(&self) -> StatementId {
        self.statement
    }

    pub(super) fn helper_origin(&mut self) -> Origin {
        *self.helper.get_or_insert_with(|| {
            self.instances.add(self.statement, Source::Helper, false, empty(), empty())
        })
    }

    #[inline]
    pub(super) fn fresh(&mut self) -> Lit {
        self.theory.new_variable().positive()
    }

    #[inline]
    fn distinct_clause(&mut self, lits: &mut Vec<Lit>, origin: Origin) -> Result<(), Diagnostic> {
        if make_distinct(lits) {
            self.gauge.add_constraint(lits.len())?;
            self.theory.add_clause(lits, origin);
        }
        Ok(())
    }

    #[inline]
    pub(super) fn clause(
        &mut self,
        truths: impl IntoIterator<Item = Truth>,
        origin: Origin,
    ) -> Result<(), Diagnostic> {
        let mut lits = std::mem::take(&mut self.scratch);
        lits.clear();
        let is_open = truths.into_iter().all(|truth| {
            lits.extend(truth.lit());
            truth != Truth::TRUE
        });
        let result = if is_open { self.distinct_clause(&mut lits, origin) } else { Ok(()) };
        self.scratch = lits;
        result
    }

    pub(super) fn sum(&mut self, guard: Option<Lit>, sum: Bounded, origin: Origin) -> Result<(), Diagnostic> {
        let Bounded { lits, weights, lower, upper, .. } = sum;
        self.gauge.add_constraint(lits.len() + 2 * weights.len() + size_of::<Sum>() / size_of::<Lit>())?;
        self.theory.sums.push(Sum { guard, lits, weights, lower, upper, origin });
        Ok(())
    }

    pub(super) fn require(&mut self, condition: Condition, origin: Origin) -> Result<(), Diagnostic> {
        match condition {
            Condition::Settled(holds) => self.clause([Truth::constant(holds)], origin),
            Condition::Open(sum) => self.sum(None, sum, origin),
        }
    }

    /// The body's variables are distinct.
    #[inline]
    pub(super) fn rule(&mut self, head: Lit, body: &[Lit], origin: Origin) -> Result<(), Diagnostic> {
        self.gauge.add_constraint(body.len() + 2)?;
        self.theory.add_rule(head.var(), body, origin);
        Ok(())
    }

    /// Requires the body to be false, and uses it up.
    #[inline]
    pub(super) fn forbid(&mut self, body: &mut Conjunction, origin: Origin) -> Result<(), Diagnostic> {
        if !body.sums.is_empty() {
            let mut escapes = Vec::new();
            for (sum, holds) in body.sums.drain(..) {
                if holds { escapes.extend(sum.outsides()) } else { escapes.push(sum) }
            }
            let can_guard = |sum: &Bounded| match body.lits[..] {
                [] => true,
                [guard] => sum.lits.iter().all(|lit| lit.var() != guard.var()),
                _ => false,
            };
            if escapes.len() == 1
                && let Some(sum) = escapes.pop_if(|sum| can_guard(sum))
            {
                return self.sum(body.lits.pop(), sum, origin);
            }
            for sum in escapes {
                let guard = self.fresh();
                self.sum(Some(guard), sum, origin)?;
                body.lits.push(!guard);
            }
        }
        body.lits.iter_mut().for_each(|lit| *lit = !*lit);
        self.distinct_clause(&mut body.lits, origin)
    }

    /// Replaces the body's sums by literals, and makes its variables distinct. False if it cannot hold.
    #[inline]
    pub(super) fn flatten(&mut self, body: &mut Conjunction) -> Result<bool, Diagnostic> {
        while let Some((sum, holds)) = body.sums.pop() {
            let truth = self.reify(Condition::Open(sum))?;
            body.add(if holds { truth } else { !truth });
        }
        Ok(make_distinct(&mut body.lits))
    }

    pub(super) fn reify(&mut self, condition: Condition) -> Result<Truth, Diagnostic> {
        let sum = match condition {
            Condition::Settled(value) => return Ok(Truth::constant(value)),
            Condition::Open(sum) => sum,
        };
        let reached = self.at_least(&sum, sum.lower)?;
        let passed = if sum.upper < sum.total { self.at_least(&sum, sum.upper + 1)? } else { Truth::FALSE };
        self.all([reached, !passed])
    }

    fn at_least(&mut self, sum: &Bounded, bound: i64) -> Result<Truth, Diagnostic> {
        if bound == 0 {
            return Ok(Truth::TRUE);
        }
        if let [only] = sum.lits[..] {
            return Ok(only.into());
        }
        let (guard, origin) = (self.fresh(), self.helper_origin());
        self.sum(Some(guard), sum.with_bounds(bound, sum.total), origin)?;
        self.sum(Some(!guard), sum.with_bounds(0, bound - 1), origin)?;
        Ok(guard.into())
    }

    pub(super) fn all(&mut self, truths: impl IntoIterator<Item = Truth>) -> Result<Truth, Diagnostic> {
        let mut body = Conjunction::default();
        if !(truths.into_iter().all(|truth| body.add(truth)) && make_distinct(&mut body.lits)) {
            return Ok(Truth::FALSE);
        }
        Ok(match body.lits[..] {
            [] => Truth::TRUE,
            [only] => only.into(),
            _ => {
                let (head, origin) = (self.fresh(), self.helper_origin());
                self.rule(head, &body.lits, origin)?;
                head.into()
            }
        })
    }

    pub(super) fn any(&mut self, truths: impl IntoIterator<Item = Truth>) -> Result<Truth, Diagnostic> {
        Ok(!self.all(truths.into_iter().map(|truth| !truth))?)
    }
}
