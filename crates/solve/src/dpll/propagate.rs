//! Draws the conclusions that single clauses, sums and rules allow, and falsifies what cannot be derived.

use super::state::{Conflict, Context, State, SumState};
use super::trace::Reason;
use crate::{Lit, Var};

impl State {
    /// Looks at every constraint once, for those that act before anything is assigned.
    pub(super) fn examine_all(&mut self, cx: Context) -> Result<(), Conflict> {
        self.work += (self.clauses.len() + self.sums.len() + self.bodies.len()) as u64;
        (0..self.clauses.len()).try_for_each(|clause| self.examine_clause(cx, clause))?;
        (0..self.sums.len()).try_for_each(|sum| self.examine_sum(cx, sum))?;
        (0..self.bodies.len()).try_for_each(|rule| self.examine_rule(cx, rule))
    }

    pub(super) fn propagate(&mut self, cx: Context) -> Result<(), Conflict> {
        loop {
            while let Some(&lit) = self.trail.get(self.propagated) {
                self.propagated += 1;
                self.examine_occurrences(cx, lit)?;
            }
            if !std::mem::take(&mut self.closure_is_stale) || cx.occurs.recursive_heads.is_empty() {
                return Ok(());
            }
            self.falsify_unfounded(cx)?;
        }
    }

    fn examine_occurrences(&mut self, cx: Context, lit: Lit) -> Result<(), Conflict> {
        let Context { theory, occurs } = cx;
        for &(sum, _) in occurs.in_sums[lit.index()].iter().chain(&occurs.in_sums[(!lit).index()]) {
            self.examine_sum(cx, sum as usize)?;
        }
        for &clause in &occurs.in_clauses[(!lit).index()] {
            self.examine_clause(cx, clause as usize)?;
        }
        occurs.rules.using(lit).try_for_each(|rule| self.examine_rule(cx, rule))?;
        occurs.rules.using(!lit).try_for_each(|rule| self.examine_head(cx, theory.rule(rule).0))?;
        if lit.is_positive() && occurs.rules.is_defined(lit.var()) {
            return self.examine_head(cx, lit.var());
        }
        occurs.rules.defining(lit.var()).try_for_each(|rule| self.examine_rule(cx, rule))
    }

    fn examine_clause(&mut self, cx: Context, clause: usize) -> Result<(), Conflict> {
        let count = self.clauses[clause];
        if count.satisfied > 0 || count.free > 1 {
            return Ok(());
        }
        let reason =
            if clause < cx.theory.clauses().len() { Reason::Clause(clause) } else { Reason::AddedClause };
        let last = cx.occurs.clauses.get(clause).iter().find(|&&lit| self.is_free(lit));
        self.assign(cx, *last.ok_or(reason)?, reason)
    }

    fn examine_sum(&mut self, cx: Context, index: usize) -> Result<(), Conflict> {
        let reason = if index < cx.theory.sums.len() { Reason::Sum(index) } else { Reason::CostBound };
        let SumState { ref sum, heaviest, true_weight, free_weight, free } = self.sums[index];
        if true_weight > sum.upper || true_weight + free_weight < sum.lower {
            return self.assign(cx, !sum.guard.ok_or(reason)?, reason);
        }
        let (may_gain, may_lose) = (sum.upper - true_weight, true_weight + free_weight - sum.lower);
        if free == 0
            || heaviest <= may_gain.min(may_lose)
            || sum.guard.is_some_and(|guard| !self.holds(guard))
        {
            return Ok(());
        }
        self.work += sum.lits.len() as u64;
        for position in 0..sum.lits.len() {
            let sum = &self.sums[index].sum;
            let (lit, weight) = (sum.lits[position], sum.weight(position));
            if self.is_free(lit) && weight > may_gain.min(may_lose) {
                self.assign(cx, if weight > may_gain { !lit } else { lit }, reason)?;
            }
        }
        Ok(())
    }

    fn examine_rule(&mut self, cx: Context, rule: usize) -> Result<(), Conflict> {
        let count = self.bodies[rule];
        if count.falsified > 0 || count.not_true > 1 {
            return Ok(());
        }
        let (head, body, _) = cx.theory.rule(rule);
        match body.iter().find(|&&lit| !self.holds(lit)) {
            None => self.assign(cx, head.positive(), Reason::Rule(rule)),
            Some(&last) if self.holds(!head.positive()) => self.assign(cx, !last, Reason::Rule(rule)),
            Some(_) => Ok(()),
        }
    }

    fn examine_head(&mut self, cx: Context, head: Var) -> Result<(), Conflict> {
        match self.live_rules[head.index()] {
            0 => self.assign(cx, !head.positive(), Reason::NoRule(head)),
            1 if self.holds(head.positive()) => {
                let last = cx.occurs.rules.defining(head).find(|&rule| self.bodies[rule].falsified == 0);
                let Some(rule) = last else { return Ok(()) };
                cx.theory
                    .rule(rule)
                    .1
                    .iter()
                    .try_for_each(|&lit| self.assign(cx, lit, Reason::LastRule(rule)))
            }
            _ => Ok(()),
        }
    }

    /// Computes the closure as if every undefined literal that is not false were true. What lies outside it is false.
    fn falsify_unfounded(&mut self, cx: Context) -> Result<(), Conflict> {
        let Context { theory, occurs } = cx;
        self.work += 2 * self.bodies.len() as u64;
        let needs_derivation = |lit: &&Lit| lit.is_positive() && occurs.rules.is_defined(lit.var());
        let mut missing: Vec<u32> = (theory.rules().zip(&self.bodies))
            .map(|((_, body, _), count)| {
                count.falsified + body.iter().filter(needs_derivation).count() as u32
            })
            .collect();
        let mut ready: Vec<usize> = (0..missing.len()).filter(|&rule| missing[rule] == 0).collect();
        let mut derivable = vec![false; theory.variables()];
        while let Some(rule) = ready.pop() {
            let head = theory.rule(rule).0;
            if !std::mem::replace(&mut derivable[head.index()], true) {
                for user in occurs.rules.using(head.positive()) {
                    missing[user] -= 1;
                    if missing[user] == 0 {
                        ready.push(user);
                    }
                }
            }
        }
        let mut unfounded = occurs.recursive_heads.iter().filter(|head| !derivable[head.index()]);
        unfounded.try_for_each(|&head| self.assign(cx, !head.positive(), Reason::Unfounded(head)))
    }
}
