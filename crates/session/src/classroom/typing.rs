//! The typing statements that a core silently rests on when domains were inferred.
//!
//! Inference leaves out the atoms that typing clauses forbid, so those clauses never show in a core. Naming
//! every one that may have narrowed a predicate within reach of the core keeps the core a true one.

use groundwork_ground::body_atoms;
use groundwork_program::{Head, Literal, PredicateId, Program, Role, Rule, StatementId};

use crate::grounded::Grounded;

/// Whether the program has a domain to infer.
pub(super) fn has_free_domains(program: &Program) -> bool {
    program.predicates.iter().any(|predicate| predicate.role == Role::Free && predicate.arity > 0)
}

/// The predicate that the rule may type: that of its one positive atom that is not fixed.
fn typed_predicate(grounded: &Grounded, rule: &Rule) -> Option<PredicateId> {
    let mut open = Vec::new();
    for literal in &rule.body {
        match literal {
            Literal::Atom { atom, negated: false } if !grounded.dictionary.is_fixed(atom.predicate) => {
                open.push(atom.predicate)
            }
            Literal::Atom { .. } | Literal::Compare { .. } => {}
            Literal::Cardinality { .. } | Literal::Aggregate(_) => return None,
        }
    }
    let is_free = |&predicate: &PredicateId| grounded.program.predicates[predicate].role == Role::Free;
    open.pop().filter(|predicate| open.is_empty() && is_free(predicate) && matches!(rule.head, Head::Fail))
}

/// `statements` ascend. `pinned` are the predicates of the pins in the core.
pub(super) fn typing_statements(
    grounded: &Grounded,
    statements: &[StatementId],
    pinned: impl Iterator<Item = PredicateId>,
) -> Vec<StatementId> {
    let program = &grounded.program;
    let mut shaping = vec![Vec::new(); program.predicates.len()];
    let mut pending: Vec<PredicateId> = pinned.collect();
    for rule in &program.rules {
        let shaped = if let Head::Atom(head) = &rule.head {
            Some(head.predicate)
        } else {
            typed_predicate(grounded, rule)
        };
        shaped.into_iter().for_each(|predicate| shaping[predicate].push(rule));
        if statements.binary_search(&rule.statement).is_ok() {
            pending.extend(body_atoms(rule).map(|atom| atom.predicate));
        }
    }
    let mut typing = Vec::new();
    while let Some(predicate) = pending.pop() {
        for rule in std::mem::take(&mut shaping[predicate]) {
            typing.extend(matches!(rule.head, Head::Fail).then_some(rule.statement));
            pending.extend(body_atoms(rule).map(|atom| atom.predicate));
        }
    }
    typing
}
