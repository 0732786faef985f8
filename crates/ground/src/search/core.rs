//! psgrnd's ground core: units are propagated through clauses, sums and rules, and what they settle is removed.
//!
//! A head that is forced to be true stays as a variable with its rules, since it must still be derived.
//! A head that is forced to be false leaves its rules behind as constraints.

use groundwork_graph::Groups;
use groundwork_slices::Meter;
use groundwork_solve::{Lit, Objective, Origin, Sum, Theory, Var};

use super::Truth;

pub(super) struct Core {
    pub theory: Theory,
    /// What each variable of the original theory has become.
    image: Vec<Truth>,
}

impl Core {
    pub(super) fn translate(&self, truth: Truth) -> Truth {
        truth.lit().map_or(truth, |lit| look_up(&self.image, lit))
    }
}

#[inline]
fn look_up(truths: &[Truth], lit: Lit) -> Truth {
    let truth = truths[lit.var().index()];
    if lit.is_positive() { truth } else { !truth }
}

/// `None` if there is nothing to propagate.
pub(super) async fn reduce(theory: &Theory, meter: &Meter) -> Option<Core> {
    let mut units = Units::new(theory);
    let constraints = theory.clauses().len() + theory.sums.len() + theory.rules().len();
    // Most units touch little. Sweeps find that out sooner than occurrence lists can be built.
    const SWEEPS: usize = 3;
    let mut is_stable = false;
    for _ in 0..SWEEPS {
        units.queue.clear();
        for constraint in 0..constraints {
            meter.spend(units.visit(constraint)).await;
        }
        is_stable = units.queue.is_empty() || units.conflict.is_some();
        if is_stable {
            break;
        }
    }
    if !is_stable {
        let occurrences = occurrences(theory);
        while let Some(variable) = units.queue.pop().filter(|_| units.conflict.is_none()) {
            for &constraint in occurrences.get(variable.index()) {
                meter.spend(units.visit(constraint as usize)).await;
            }
        }
    }
    if let Some(origin) = units.conflict {
        let mut empty = Theory::default();
        empty.add_clause(&[], origin);
        empty.objective = theory.objective.as_ref().map(|_| Objective::default());
        return Some(Core { theory: empty, image: vec![Truth::FALSE; theory.variables()] });
    }
    if units.causes.is_empty() { None } else { Some(units.rewrite(meter).await) }
}

/// Constraints are numbered through the clauses, the sums and the rules.
fn occurrences(theory: &Theory) -> Groups {
    let clauses = theory.clauses().iter().map(|clause| (clause, None));
    let sums = theory.sums.iter().map(|sum| (&sum.lits[..], sum.guard.map(Lit::var)));
    let rules = theory.rules().map(|(head, body, _)| (body, Some(head)));
    let pairs = clauses.chain(sums).chain(rules).enumerate().flat_map(|(constraint, (lits, other))| {
        lits.iter()
            .map(|lit| lit.var())
            .chain(other)
            .map(move |variable| (variable.index(), constraint as u32))
    });
    Groups::new(theory.variables(), pairs)
}

struct Units<'t> {
    theory: &'t Theory,
    /// A constant, or the variable itself.
    values: Vec<Truth>,
    /// Each forced literal, with the origin of the constraint that forced it.
    causes: Vec<(Lit, Origin)>,
    queue: Vec<Var>,
    conflict: Option<Origin>,
    /// For each variable, the number of its rules that can still fire.
    live_rules: Vec<u32>,
    is_dead: Vec<bool>,
}

impl<'t> Units<'t> {
    fn new(theory: &'t Theory) -> Self {
        let mut live_rules = vec![0; theory.variables()];
        theory.rules().for_each(|(head, ..)| live_rules[head.index()] += 1);
        Self {
            theory,
            values: (0..theory.variables() as u32).map(|variable| Var(variable).positive().into()).collect(),
            causes: Vec::new(),
            queue: Vec::new(),
            conflict: None,
            live_rules,
            is_dead: vec![false; theory.rules().len()],
        }
    }

    #[inline]
    fn value(&self, lit: Lit) -> Truth {
        look_up(&self.values, lit)
    }

    fn force(&mut self, truth: Truth, origin: Origin) {
        match truth.lit() {
            Some(lit) => {
                self.values[lit.var().index()] = Truth::constant(lit.is_positive());
                self.causes.push((lit, origin));
                self.queue.push(lit.var());
            }
            None if truth == Truth::FALSE => _ = self.conflict.get_or_insert(origin),
            None => {}
        }
    }

    /// What a clause forces: its one open literal, or a conflict. `None` if it forces nothing.
    #[inline]
    fn unit_of(&self, lits: impl Iterator<Item = Lit>) -> Option<Truth> {
        let mut remaining = lits.map(|lit| self.value(lit)).filter(|&truth| truth != Truth::FALSE);
        let first = remaining.next().unwrap_or(Truth::FALSE);
        (first != Truth::TRUE && remaining.next().is_none()).then_some(first)
    }

    /// Returns the work done.
    #[inline]
    fn visit(&mut self, constraint: usize) -> u64 {
        let theory = self.theory;
        let Some(position) = constraint.checked_sub(theory.clauses().len()) else {
            if let Some(unit) = self.unit_of(theory.clauses().get(constraint).iter().copied()) {
                self.force(unit, theory.clause_origin(constraint));
            }
            return 1;
        };
        match theory.sums.get(position) {
            Some(sum) => self.visit_sum(sum),
            None => self.visit_rule(position - theory.sums.len()),
        }
    }

