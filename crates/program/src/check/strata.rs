//! Stratification: no predicate depends on itself through negation or an aggregate, and no group of
//! mutually recursive rules is greedy in both directions.

use std::collections::VecDeque;

use groundwork_graph::{Components, Groups};
use groundwork_syntax::{Diagnostic, Span, excerpt};

use crate::{Atom, Choice, Head, Literal, PredicateId, Program};

pub(crate) fn strata(program: &Program) -> Vec<Diagnostic> {
    let definitions = || {
        program.rules.iter().filter_map(|rule| match &rule.head {
            Head::Atom(head) => Some((head.predicate, rule)),
            _ => None,
        })
    };
    let edges = definitions().flat_map(|(head, rule)| {
        rule.body.iter().filter_map(dependency).map(move |(atom, _)| (head, atom.predicate as u32))
    });
    let uses = Groups::new(program.predicates.len(), edges);
    let component = Components::new(&uses).of;
    let mut is_reported = vec![false; uses.keys()];
    let mut first_greedy: Vec<Option<&Choice>> = vec![None; uses.keys()];
    let mut errors = Vec::new();
    for (head, rule) in definitions() {
        let stratum = component[head] as usize;
        for (atom, barrier) in rule.body.iter().filter_map(dependency) {
            let Some(barrier) = barrier.filter(|_| component[atom.predicate] == component[head]) else {
                continue;
            };
            if !std::mem::replace(&mut is_reported[stratum], true) && errors.len() < 20 {
                errors.push(cycle(program, head, &path(&uses, atom.predicate, head), barrier, atom.span));
            }
        }
        for choice in rule.choices.iter().filter(|choice| choice.greedy.is_some()) {
            let first = *first_greedy[stratum].get_or_insert(choice);
            if first.greedy != choice.greedy {
                errors.push(
                    Diagnostic::error(choice.span, "`choice-least` and `choice-most` cannot share a stratum")
                        .with_related(first.span, "this rule is computed together with it")
                        .with_hint("negate one of the costs, and use the same goal in both rules"),
                );
            }
        }
    }
    errors
}

/// The atom that a literal reads, and what requires that its predicate be complete first.
fn dependency(literal: &Literal) -> Option<(&Atom, Option<&'static str>)> {
    match literal {
        Literal::Atom { atom, negated } => Some((atom, negated.then_some("negation"))),
        Literal::Aggregate(aggregate) => Some((&aggregate.atom, Some("an aggregate"))),
        Literal::Compare { .. } | Literal::Cardinality { .. } => None,
    }
}

/// A shortest path, which must exist, with both its ends.
fn path(uses: &Groups, from: PredicateId, to: PredicateId) -> Vec<PredicateId> {
    let mut parent = vec![None; uses.keys()];
    let mut queue = VecDeque::from([from]);
    while let Some(at) = queue.pop_front() {
        for next in uses.get(at).iter().map(|&next| next as usize) {
            if next != from && parent[next].is_none() {
                parent[next] = Some(at);
                queue.push_back(next);
            }
        }
    }
    let mut path: Vec<_> = std::iter::successors(Some(to), |&at| parent[at]).collect();
    path.reverse();
    path
}

fn cycle(
    program: &Program,
    head: PredicateId,
    path: &[PredicateId],
    barrier: &str,
    span: Span,
) -> Diagnostic {
    const LONGEST: usize = 12;
    let name = |&id: &PredicateId| excerpt(&program.predicates[id].name);
    let mut names: Vec<_> = [head].iter().chain(path).take(LONGEST).map(name).collect();
    if path.len() >= LONGEST {
        names.extend(["…".into(), name(&head)]);
    }
    Diagnostic::error(
        span,
        format!("`{}` depends on itself through {barrier}: {}", name(&head), names.join(" → ")),
    )
    .with_hint("the program must be stratified: define what is negated or counted without this rule's head")
}
