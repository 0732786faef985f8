//! Walks over the parts of a rule.

use groundwork_program::{Atom, Head, Literal, Rule, Term};

pub(crate) fn head_atom(rule: &Rule) -> Option<&Atom> {
    if let Head::Atom(atom) = &rule.head { Some(atom) } else { None }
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
