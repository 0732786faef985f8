//! The rules that are worth unfolding: those that only name a total, or a guessed integer.

use groundwork_program::{Atom, Literal, PredicateId, Program, Rule, Term, VariableId};

use super::{MOST_LITERALS, equations, is_function, totals};
use crate::join::{degree, mentions};
use crate::rules::{body_atoms, head_atom, matched_variables, positive_atom, variable_uses};

/// For each predicate, the rule that is to replace its atoms.
pub(super) fn definitions(program: &Program, varies: &[bool], universe: PredicateId) -> Vec<Option<Rule>> {
    let (mut rules, mut is_used) = (vec![0; varies.len()], vec![false; varies.len()]);
    for rule in &program.rules {
        head_atom(rule).into_iter().for_each(|head| rules[head.predicate] += 1);
        rule.body.iter().filter_map(positive_atom).for_each(|atom| is_used[atom.predicate] = true);
    }
    let mut definitions = vec![None; varies.len()];
    for rule in program.rules.iter().filter(|rule| rule.body.len() < MOST_LITERALS) {
        if let Some(head) = head_atom(rule)
            && (rules[head.predicate] == 1 && is_used[head.predicate])
            && program.predicates[head.predicate].facts.is_empty()
            && body_atoms(rule).all(|atom| atom.predicate != head.predicate)
            && (totals(rule, varies).any(|total| carries(rule, head, total))
                || renames_a_guess(program, rule, head, varies))
        {
            definitions[head.predicate] = self_contained(rule, head, universe);
        }
    }
    definitions
}

/// Whether an argument of the head is linear in the variable, as it stands or through one equality.
fn carries(rule: &Rule, head: &Atom, source: VariableId) -> bool {
    let is_linear = |term| degree(term, &|variable| variable == source) == 1;
    head.arguments.iter().any(is_linear)
        || equations(rule)
            .any(|(variable, term)| is_linear(term) && head.arguments.contains(&Term::Variable(variable)))
}

/// Whether each head stands for one atom of a guessed function, so that unfolding makes no more instances.
fn renames_a_guess(program: &Program, rule: &Rule, head: &Atom, varies: &[bool]) -> bool {
    let mut guessed = rule.body.iter().filter_map(positive_atom).filter(|atom| varies[atom.predicate]);
    let Some(atom) = guessed.next() else { return false };
    let Some((&Term::Variable(value), key)) = atom.arguments.split_last() else { return false };
    body_atoms(rule).filter(|atom| varies[atom.predicate]).count() == 1
        && is_function(atom, &program.guesses)
        && key.iter().all(|term| matches!(term, Term::Value(_)) || head.arguments.contains(term))
        && carries(rule, head, value)
}

/// The rule, with an atom for each variable that ranges over the universe: in another body, something might
/// bind it to a value outside. `None` if variables define each other in a circle.
fn self_contained(rule: &Rule, head: &Atom, universe: PredicateId) -> Option<Rule> {
    let mut is_bound = matched_variables(rule);
    is_bound.iter_mut().zip(variable_uses(rule)).for_each(|(is_bound, uses)| *is_bound |= uses == 0);
    // A variable, and the terms from which it gets a value.
    let mut sources: Vec<(VariableId, &[Term])> =
        equations(rule).map(|(variable, term)| (variable, std::slice::from_ref(term))).collect();
    for literal in &rule.body {
        if let Literal::Aggregate(aggregate) = literal {
            aggregate.locals.iter().for_each(|&local| is_bound[local] = true);
            sources.push((aggregate.result, &aggregate.atom.arguments));
        }
    }
    let mut contained = rule.clone();
    for (variable, is_bound) in is_bound.iter_mut().enumerate() {
        if !*is_bound && sources.iter().all(|source| source.0 != variable) {
            *is_bound = true;
            let atom =
                Atom { predicate: universe, arguments: vec![Term::Variable(variable)], span: head.span };
            contained.body.push(Literal::Atom { atom, negated: false });
        }
    }
    let is_ready =
        |terms: &[Term], is_bound: &[bool]| !terms.iter().any(|term| mentions(term, &|v| !is_bound[v]));
    while let Some(ready) = sources.iter().position(|source| is_ready(source.1, &is_bound)) {
        is_bound[sources.swap_remove(ready).0] = true;
    }
    (!is_bound.contains(&false)).then_some(contained)
}
