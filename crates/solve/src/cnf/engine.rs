//! An engine made of a CNF and any SAT solver.
//!
//! The CNF only grows. Models are enumerated by a clause that blocks each one; those clauses share a switch
//! variable, which is turned off for good when the enumeration starts afresh.

use std::rc::Rc;

use groundwork_slices::Meter;

use super::Cnf;
use super::counter::Counter;
use super::writer::{Full, Writer};
use crate::{Answer, Engine, EngineFault, Lit, SearchStats, Theory};

/// The literals that a unary count of the cost may take.
const COST_ROOM: usize = 3_000_000;

pub enum SatAnswer {
    /// A value for each variable of the CNF.
    Model(Vec<bool>),
    /// Assumptions that cannot all hold; all of them will do.
    NoModel { failed: Vec<Lit> },
    /// Not done yet. The same question comes again, unless [`SatBackend::abandon`] comes first.
    Paused,
}

pub trait SatBackend {
    /// `cnf` is that of the last call, perhaps with more variables and clauses at its end.
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit], meter: &Meter) -> Result<SatAnswer, EngineFault>;

    /// The question has changed.
    fn abandon(&mut self) {}
}

pub struct CnfEngine<B> {
    theory: Rc<Theory>,
    cnf: Cnf,
    backend: B,
    assumptions: Vec<Lit>,
    switch: Option<Lit>,
    model: Vec<bool>,
    /// The model is blocked only when another is asked for.
    model_is_unblocked: bool,
    failed: Vec<Lit>,
    cost_counter: Option<Counter>,
    max_weight: i64,
    overflowed: bool,
}

impl<B: SatBackend> CnfEngine<B> {
    /// `cnf` is the translation of `theory`.
    pub fn new(theory: Rc<Theory>, cnf: Cnf, backend: B) -> Self {
        let terms = theory.objective.iter().flat_map(|objective| &objective.terms);
        Self {
            max_weight: terms.map(|term| term.1).sum(),
            theory,
            cnf,
            backend,
            assumptions: Vec::new(),
            switch: None,
            model: Vec::new(),
            model_is_unblocked: false,
            failed: Vec::new(),
            cost_counter: None,
            overflowed: false,
        }
    }

    fn start_afresh(&mut self) {
        self.backend.abandon();
        self.model_is_unblocked = false;
        if let Some(switch) = self.switch.take() {
            self.overflowed |= Writer::new(&mut self.cnf, usize::MAX).clause(&[!switch]).is_err();
        }
    }

    fn block_model(&mut self) -> Result<(), Full> {
        let mut out = Writer::new(&mut self.cnf, usize::MAX);
        let switch = *self.switch.get_or_insert_with(|| out.helper());
        out.implied(Some(switch), self.theory.shown.iter().map(|var| var.with_sign(!self.model[var.index()])))
    }

    fn limit_weight(&mut self, bound: i64) -> Result<(), Full> {
        let mut out = Writer::new(&mut self.cnf, usize::MAX);
        let Some(objective) = self.theory.objective.as_ref().filter(|_| bound >= 0) else {
            return out.clause(&[]);
        };
        let counter = match &mut self.cost_counter {
            Some(counter) => counter,
            absent => {
                let mut terms = objective.terms.clone();
                terms.sort_by_key(|term| term.1);
                absent.insert(Counter::write(&mut out, &terms, 0..=bound, COST_ROOM)?)
            }
        };
        counter.forbid_above(&mut out, None, bound)
    }
}

impl<B: SatBackend> Engine for CnfEngine<B> {
    fn assume(&mut self, assumptions: &[Lit]) {
        self.start_afresh();
        assumptions.clone_into(&mut self.assumptions);
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.start_afresh();
        self.overflowed |= Writer::new(&mut self.cnf, usize::MAX).clause(clause).is_err();
    }

    fn require_cost_below(&mut self, cost: i64) {
        self.start_afresh();
        let bound = self.theory.weight_below(cost);
        if bound < self.max_weight {
            self.max_weight = bound;
            self.overflowed |= self.limit_weight(bound).is_err();
        }
    }

    fn search(&mut self, meter: &Meter) -> Result<Answer, EngineFault> {
        if std::mem::take(&mut self.model_is_unblocked) {
            self.overflowed |= self.block_model().is_err();
        }
        if self.overflowed {
            return Err(EngineFault("the CNF has grown too large to go on".into()));
        }
        let assumptions: Vec<Lit> = self.assumptions.iter().copied().chain(self.switch).collect();
        Ok(match self.backend.solve(&self.cnf, &assumptions, meter)? {
            SatAnswer::Model(mut model) => {
                model.resize(self.theory.variables(), false);
                self.model = model;
                self.model_is_unblocked = true;
                Answer::Model
            }
            SatAnswer::NoModel { mut failed } => {
                failed.retain(|&lit| Some(lit) != self.switch);
                self.failed = failed;
                Answer::Exhausted
            }
            SatAnswer::Paused => Answer::Paused,
        })
    }

    fn model(&self) -> &[bool] {
        &self.model
    }

    fn failed_assumptions(&self) -> &[Lit] {
        &self.failed
    }

    /// A backend tells nothing of its work.
    fn stats(&self) -> SearchStats {
        SearchStats::default()
    }
}
