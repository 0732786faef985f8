//! A partial assignment, and counters that say how each constraint stands under it.
//!
//! The counters follow every assignment at once; only drawing conclusions from them waits in a queue.

use groundwork_slices::Meter;

use super::trace::{Reason, Step};
use crate::rules::{RuleIndex, components};
use crate::{Lit, LitLists, Origin, Sum, Theory, Var};

/// What the assignment violates.
pub(super) type Conflict = Reason;

#[derive(Clone, Copy)]
pub(super) struct ClauseCount {
    pub(super) satisfied: u32,
    pub(super) free: u32,
}

pub(super) struct SumState {
    /// Its lower bound is not negative.
    pub(super) sum: Sum,
    pub(super) heaviest: i64,
    pub(super) true_weight: i64,
    pub(super) free_weight: i64,
    pub(super) free: usize,
}

#[derive(Clone, Copy)]
pub(super) struct BodyCount {
    pub(super) not_true: u32,
    pub(super) falsified: u32,
}

/// What never changes during a search: where each literal occurs.
pub(super) struct Occurrences {
    /// The theory's clauses, then those added.
    pub(super) clauses: LitLists,
    pub(super) in_clauses: Vec<Vec<u32>>,
    /// With the weight, which is zero for a guard.
    pub(super) in_sums: Vec<Vec<(u32, i64)>>,
    pub(super) rules: RuleIndex,
    /// The variables that rules define, if any rule is recursive.
    pub(super) recursive_heads: Vec<Var>,
}

pub(super) struct State {
    /// By literal: whether it is assigned true.
    truth: Vec<bool>,
    pub(super) trail: Vec<Lit>,
    /// Conclusions have been drawn from this much of the trail.
    pub(super) propagated: usize,
    pub(super) clauses: Vec<ClauseCount>,
    pub(super) satisfied_clauses: usize,
    /// The theory's sums, then the bound on the cost.
    pub(super) sums: Vec<SumState>,
    pub(super) bodies: Vec<BodyCount>,
    /// By variable: its rules whose body is not false.
    pub(super) live_rules: Vec<u32>,
    /// A rule has died since unfounded variables were last looked for.
    pub(super) closure_is_stale: bool,
    pub(super) steps: Option<Vec<Step>>,
    pub(super) work: u64,
}

/// The theory, as the state's methods need it.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub(super) theory: &'a Theory,
    pub(super) occurs: &'a Occurrences,
}

pub(super) async fn load(theory: &Theory, meter: &Meter) -> (Occurrences, State) {
    let literals = 2 * theory.variables();
    let rules = RuleIndex::new(theory);
    let live_rules =
        (0..theory.variables() as u32).map(|var| rules.defining(Var(var)).len() as u32).collect();
    let mut occurs = Occurrences {
        clauses: LitLists::default(),
        in_clauses: vec![Vec::new(); literals],
        in_sums: vec![Vec::new(); literals],
        recursive_heads: recursive_heads(theory, &rules),
        rules,
    };
    let mut state = State {
        truth: vec![false; literals],
        trail: Vec::new(),
        propagated: 0,
        clauses: Vec::new(),
        satisfied_clauses: 0,
        sums: Vec::new(),
        bodies: theory
            .rules()
            .map(|rule| BodyCount { not_true: rule.1.len() as u32, falsified: 0 })
            .collect(),
        live_rules,
        closure_is_stale: true,
        steps: None,
        work: 0,
    };
    for clause in theory.clauses().iter() {
        state.add_clause(&mut occurs, clause);
        meter.spend(1 + clause.len() as u64).await;
    }
    let (lits, weights) =
        theory.objective.iter().flat_map(|objective| objective.terms.iter().copied()).unzip();
    let cost = Sum { guard: None, lits, weights, lower: 0, upper: i64::MAX, origin: Origin(0) };
    for sum in theory.sums.iter().cloned().chain([cost]) {
        meter.spend(1 + sum.lits.len() as u64).await;
        state.add_sum(&mut occurs, sum);
    }
    (occurs, state)
}

