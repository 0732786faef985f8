//! The conflict-driven engine. Sums and Horn rules are propagated as they are, not through clauses.
//!
//! | part | files |
//! | --- | --- |
//! | loading | `load`, through `substitute`, `normalise`, `completion`, `pigeonhole` and `eliminate`; `extend` undoes them |
//! | state | `solver`, `trail`, `arena`, `watches` |
//! | propagation | `propagate`, `linear`, `unfounded`, `objective` |
//! | search | `search`, `analyse`, `minimise`, `order`, `phases`, `restart`, `reduce`, `enumerate` |
//! | techniques that take turns | `schedule`, for `walk`, `relax` and `lookahead` |
//!
//! For one theory, seed and sequence of calls it gives the same answers on every platform, however the
//! work is cut into slices.

mod analyse;
mod arena;
mod completion;
mod eliminate;
mod enumerate;
mod extend;
mod linear;
mod load;
mod lookahead;
mod minimise;
mod normalise;
mod objective;
mod options;
mod order;
mod phases;
mod pigeonhole;
mod propagate;
mod reduce;
mod relax;
mod restart;
mod schedule;
mod search;
mod solver;
mod sort;
mod substitute;
#[cfg(test)]
mod tests;
mod trail;
mod unfounded;
mod walk;
mod watches;

use std::borrow::Borrow;

use groundwork_slices::{Meter, Task};

use self::arena::Tag;
pub use self::options::CdclOptions;
use self::solver::Solver;
use crate::{Answer, Engine, EngineFault, Lit, SearchStats, Theory};

pub struct Cdcl<'t>(Stage<'t>);

enum Stage<'t> {
    /// Changes wait in `queued` until there is a solver to take them.
    Loading {
        task: Task<'t, Solver>,
        task_meter: Meter,
        queued: Vec<Change>,
    },
    Ready(Box<Solver>),
}

enum Change {
    Assume(Vec<Lit>),
    AddClause(Vec<Lit>),
    RequireCostBelow(i64),
}

impl Change {
    fn apply(self, solver: &mut Solver) {
        match self {
            Self::Assume(assumptions) => {
                solver.restore_for(&assumptions);
                solver.enumeration.assumptions = assumptions;
                solver.begin_enumeration();
            }
            Self::AddClause(clause) => {
                solver.begin_enumeration();
                solver.restore_for(&clause);
                solver.add_at_root(&clause, Tag::GIVEN);
            }
            Self::RequireCostBelow(cost) => solver.require_cost_below(cost),
        }
    }
}

impl<'t> Cdcl<'t> {
    /// Returns at once: the first slices of [`Engine::search`] load the theory, and then drop it.
    pub fn new(theory: impl Borrow<Theory> + 't, options: CdclOptions) -> Self {
        let mut task_meter = Meter::default();
        let task = Task::new(|meter| {
            task_meter = meter.clone();
            async move { load::load(theory.borrow(), options, &meter).await }
        });
        Self(Stage::Loading { task, task_meter, queued: Vec::new() })
    }

    fn change(&mut self, change: Change) {
        match &mut self.0 {
            Stage::Loading { queued, .. } => queued.push(change),
            Stage::Ready(solver) => change.apply(solver),
        }
    }

    fn solver(&self) -> Option<&Solver> {
        match &self.0 {
            Stage::Loading { .. } => None,
            Stage::Ready(solver) => Some(solver),
        }
    }
}

impl Engine for Cdcl<'_> {
    fn assume(&mut self, assumptions: &[Lit]) {
        self.change(Change::Assume(assumptions.to_vec()));
    }

    fn add_clause(&mut self, clause: &[Lit]) {
        self.change(Change::AddClause(clause.to_vec()));
    }

    fn require_cost_below(&mut self, cost: i64) {
        self.change(Change::RequireCostBelow(cost));
    }

    fn search(&mut self, meter: &Meter) -> Result<Answer, EngineFault> {
        loop {
            match &mut self.0 {
                Stage::Ready(solver) => return solver.search(meter),
                Stage::Loading { task, task_meter, queued } => {
                    let budget = meter.left().max(1);
                    let loaded = task.step(budget);
                    meter.charge(budget - task_meter.left());
                    let Some(mut solver) = loaded else { return Ok(Answer::Paused) };
                    queued.drain(..).for_each(|change| change.apply(&mut solver));
                    self.0 = Stage::Ready(Box::new(solver));
                }
            }
        }
    }

    fn model(&self) -> &[bool] {
        self.solver().map_or(&[], |solver| solver.enumeration.model())
    }

    fn failed_assumptions(&self) -> &[Lit] {
        self.solver().map_or(&[], |solver| &solver.enumeration.failed)
    }

    fn stats(&self) -> SearchStats {
        self.solver().map(|solver| solver.stats).unwrap_or_default()
    }
}
