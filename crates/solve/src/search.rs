//! Drives any engine: one model, all of them, or ever cheaper ones. No model leaves here unchecked.

use std::rc::Rc;

use groundwork_slices::{Meter, pause};

use crate::choose::build_engine;
use crate::lower_bound::LowerBound;
use crate::{Answer, Checker, Engine, Fault, Lit, SearchOptions, SearchStats, Theory};

pub struct Search {
    theory: Rc<Theory>,
    engine: Box<dyn Engine>,
    checker: Checker,
    work_per_check: u64,
    assumptions: Vec<Lit>,
    /// Every further model costs less.
    cost_limit: Option<i64>,
    optimising: bool,
    lower_bound: Option<LowerBound>,
    /// Whether to spend a little search on a lower bound; each question to an outside solver is too dear.
    seeks_lower_bound: bool,
    /// A copy, since the engine's own lasts only until the next question.
    model: Vec<bool>,
    cost: Option<i64>,
}

impl Search {
    pub async fn start(theory: Rc<Theory>, options: &SearchOptions, meter: &Meter) -> Result<Self, Fault> {
        let engine = build_engine(&theory, options, meter).await?;
        let can_pause = options.engine != crate::EngineKind::Varisat;
        Ok(Self { seeks_lower_bound: can_pause, ..Self::with_engine(theory, engine) })
    }

    pub fn with_engine(theory: Rc<Theory>, engine: Box<dyn Engine>) -> Self {
        let sum_literals: usize = theory.sums.iter().map(|sum| sum.lits.len()).sum();
        let size = theory.variables() + theory.clauses().len() + sum_literals + 4 * theory.rules().len();
        Self {
            checker: Checker::new(&theory),
            work_per_check: 1 + size as u64 / 4,
            theory,
            engine,
            assumptions: Vec::new(),
            cost_limit: None,
            optimising: false,
            lower_bound: None,
            seeks_lower_bound: false,
            model: Vec::new(),
            cost: None,
        }
    }

    /// From now on each model is cheaper than the last, and [`Answer::Exhausted`] proves the last one optimal.
    /// Without this call the objective is ignored; without an objective this call is.
    pub fn optimise(&mut self) {
        self.optimising = self.theory.objective.is_some();
    }

    /// Permanent; starts the enumeration afresh. Does nothing without an objective.
    pub fn require_cost_at_most(&mut self, cost: i64) {
        if let Some(limit) = cost.checked_add(1).filter(|_| self.theory.objective.is_some()) {
            self.require_cost_below(limit);
        }
    }

    /// Replaces the assumptions and starts the enumeration afresh. A cost already reached must still be beaten.
    pub fn assume(&mut self, assumptions: &[Lit]) {
        assumptions.clone_into(&mut self.assumptions);
        self.lower_bound = None;
        self.engine.assume(assumptions);
    }

    /// Permanent; starts the enumeration afresh.
    pub(crate) fn add_clause(&mut self, clause: &[Lit]) {
        self.engine.add_clause(clause);
    }

    /// Works until the next model, the end of the models or the end of the slice.
    pub fn step(&mut self, meter: &Meter) -> Result<Answer, Fault> {
        loop {
            if self
                .lower_bound
                .as_ref()
                .zip(self.cost_limit)
                .is_some_and(|(bound, limit)| bound.value() >= limit)
            {
                return Ok(Answer::Exhausted);
            }
            let answer = match self.lower_bound.as_mut().filter(|bound| bound.is_probing()) {
                Some(bound) => bound.probe(self.engine.as_mut(), &self.assumptions, meter)?,
                None => Some(self.engine.search(meter)?),
            };
            match answer {
                Some(Answer::Model) => return self.accept_model(meter).map(|()| Answer::Model),
                Some(answer) => return Ok(answer),
                None if meter.is_spent() => return Ok(Answer::Paused),
                None => {}
            }
        }
    }

    /// Whether there is a next model.
    pub async fn next(&mut self, meter: &Meter) -> Result<bool, Fault> {
        loop {
            if meter.is_spent() {
                pause().await;
            }
            match self.step(meter)? {
                Answer::Model => return Ok(true),
                Answer::Exhausted => return Ok(false),
                // An outside solver that is still running leaves the meter full.
                Answer::Paused => meter.refill(0),
            }
        }
    }

    pub fn theory(&self) -> &Rc<Theory> {
        &self.theory
    }

    /// The last model: a value for each variable of the theory.
    pub fn model(&self) -> &[bool] {
        &self.model
    }

    /// Of the last model, if there is an objective.
    pub fn cost(&self) -> Option<i64> {
        self.cost
    }

    /// While optimising: no model under the assumptions costs less.
    pub fn lower_bound(&self) -> Option<i64> {
        let offset = self.theory.objective.as_ref().filter(|_| self.optimising)?.offset;
        let proven = self.lower_bound.as_ref().map_or(offset, LowerBound::value);
        Some(self.cost_limit.map_or(proven, |limit| proven.min(limit)))
    }

    /// After [`Answer::Exhausted`] with no model and no optimisation: assumptions that cannot all hold.
    pub(crate) fn failed_assumptions(&self) -> &[Lit] {
        self.engine.failed_assumptions()
    }

    pub fn stats(&self) -> SearchStats {
        self.engine.stats()
    }

    fn require_cost_below(&mut self, cost: i64) {
        let limit = self.cost_limit.map_or(cost, |limit| limit.min(cost));
        self.cost_limit = Some(limit);
        self.engine.require_cost_below(limit);
    }

    fn accept_model(&mut self, meter: &Meter) -> Result<(), Fault> {
        meter.charge(self.work_per_check);
        let model = self.engine.model();
        self.checker.check(&self.theory, model)?;
        if !self.assumptions.iter().all(|lit| lit.holds(model)) {
            return Err(Fault::FailedCheck("an assumed atom has the other value".into()));
        }
        let cost = self.theory.objective.as_ref().map(|objective| objective.cost(model));
        if cost.zip(self.cost_limit).is_some_and(|(cost, limit)| cost >= limit) {
            return Err(Fault::FailedCheck("its cost is above the bound".into()));
        }
        model[..self.theory.variables()].clone_into(&mut self.model);
        self.cost = cost;
        if let Some(cost) = cost.filter(|_| self.optimising) {
            self.require_cost_below(cost);
            if let (None, Some(objective)) = (&self.lower_bound, &self.theory.objective) {
                self.lower_bound = Some(LowerBound::new(objective, self.seeks_lower_bound));
            }
        }
        Ok(())
    }
}