    /// The weight that is certain, and the weight that is open.
    fn weigh(&self, sum: &Sum) -> (i64, i64) {
        sum.terms().fold((0, 0), |(certain, open), (lit, weight)| match self.value(lit) {
            Truth::TRUE => (certain + weight, open),
            Truth::FALSE => (certain, open),
            _ => (certain, open + weight),
        })
    }

    fn visit_sum(&mut self, sum: &Sum) -> u64 {
        let guard = sum.guard.map_or(Truth::TRUE, |guard| self.value(guard));
        let (certain, open) = self.weigh(sum);
        let (room, slack) = (sum.upper - certain, certain + open - sum.lower);
        if room < 0 || slack < 0 {
            self.force(!guard, sum.origin);
        } else if guard == Truth::TRUE {
            for (lit, weight) in sum.terms().filter(|&(_, weight)| weight > room.min(slack)) {
                if self.value(lit).lit().is_some() {
                    self.force((if weight > room { !lit } else { lit }).into(), sum.origin);
                }
            }
        }
        sum.lits.len() as u64
    }

    fn visit_rule(&mut self, rule: usize) -> u64 {
        let (head, body, origin) = self.theory.rule(rule);
        if self.is_dead[rule] {
            return 1;
        }
        if body.iter().any(|&lit| self.value(lit) == Truth::FALSE) {
            self.is_dead[rule] = true;
            self.live_rules[head.index()] -= 1;
            if self.live_rules[head.index()] == 0 {
                self.force(!self.value(head.positive()), origin);
            }
        } else if let Some(unit) = self.unit_of(body.iter().map(|&lit| !lit).chain([head.positive()])) {
            self.force(unit, origin);
        }
        body.len() as u64 + 1
    }

    async fn rewrite(self, meter: &Meter) -> Core {
        let mut core = Theory::default();
        let must_be_derived =
            |variable: usize| self.values[variable] == Truth::TRUE && self.live_rules[variable] > 0;
        let kept: Vec<Truth> = (self.values.iter().enumerate())
            .map(|(variable, &value)| match value.lit().is_some() || must_be_derived(variable) {
                true => core.new_variable().positive().into(),
                false => value,
            })
            .collect();
        let image: Vec<Truth> = self
            .values
            .iter()
            .zip(&kept)
            .map(|(&value, &kept)| if value.lit().is_some() { kept } else { value })
            .collect();
        for &(lit, origin) in &self.causes {
            look_up(&kept, lit).lit().into_iter().for_each(|lit| core.add_clause(&[lit], origin));
        }
        let mut lits = Vec::new();
        let mut add_clause = |core: &mut Theory, clause: &mut dyn Iterator<Item = Lit>, origin| {
            lits.clear();
            for truth in clause.map(|lit| look_up(&image, lit)) {
                if truth == Truth::TRUE {
                    return;
                }
                lits.extend(truth.lit());
            }
            core.add_clause(&lits, origin);
        };
        for (position, clause) in self.theory.clauses().iter().enumerate() {
            add_clause(&mut core, &mut clause.iter().copied(), self.theory.clause_origin(position));
            meter.spend(1).await;
        }
        let mut needs = Vec::new();
        for ((head, body, origin), _) in
            self.theory.rules().zip(&self.is_dead).filter(|(_, is_dead)| !**is_dead)
        {
            let Some(head) = kept[head.index()].lit() else {
                add_clause(&mut core, &mut body.iter().map(|&lit| !lit), origin);
                continue;
            };
            needs.clear();
            needs.extend(body.iter().filter_map(|&lit| look_up(&kept, lit).lit()));
            core.add_rule(head.var(), &needs, origin);
            meter.spend(1).await;
        }
        core.sums = self.theory.sums.iter().filter_map(|sum| self.rewrite_sum(sum, &image)).collect();
        core.objective = self.theory.objective.as_ref().map(|objective| {
            let settled = objective.terms.iter().filter(|&&(lit, _)| self.value(lit) == Truth::TRUE);
            let open = objective
                .terms
                .iter()
                .filter_map(|&(lit, weight)| Some((look_up(&image, lit).lit()?, weight)));
            Objective {
                terms: open.collect(),
                offset: objective.offset + settled.map(|term| term.1).sum::<i64>(),
            }
        });
        Core { theory: core, image: kept }
    }

    /// `None` if it always holds.
    fn rewrite_sum(&self, sum: &Sum, image: &[Truth]) -> Option<Sum> {
        let guard = sum.guard.map_or(Truth::TRUE, |guard| look_up(image, guard));
        let (certain, open) = self.weigh(sum);
        let (lower, upper) = ((sum.lower - certain).max(0), (sum.upper - certain).min(open));
        if guard == Truth::FALSE || (lower, upper) == (0, open) {
            return None;
        }
        let terms = sum.terms().filter_map(|(lit, weight)| Some((look_up(image, lit).lit()?, weight)));
        let lits = terms.clone().map(|(lit, _)| lit).collect();
        let weights = terms.filter(|_| !sum.weights.is_empty()).map(|(_, weight)| weight).collect();
        Some(Sum { guard: guard.lit(), lits, weights, lower, upper, origin: sum.origin })
    }
}
