//! Changes to one rule, each of which keeps its meaning.

use groundwork_program::{Atom, Comparison, Guess, Head, Literal, Rule, Term, UnaryOp, Value, VariableId};
use groundwork_syntax::Span;

use super::{MOST_LITERALS, equations, is_function, totals};
use crate::join::{abs_case, degree, each_subterm, each_variable, mentions, rewrite};
use crate::rules::{body_atoms, head_atom, matched_variables, positive_atom};

/// False if the rule stays as it was.
pub(super) fn unfold_uses(rule: &mut Rule, definitions: &[Option<Rule>]) -> bool {
    let spare = MOST_LITERALS.saturating_sub(rule.body.len());
    let mut room = spare;
    for literal in std::mem::take(&mut rule.body) {
        let call =
            positive_atom(&literal).and_then(|atom| Some((atom, definitions[atom.predicate].as_ref()?)));
        match call.filter(|(_, definition)| definition.body.len() <= room) {
            Some((atom, definition)) => {
                room -= definition.body.len();
                append_instance(rule, atom, definition);
            }
            None => rule.body.push(literal),
        }
    }
    room < spare
}

/// A function has one value for a key, so a second atom with that key is only an equality.
pub(super) fn merge_same_keys(rule: &mut Rule, guesses: &[Guess]) {
    for later in 0..rule.body.len() {
        let Some(atom) = positive_atom(&rule.body[later]).filter(|atom| is_function(atom, guesses)) else {
            continue;
        };
        let Some((left @ Term::Variable(_), key)) = atom.arguments.split_last() else { continue };
        let mut earlier = rule.body[..later].iter().filter_map(positive_atom);
        if let Some(same) =
            earlier.find(|other| other.predicate == atom.predicate && other.arguments.starts_with(key))
            && !same.arguments.contains(&Term::Wildcard)
        {
            let (left, right) = (left.clone(), same.arguments[key.len()].clone());
            rule.body[later] = Literal::Compare { left, op: Comparison::Equal, right, negated: false };
        }
    }
}

/// Appends the definition's body, renamed so that its head is `atom`.
fn append_instance(rule: &mut Rule, atom: &Atom, definition: &Rule) {
    let Some(head) = head_atom(definition) else { return };
    let (mut image, mut unmatched) = (vec![None; definition.variables.len()], Vec::new());
    for (formal, actual) in head.arguments.iter().zip(&atom.arguments) {
        match (formal, actual) {
            // One to one, lest an aggregate's result turn up in its own atom.
            (&Term::Variable(own), &Term::Variable(other))
                if image[own].is_none() && !image.contains(&Some(other)) =>
            {
                image[own] = Some(other)
            }
            (Term::Variable(_), Term::Wildcard) => {}
            // Arithmetic without a value drops the instance.
            (_, Term::Wildcard) => unmatched.push((formal, None)),
            _ => unmatched.push((formal, Some(actual))),
        }
    }
    let place = |(known, name): (Option<VariableId>, &String)| {
        known.unwrap_or_else(|| {
            rule.variables.push(name.clone());
            rule.variables.len() - 1
        })
    };
    let image: Vec<VariableId> = image.into_iter().zip(&definition.variables).map(place).collect();
    for mut literal in definition.body.iter().cloned() {
        match &mut literal {
            Literal::Atom { atom, .. } => atom.arguments.iter_mut().for_each(|term| rename(term, &image)),
            Literal::Compare { left, right, .. } => {
                [left, right].into_iter().for_each(|term| rename(term, &image))
            }
            Literal::Aggregate(aggregate) => {
                aggregate.atom.arguments.iter_mut().for_each(|term| rename(term, &image));
                let variables = aggregate.locals.iter_mut().chain([&mut aggregate.result]);
                variables.for_each(|variable| *variable = image[*variable]);
            }
            Literal::Cardinality { .. } => unreachable!("only PS+ has cardinality atoms"),
        }
        rule.body.push(literal);
    }
    for (formal, actual) in unmatched {
        let mut right = formal.clone();
        rename(&mut right, &image);
        let left = actual.unwrap_or(&right).clone();
        rule.body.push(Literal::Compare { left, op: Comparison::Equal, right, negated: false });
    }
}

fn rename(term: &mut Term, image: &[VariableId]) {
    rewrite(term, &mut |term| {
        if let Term::Variable(old) = term { Some(Term::Variable(image[*old])) } else { None }
    });
}

/// An equality such as `D == L - 9` that gives a total a second name, which no atom of the body uses.
pub(super) fn alias(rule: &Rule, varies: &[bool]) -> Option<(VariableId, Term)> {
    totals(rule, varies).next().filter(|_| rule.body.len() <= MOST_LITERALS)?;
    let (mut is_in_atom, mut is_bound) = (vec![false; rule.variables.len()], matched_variables(rule));
    for argument in body_atoms(rule).flat_map(|atom| &atom.arguments) {
        each_variable(argument, &mut |variable| is_in_atom[variable] = true);
    }
    for literal in &rule.body {
        if let Literal::Aggregate(aggregate) = literal {
            is_bound[aggregate.result] = true;
        }
    }
    let found = equations(rule).find(|&(variable, term)| {
        !(is_in_atom[variable] || is_bound[variable] || mentions(term, &|other| !is_bound[other]))
            && totals(rule, varies).any(|total| mentions(term, &|other| other == total))
    });
    found.map(|(variable, term)| (variable, term.clone()))
}

/// A distance such as `abs(L - K)` between totals that a constraint compares, as its operand and its place.
pub(super) fn distance(rule: &Rule, varies: &[bool]) -> Option<(Term, Span)> {
    totals(rule, varies)
        .next()
        .filter(|_| matches!(rule.head, Head::Fail) && rule.body.len() < MOST_LITERALS)?;
    let is_total = |variable| totals(rule, varies).any(|total| total == variable);
    let mut found = None;
    for literal in &rule.body {
        let Literal::Compare { left, right, .. } = literal else { continue };
        for side in [left, right] {
            each_subterm(side, &mut |term| {
                if let Term::Unary(UnaryOp::Abs, inner, place) = term
                    && degree(inner, &is_total) == 1
                {
                    found = Some(((**inner).clone(), *place));
                }
            });
        }
    }
    found
}

/// A rule for each sign of the distance, so that each is linear in the totals.
pub(super) fn split_distance(rule: &Rule, (inner, place): &(Term, Span)) -> [Rule; 2] {
    let distance = Term::Unary(UnaryOp::Abs, Box::new(inner.clone()), *place);
    [false, true].map(|is_negative| {
        let (mut case, (value, op)) = (rule.clone(), abs_case(inner, *place, is_negative));
        replace(&mut case, &distance, &value);
        let zero = Term::Value(Value::default());
        case.body.push(Literal::Compare { left: inner.clone(), op, right: zero, negated: false });
        case
    })
}

/// In the head and the comparisons. An alias leaves its equality as `term == term`, which keeps its faults.
pub(super) fn replace(rule: &mut Rule, old: &Term, new: &Term) {
    let mut terms: Vec<&mut Term> = match &mut rule.head {
        Head::Fail => Vec::new(),
        Head::Atom(atom) => atom.arguments.iter_mut().collect(),
        Head::Cost { weight, keys, .. } => keys.iter_mut().chain([weight]).collect(),
    };
    for literal in &mut rule.body {
        if let Literal::Compare { left, right, .. } = literal {
            terms.extend([left, right]);
        }
    }
    for term in terms {
        rewrite(term, &mut |part| (part == old).then(|| new.clone()));
    }
}
