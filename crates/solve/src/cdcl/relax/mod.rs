//! Search guided and pruned by the linear relaxation, in which variables range from 0 to 1.
//!
//! Resolution needs exponentially many steps for arguments that count: pigeons, covers, knapsacks, tours.
//! Adding up inequalities makes them in one. During this technique's turns the relaxation is solved at each
//! node; it yields a conflict, or literals that are too costly, or a fractional variable to branch on.

mod inequalities;
mod proof;
mod simplex;

use self::inequalities::{Inequalities, truth};
use self::proof::{Derived, Effect};
use self::simplex::{Simplex, Verdict};
use super::solver::Solver;
use crate::{Lit, Var};

const MAX_SIZE: u64 = 2_000_000;
/// Rounding errors pile up, so the tableau is started afresh now and then.
const PIVOTS_PER_TABLEAU: u64 = 20_000;
/// Loop clauses may make the rows this much longer.
const MAX_CUT_TERMS: usize = 100_000;

pub(super) struct Relaxation {
    rows: Inequalities,
    simplex: Simplex,
    /// The linear constraint that is minimised, and its bound as row 0 has it.
    goal: Option<(u32, i64)>,
    max_terms: usize,
    /// In this turn.
    nodes: u64,
    refuted: u64,
    /// How many turns in a row have been of little use.
    idle_turns: u32,
    /// The enumeration and the number of conflicts at which the point was last found integral. Until either
    /// changes, decisions follow the point without solving again.
    followed_at: Option<(u64, u64)>,
}

impl Relaxation {
    fn new(solver: &mut Solver) -> Option<Box<Self>> {
        let Solver { db, trail, ticks, .. } = solver;
        let longest = || {
            (0..db.linears.terms.keys() as u32)
                .max_by_key(|&linear| db.linears.terms.span(linear as usize).len())
        };
        let goal = solver.cost.linear.or_else(longest);
        let rows = (db.size() <= MAX_SIZE).then(|| Inequalities::new(db, goal, trail, ticks))??;
        Some(Box::new(Self {
            simplex: Simplex::new(&rows, &mut solver.rng),
            goal: goal.map(|goal| (goal, db.linears.bound(goal))),
            max_terms: rows.terms.items().len() + MAX_CUT_TERMS,
            nodes: 0,
            refuted: 0,
            idle_turns: 0,
            followed_at: None,
            rows,
        }))
    }

    fn truth(&self, lit: Lit) -> Option<f64> {
        Some(truth(self.rows.column_lit(lit)?, &self.simplex.point))
    }

    /// One step: some pivots, and if they reach a verdict, what follows from it.
    fn advance(&mut self, solver: &mut Solver) {
        if self.simplex.pivots > PIVOTS_PER_TABLEAU {
            self.simplex = Simplex::new(&self.rows, &mut solver.rng);
        }
        if let Some((linear, bound)) = &mut self.goal {
            let current = solver.db.linears.bound(*linear);
            self.rows.bounds[0] -= std::mem::replace(bound, current) - current;
        }
        for (column, var) in self.rows.vars.iter().enumerate() {
            let lit = var.positive();
            self.simplex.restrict(
                column,
                (!solver.trail.is_open(lit)).then(|| solver.trail.is_true(lit)),
                &mut solver.ticks,
            );
        }
        solver.ticks += self.rows.vars.len() as u64 / 2;
        let deadline = solver.ticks + solver.options.interval(20_000);
        let combination = match self.simplex.solve(&self.rows, &mut solver.ticks, deadline) {
            Verdict::Unfinished => return,
            Verdict::Infeasible(combination) => combination,
            Verdict::Bounded => self.simplex.duals(),
        };
        match Derived::new(&combination, &self.rows, &mut solver.ticks)
            .propagate(&mut solver.trail, &mut solver.conflict)
        {
            Effect::Conflict => {
                self.refuted += 1;
                solver.learn();
            }
            Effect::Propagated => {}
            Effect::None if self.add_loop_clauses(solver) => {}
            Effect::None => {
                self.nodes += 1;
                let fractional = self.fractional_variable(solver);
                if fractional.is_none() {
                    self.followed_at = Some((solver.enumeration.number, solver.stats.conflicts));
                }
                self.round(fractional, solver);
            }
        }
    }

    /// Adds loop clauses that the point violates; for a tour, these forbid subtours.
    fn add_loop_clauses(&mut self, solver: &mut Solver) -> bool {
        let (Some(loops), trail) = (&solver.db.loops, &solver.trail) else { return false };
        let known = self.rows.terms.keys();
        for threshold in [0.01, 0.51] {
            if self.rows.terms.keys() > known || self.rows.terms.items().len() > self.max_terms {
                break;
            }
            let value = |this: &Self, lit: Lit| this.truth(lit).unwrap_or(f64::from(!trail.is_false(lit)));
            for mut clause in loops.clauses_without(|lit| value(self, lit) < threshold, &mut solver.ticks) {
                clause.sort_unstable();
                clause.dedup();
                if clause.iter().map(|&lit| value(self, lit)).sum::<f64>() < 0.9 {
                    self.rows.push_clause(&clause, trail);
                }
            }
        }
        self.rows.terms.keys() > known
    }

    /// The most active one.
    fn fractional_variable(&self, solver: &Solver) -> Option<Var> {
        let (mut best, mut best_score) = (None, 0.0);
        for (&var, &value) in self.rows.vars.iter().zip(&self.simplex.point) {
            let fraction = value.min(1.0 - value);
            let score = fraction * (f64::from(solver.order.activity(var)) + 1e-20);
            if fraction > 1e-4 && score > best_score && solver.trail.is_open(var.positive()) {
                (best, best_score) = (Some(var), score);
            }
        }
        best
    }

    /// Decides this variable, or else the most active, as the point suggests.
    fn round(&self, var: Option<Var>, solver: &mut Solver) {
        if let Some(var) = var.or_else(|| solver.order.best(&solver.trail)) {
            let rounded = self.truth(var.positive()).map(|value| var.with_sign(value > 0.49));
            solver.decide(rounded.unwrap_or_else(|| solver.decision_for(var)));
        }
    }
}

impl Solver {
    /// One step of the relaxation's turn. Propagation is complete and some variable is open.
    pub(super) fn search_with_relaxation(&mut self) {
        let Some(mut relaxation) = self.relaxation.take().or_else(|| Relaxation::new(self)) else {
            return self.schedule.retire(self.ticks);
        };
        if relaxation.followed_at == Some((self.enumeration.number, self.stats.conflicts)) {
            relaxation.round(None, self);
        } else if self.schedule.is_turn_over(self.ticks) {
            let useful = relaxation.goal.is_some() && 5 * relaxation.refuted + 50 >= relaxation.nodes;
            relaxation.idle_turns = if useful { 0 } else { (relaxation.idle_turns + 1).min(3) };
            self.schedule.end_turn(self.ticks, 1 << (2 * relaxation.idle_turns));
            (relaxation.nodes, relaxation.refuted) = (0, 0);
        } else {
            relaxation.advance(self);
        }
        self.relaxation = Some(relaxation);
    }
}
