//! The state of the search. Each technique adds its methods in its own file.

use fastrand::Rng;
use groundwork_graph::Groups;

use super::CdclOptions;
use super::analyse::Analysis;
use super::arena::{Arena, ClauseRef, Tag};
use super::enumerate::Enumeration;
use super::extend::Eliminated;
use super::linear::Linears;
use super::lookahead::Lookahead;
use super::objective::Cost;
use super::order::Order;
use super::phases::Phases;
use super::reduce::Reduction;
use super::relax::Relaxation;
use super::restart::Restarts;
use super::schedule::Schedule;
use super::trail::{Reason, Trail};
use super::unfounded::Loops;
use super::walk::Walker;
use super::watches::{BINARY, Watches};
use crate::{Lit, SearchStats, Theory, Var};

pub(super) struct Constraints {
    /// By literal, what it implies through the binary clauses that were loaded.
    pub implications: Groups<Lit>,
    pub at_most_ones: Groups<Lit>,
    /// By literal, the at-most-one constraints that hold it.
    pub exclusions: Groups,
    /// The at-most-one constraints of which one literal must hold, ascending.
    pub exactly_ones: Vec<u32>,
    pub arena: Arena,
    /// Every clause before this one was loaded.
    pub first_learnt: ClauseRef,
    pub watches: Watches,
    pub linears: Linears,
    pub loops: Option<Loops>,
}

impl Constraints {
    /// About how many literals were loaded.
    pub(super) fn size(&self) -> u64 {
        let short = self.implications.items().len() + self.at_most_ones.items().len();
        (short + self.linears.terms.items().len()) as u64 + u64::from(self.first_learnt.0)
    }

    /// The loaded clauses of three or more literals. They never move.
    pub(super) fn loaded_clauses(&self) -> impl Iterator<Item = ClauseRef> + Clone {
        self.arena.clauses_from(ClauseRef(0)).take_while(|&clause| clause < self.first_learnt)
    }
}

pub(super) struct Solver {
    pub options: CdclOptions,
    pub db: Constraints,
    pub cost: Cost,
    pub eliminated: Eliminated,
    /// The constraints have no model, whatever is assumed.
    pub contradictory: bool,
    pub trail: Trail,
    /// How much of the trail has gone through the binary constraints, and how much through the others.
    pub propagated_short: usize,
    pub propagated_long: usize,
    /// After a failed propagation, a clause that is false.
    pub conflict: Vec<Lit>,
    pub analysis: Analysis,
    pub order: Order,
    pub phases: Phases,
    pub restarts: Restarts,
    pub reduction: Reduction,
    pub enumeration: Enumeration,
    pub schedule: Schedule,

    /// Each is built for its technique's first turn.
    pub walker: Option<Box<Walker>>,
    pub relaxation: Option<Box<Relaxation>>,
    pub lookahead: Option<Box<Lookahead>>,
    pub rng: Rng,

    /// Work done. Schedules read this and never the meter, so the size of the slices changes nothing.
    pub ticks: u64,
    pub stats: SearchStats,
}

impl Solver {
    pub(super) fn new(
        theory: &Theory,
        db: Constraints,
        mut trail: Trail,
        cost: Cost,
        eliminated: Eliminated,
        options: CdclOptions,
    ) -> Self {
        let variables = trail.variables();
        trail.left_out = eliminated.vars.len();
        let searched = (0..variables as u32).map(Var).filter(|&var| !eliminated.contains(var));
        let mut rng = Rng::with_seed(options.seed);
        let mut solver = Self {
            contradictory: false,
            propagated_short: 0,
            propagated_long: 0,
            conflict: Vec::new(),
            analysis: Analysis::new(variables),
            order: Order::new(variables, searched, (options.seed != 0).then_some(&mut rng)),
            phases: Phases::new(variables),
            restarts: Restarts::new(&options),
            reduction: Reduction::new(&options),
            enumeration: Enumeration::new(theory, variables),
            schedule: Schedule::new(db.size(), &options),
            walker: None,
            lookahead: None,
            relaxation: None,
            rng,
            ticks: 0,
            stats: SearchStats::default(),
            options,
            db,
            cost,
            eliminated,
            trail,
        };
        solver.reset_phases();
        solver.favour_costly_terms();
        solver
    }

    pub(super) fn decide(&mut self, lit: Lit) {
        self.stats.decisions += 1;
        self.trail.begin_level();
        self.trail.assign(lit, Reason::None);
    }

    /// Undoes the levels above `level`, and remembers their values as phases.
    pub(super) fn backtrack(&mut self, level: u32) {
        self.trail.undo_to(level, |lit| {
            self.phases.saved[lit.var().index()] = lit.is_positive();
            self.order.insert(lit.var());
        });

        let kept = self.trail.lits.len();
        self.propagated_short = self.propagated_short.min(kept);
        self.propagated_long = self.propagated_long.min(kept);
        self.db.linears.undo_to(kept);
        if let Some(loops) = &mut self.db.loops {
            loops.undo_to(&self.trail);
        }
    }

    /// Stores a clause that is not empty, and returns the reason that it gives its first literal.
    pub(super) fn store_clause(&mut self, lits: &[Lit], tag: Tag) -> Reason {
        match *lits {
            [_] => Reason::None,
            [_, other] => {
                self.db.watches.attach(lits, BINARY);
                Reason::Binary(other)
            }
            _ => {
                let clause = self.db.arena.push(lits, tag);
                self.db.watches.attach(lits, clause);
                Reason::Clause(clause)
            }
        }
    }

    /// At level 0, adds a clause without the literals that are false there.
    pub(super) fn add_at_root(&mut self, clause: &[Lit], tag: Tag) {
        if clause.iter().any(|&lit| self.trail.is_true(lit)) {
            return;
        }
        let open: Vec<Lit> = clause.iter().copied().filter(|&lit| self.trail.is_open(lit)).collect();
        match open[..] {
            [] => self.contradictory = true,
            [unit] => self.trail.assign(unit, Reason::None),
            _ => _ = self.store_clause(&open, tag),
        }
    }
}
