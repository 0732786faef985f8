//! Choice Datalog. Choice models are the stable models of the first-order equivalent, in which a rule
//! `A <- B, choices` with choice variables W becomes
//!
//! ```text
//! A <- B, chosen(W).    chosen(W) <- B, not diffchoice(W).    diffchoice(W) <- chosen(W'), X = X', Y != Y'.
//! ```
//!
//! Greedy models are those that the greedy procedure reaches under some way of breaking ties.

use std::collections::BTreeSet;

use super::datalog::{Query, saturate, strata};
use super::terms::{Binding, look_up, values};
use super::{Collector, Costs, OutOfReach, Reached, Relations, atoms, data};
use crate::tree::{Literal, Name, Rule, Statement, Value, rules};

/// `chosen` atoms: a rule's place in its stratum, and W.
type Chosen = BTreeSet<(usize, Binding)>;

pub(super) fn solve(program: &[Statement], collector: &mut Collector) -> Reached<()> {
    collector.show_by_default(rules(program).filter_map(Rule::defines));
    let universe = BTreeSet::new();
    let mut models = BTreeSet::from([data(program)?]);
    let mut budget = 1500;
    // By the splitting theorem, a stable model can be built a stratum at a time.
    for stratum in strata(program, &universe) {
        let is_greedy = stratum.iter().any(|query| cost_variable(query.rule).is_some());
        let mut extended = BTreeSet::new();
        for below in &models {
            let mut search = Search { stratum: &stratum, below, budget: &mut budget, models: &mut extended };
            if is_greedy { search.greedy(Chosen::new(), &mut BTreeSet::new())? } else { search.stable()? }
        }
        models = extended;
    }
    models.iter().for_each(|model| collector.add(atoms(model), &Costs::new()));
    Ok(())
}

fn goals(rule: &Rule) -> impl Iterator<Item = (Name, &[Name], &[Name])> {
    rule.body.iter().filter_map(|literal| match literal {
        Literal::Choice { goal, from, to } => Some((*goal, &from[..], &to[..])),
        _ => None,
    })
}

/// With the sign that makes the best cost the least.
fn cost_variable(rule: &Rule) -> Option<(Name, i64)> {
    goals(rule)
        .find(|(goal, ..)| *goal != "choice")
        .map(|(goal, _, to)| (to[0], if goal.ends_with("most") { -1 } else { 1 }))
}

fn choice_variables(rule: &Rule, binding: &Binding) -> Binding {
    let names: BTreeSet<Name> = goals(rule).flat_map(|(_, from, to)| [from, to].concat()).collect();
    names.into_iter().map(|name| (name, look_up(binding, name).expect("a safe rule"))).collect()
}

struct Search<'s> {
    stratum: &'s [Query<'s>],
    below: &'s Relations,
    budget: &'s mut usize,
    models: &'s mut BTreeSet<Relations>,
}

impl Search<'_> {
    fn diffchoice(&self, chosen: &Chosen, at: usize, w: &Binding) -> bool {
        chosen.iter().filter(|(rule, _)| *rule == at).any(|(_, other)| {
            let agree = |names: &[Name]| names.iter().all(|name| look_up(w, name) == look_up(other, name));
            goals(self.stratum[at].rule).any(|(_, from, to)| agree(from) && !agree(to))
        })
    }

    /// The least model when exactly the instances that `is_allowed` accepts may fire, and the W of every
    /// instance whose body holds in it.
    fn least_model(
        &mut self,
        is_allowed: &dyn Fn(&Self, usize, &Binding) -> bool,
    ) -> Reached<(Relations, Chosen)> {
        *self.budget = self.budget.checked_sub(1).ok_or(OutOfReach)?;
        let instances = |at: usize, relations: &Relations| {
            let rule = self.stratum[at].rule;
            let mut found = Vec::new();
            for binding in self.stratum[at].bindings(relations)? {
                // The rule for `chosen` does not hold the head, so it fires even if that has no value.
                found.push((choice_variables(rule, &binding), values(rule.head_terms(), &binding)?));
            }
            Ok(found)
        };
        let mut relations = self.below.clone();
        saturate(self.stratum, &mut relations, |at, relations| {
            let allowed = instances(at, relations)?
                .into_iter()
                .filter(|(w, _)| w.is_empty() || is_allowed(self, at, w));
            Ok(allowed.filter_map(|(_, head)| head).collect())
        })?;
        let mut possible = Chosen::new();
        for at in 0..self.stratum.len() {
            possible.extend(
                instances(at, &relations)?.into_iter().filter(|(w, _)| !w.is_empty()).map(|(w, _)| (at, w)),
            );
        }
        Ok((relations, possible))
    }

    /// The model, if `chosen` is what the reduct by `chosen` derives.
    fn if_stable(&mut self, chosen: &Chosen) -> Reached<Option<Relations>> {
        let (model, mut derived) = self.least_model(&|search, at, w| !search.diffchoice(chosen, at, w))?;
        derived.retain(|(at, w)| !self.diffchoice(chosen, *at, w));
        Ok((derived == *chosen).then_some(model))
    }

    fn stable(&mut self) -> Reached<()> {
        // No stable model holds both chosen(W) and diffchoice(W), so other sets need not be tried.
        let mut guesses = vec![Chosen::new()];
        for (at, w) in self.least_model(&|_, _, _| true)?.1 {
            let open = guesses.iter().filter(|guess| !self.diffchoice(guess, at, &w));
            let longer: Vec<Chosen> =
                open.map(|guess| guess.iter().cloned().chain([(at, w.clone())]).collect()).collect();
            guesses.extend(longer);
            if guesses.len() > *self.budget {
                return Err(OutOfReach);
            }
        }
        for guess in guesses {
            let model = self.if_stable(&guess)?;
            self.models.extend(model);
        }
        Ok(())
    }

    fn greedy(&mut self, chosen: Chosen, seen: &mut BTreeSet<Chosen>) -> Reached<()> {
        if !seen.insert(chosen.clone()) {
            return Ok(());
        }
        let (model, possible) = self.least_model(&|_, at, w| chosen.contains(&(at, w.clone())))?;
        let candidates: Vec<_> =
            possible.difference(&chosen).filter(|(at, w)| !self.diffchoice(&chosen, *at, w)).collect();
        // `None`, a plain choice, goes before every cost.
        let cost = |(at, w): &(usize, Binding)| {
            cost_variable(self.stratum[*at].rule).map(|(name, sign)| match look_up(w, name) {
                Some(Value::Integer(cost)) => sign * cost,
                other => panic!("{other:?} as a cost"),
            })
        };
        let Some(best) = candidates.iter().map(|candidate| cost(candidate)).min() else {
            assert_eq!(self.if_stable(&chosen)?.as_ref(), Some(&model), "a greedy model is a choice model");
            self.models.insert(model);
            return Ok(());
        };
        let ties: Vec<_> = candidates.into_iter().filter(|candidate| cost(candidate) == best).collect();
        ties.into_iter().try_for_each(|tie| self.greedy(chosen.iter().chain([tie]).cloned().collect(), seen))
    }
}
