//! Choice Datalog, after Greco and Zaniolo, "Greedy Algorithms in Datalog".
//!
//! The first model is computed in polynomial time by [`greedy`]. Further ones come from [`enumerate`], which
//! is started only when asked for.

mod candidates;
mod chooser;
mod enumerate;
mod fingerprint;
mod fixpoint;
mod foe;
mod greedy;
mod product;
mod record;

use std::cell::OnceCell;
use std::rc::Rc;

use groundwork_program::{PredicateId, Program, Role, Table, Value, Values};
use groundwork_slices::Meter;
use groundwork_syntax::Diagnostic;
use rustc_hash::FxHashMap;

use self::enumerate::Enumeration;
pub use self::foe::foe;
pub use self::record::{Candidate, Derivation, DropReason, Record, Step};
use crate::gauge::Gauge;
use crate::store::{Relation, Store};
use crate::strata::strata;
use crate::{Limits, Progress};

#[derive(Clone, Copy, Debug, Default)]
pub struct ChoiceOptions {
    pub limits: Limits,
    /// Breaks ties in the first model. Zero takes the candidate that came first.
    pub seed: u64,
    /// Keeps the derivations of the first model, and up to this many of its steps.
    pub record: Option<usize>,
}

/// The choice models of a program, one at a time. They differ on the shown predicates.
pub struct ChoiceModels {
    state: State,
    stage: Stage,
}

enum Stage {
    Fresh,
    FirstFound,
    Enumerating(Box<Enumeration>),
}

/// What every part of the evaluation works on.
struct State {
    program: Rc<Program>,
    store: Store,
    gauge: Gauge,
    meter: Meter,
    seed: u64,
    record: Option<Record>,
    /// The first model may have had another candidate as good as one that it chose.
    has_met_tie: bool,
    /// Each symbol's place in the order of symbols. Made when one is first used as a cost.
    symbol_ranks: OnceCell<FxHashMap<Value, u64>>,
}

impl ChoiceModels {
    pub fn new(program: Rc<Program>, options: ChoiceOptions, progress: Rc<Progress>, meter: Meter) -> Self {
        let state = State {
            store: Store { values: program.values.clone(), ..Store::default() },
            program,
            gauge: Gauge::new(options.limits, progress),
            meter,
            seed: options.seed,
            record: options.record.map(Record::new),
            has_met_tie: false,
            symbol_ranks: OnceCell::new(),
        };
        Self { state, stage: Stage::Fresh }
    }

    /// Moves to the next model; false if there is none. There is always a first one.
    pub async fn next(&mut self) -> Result<bool, Diagnostic> {
        loop {
            match &mut self.stage {
                Stage::Fresh => {
                    self.state.first_model().await?;
                    self.stage = Stage::FirstFound;
                    return Ok(true);
                }
                Stage::FirstFound if !self.state.has_met_tie => return Ok(false),
                Stage::FirstFound => {
                    self.stage = Stage::Enumerating(Box::new(Enumeration::new(&mut self.state)))
                }
                Stage::Enumerating(enumeration) => return enumeration.next(&mut self.state).await,
            }
        }
    }

    pub fn values(&self) -> &Values {
        &self.state.store.values
    }

    /// In order of derivation, and possibly with repeats. After the first model, a predicate that nothing
    /// shown depends on is not computed.
    pub fn tuples(&self, predicate: PredicateId) -> &Table {
        self.state.store.relations[predicate].table()
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        self.state.store.warnings()
    }

    /// While the first model is the current one, and if it was asked for.
    pub fn record(&self) -> Option<&Record> {
        self.state.record.as_ref()
    }
}

impl State {
    async fn first_model(&mut self) -> Result<(), Diagnostic> {
        let program = self.program.clone();
        for predicate in &program.predicates {
            let facts = predicate.facts.clone();
            self.meter.spend(facts.len() as u64 / 8).await;
            self.store.add(if predicate.role == Role::Defined {
                Relation::growing(facts)
            } else {
                Relation::frozen(facts)
            });
        }
        for stratum in strata(&program) {
            self.choose_greedily(&stratum).await?;
            stratum.predicates.iter().for_each(|&predicate| self.store.relations[predicate].freeze());
        }
        Ok(())
    }
}
