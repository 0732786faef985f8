//! Walks over the parts of rules.

use groundwork_program::{Atom, Head, Literal, Predicate, Program, Role, Rule, Term};

use crate::join::each_variable;

pub(crate) fn head_atom(rule: &Rule) -> Option<&Atom> {
    if let Head::Atom(atom) = &rule.head { Some(atom) } else { None }
}

pub(crate) fn positive_atom(literal: &Literal) -> Option<&Atom> {
    if let Literal::Atom { atom, negated: false } = literal { Some(atom) } else { None }
}

/// For each variable, whether it is a whole argument of a positive atom.
pub(crate) fn matched_variables(rule: &Rule) -> Vec<bool> {
    let mut is_matched = vec![false; rule.variables.len()];
    for argument in rule.body.iter().filter_map(positive_atom).flat_map(|atom| &atom.arguments) {
        if let Term::Variable(variable) = argument {
            is_matched[*variable] = true;
        }
    }
    is_matched
}

/// For each variable, how often it occurs in the rule's terms. An aggregate's result is no term.
pub(crate) fn variable_uses(rule: &Rule) -> Vec<usize> {
    let mut uses = vec![0; rule.variables.len()];
    each_term(rule, &mut |term| each_variable(term, &mut |variable| uses[variable] += 1));
    uses
}

/// Those in sets and aggregates too, but not the conditions of sets, which are data.
pub fn body_atoms(rule: &Rule) -> impl Iterator<Item = &Atom> + Clone {
    rule.body.iter().flat_map(|literal| {
        let (single, elements) = match literal {
            Literal::Atom { atom, .. } => (Some(atom), &[][..]),
            Literal::Aggregate(aggregate) => (Some(&aggregate.atom), &[][..]),
            Literal::Cardinality { set, .. } => (None, &set.elements[..]),
            Literal::Compare { .. } => (None, &[][..]),
        };
        single.into_iter().chain(elements.iter().map(|element| &element.atom))
    })
}

/// For each predicate, whether it is guessed or chosen, or rests on one that is.
pub fn varying(program: &Program) -> Vec<bool> {
    let mut dependants = vec![Vec::new(); program.predicates.len()];
    let is_guessed = |(_, predicate): &(_, &Predicate)| matches!(predicate.role, Role::Guessed | Role::Free);
    let mut pending: Vec<_> =
        program.predicates.iter().enumerate().filter(is_guessed).map(|(id, _)| id).collect();
    for rule in &program.rules {
        let Some(head) = head_atom(rule) else { continue };
        pending.extend((!rule.choices.is_empty()).then_some(head.predicate));
        body_atoms(rule).for_each(|atom| dependants[atom.predicate].push(head.predicate));
    }
    let mut varies = vec![false; program.predicates.len()];
    while let Some(id) = pending.pop() {
        varies[id] = true;
        pending.append(&mut dependants[id]);
    }
    varies
}

/// Every argument, side and bound, wherever it stands.
pub(crate) fn each_term(rule: &Rule, visit: &mut impl FnMut(&Term)) {
    match &rule.head {
        Head::Fail => {}
        Head::Atom(atom) => atom.arguments.iter().for_each(&mut *visit),
        Head::Cost { weight, keys, .. } => keys.iter().chain([weight]).for_each(&mut *visit),
    }
    rule.body.iter().for_each(|literal| each_literal_term(literal, visit));
}

fn each_literal_term(literal: &Literal, visit: &mut impl FnMut(&Term)) {
    match literal {
        Literal::Atom { atom, .. } => atom.arguments.iter().for_each(visit),
        Literal::Aggregate(aggregate) => aggregate.atom.arguments.iter().for_each(visit),
        Literal::Compare { left, right, .. } => [left, right].into_iter().for_each(visit),
        Literal::Cardinality { set, .. } => {
            set.lower.iter().chain(&set.upper).for_each(&mut *visit);
            for element in &set.elements {
                element.atom.arguments.iter().for_each(&mut *visit);
                element.conditions.iter().for_each(|condition| each_literal_term(condition, visit));
            }
        }
    }
}