fn recursive_heads(theory: &Theory, rules: &RuleIndex) -> Vec<Var> {
    let component = components(theory);
    let recurs = |head: Var, body: &[Lit]| {
        body.iter().any(|lit| component[lit.var().index()] == component[head.index()])
    };
    if !theory.rules().any(|(head, body, _)| recurs(head, body)) {
        return Vec::new();
    }
    (0..theory.variables() as u32).map(Var).filter(|&var| rules.is_defined(var)).collect()
}

impl State {
    /// Only while nothing is assigned.
    pub(super) fn add_clause(&mut self, occurs: &mut Occurrences, clause: &[Lit]) {
        clause.iter().for_each(|lit| occurs.in_clauses[lit.index()].push(self.clauses.len() as u32));
        occurs.clauses.push(clause);
        self.clauses.push(ClauseCount { satisfied: 0, free: clause.len() as u32 });
    }

    fn add_sum(&mut self, occurs: &mut Occurrences, mut sum: Sum) {
        for (lit, weight) in sum.terms().chain(sum.guard.map(|guard| (guard, 0))) {
            occurs.in_sums[lit.index()].push((self.sums.len() as u32, weight));
        }
        sum.lower = sum.lower.max(0);
        let weights = sum.terms().map(|term| term.1);
        let (heaviest, free_weight) = (weights.clone().max().unwrap_or(0), weights.sum());
        self.sums.push(SumState { heaviest, true_weight: 0, free_weight, free: sum.lits.len(), sum });
    }

    #[inline]
    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.truth[lit.index()]
    }

    #[inline]
    pub(super) fn is_free(&self, lit: Lit) -> bool {
        !self.holds(lit) && !self.holds(!lit)
    }

    pub(super) fn report(&mut self, step: Step) {
        if let Some(steps) = &mut self.steps {
            steps.push(step);
        }
    }

    pub(super) fn assign(&mut self, cx: Context, lit: Lit, reason: Reason) -> Result<(), Conflict> {
        if self.holds(!lit) {
            return Err(reason);
        }
        if !self.holds(lit) {
            self.report(Step::Assign(lit, reason));
            self.trail.push(lit);
            self.count::<1>(cx, lit);
        }
        Ok(())
    }

    /// Goes back to an assignment from which all conclusions had been drawn, or to the empty one.
    pub(super) fn undo(&mut self, cx: Context, keep: usize) {
        self.report(Step::Backtrack { keep });
        while self.trail.len() > keep
            && let Some(lit) = self.trail.pop()
        {
            self.count::<-1>(cx, lit);
        }
        self.propagated = keep;
        self.closure_is_stale = keep == 0;
    }

    /// Counts `lit` as true if `SIGN` is 1, and takes that back if it is -1.
    fn count<const SIGN: i32>(&mut self, Context { theory, occurs }: Context, lit: Lit) {
        let shift = |count: &mut u32, by: i32| {
            let was_zero = *count == 0;
            *count = count.wrapping_add_signed(by);
            was_zero || *count == 0
        };
        self.truth[lit.index()] = SIGN > 0;
        for side in [lit, !lit] {
            let (clauses, sums) = (&occurs.in_clauses[side.index()], &occurs.in_sums[side.index()]);
            self.work += (1 + clauses.len() + sums.len() + occurs.rules.using(side).len()) as u64;
            for &clause in clauses {
                let count = &mut self.clauses[clause as usize];
                shift(&mut count.free, -SIGN);
                if side == lit && shift(&mut count.satisfied, SIGN) {
                    self.satisfied_clauses = self.satisfied_clauses.wrapping_add_signed(SIGN as isize);
                }
            }
            for &(sum, weight) in sums.iter().filter(|occurrence| occurrence.1 > 0) {
                let sum = &mut self.sums[sum as usize];
                sum.free = sum.free.wrapping_add_signed(-SIGN as isize);
                sum.free_weight -= i64::from(SIGN) * weight;
                sum.true_weight += if side == lit { i64::from(SIGN) * weight } else { 0 };
            }
        }
        for rule in occurs.rules.using(lit) {
            shift(&mut self.bodies[rule].not_true, -SIGN);
        }
        for rule in occurs.rules.using(!lit) {
            if shift(&mut self.bodies[rule].falsified, SIGN) {
                shift(&mut self.live_rules[theory.rule(rule).0.index()], -SIGN);
                self.closure_is_stale = true;
            }
        }
    }
}
