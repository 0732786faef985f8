//! The order of evaluation: defined predicates in groups that depend on each other, lowest first.

use groundwork_graph::{Components, Groups};
use groundwork_program::{PredicateId, Program, Role};

use crate::rules::{body_atoms, head_atom};

pub(crate) struct Stratum {
    /// Ascending.
    pub predicates: Vec<PredicateId>,
    /// Positions in the program's rules, ascending.
    pub rules: Vec<usize>,
}

impl Stratum {
    pub(crate) fn defines(&self, predicate: PredicateId) -> bool {
        self.predicates.binary_search(&predicate).is_ok()
    }

    /// The predicates in its rules' bodies, with repeats.
    pub(crate) fn reads<'a>(&'a self, program: &'a Program) -> impl Iterator<Item = PredicateId> + 'a {
        self.rules.iter().flat_map(|&rule| body_atoms(&program.rules[rule])).map(|atom| atom.predicate)
    }
}

pub(crate) fn strata(program: &Program) -> Vec<Stratum> {
    let definitions = program
        .rules
        .iter()
        .enumerate()
        .filter_map(|(position, rule)| head_atom(rule).map(|head| (position, head.predicate)));
    let edges = definitions.clone().flat_map(|(rule, head)| {
        body_atoms(&program.rules[rule]).map(move |atom| (head, atom.predicate as u32))
    });
    let components = Components::new(&Groups::new(program.predicates.len(), edges));
    let rules = definitions.map(|(rule, head)| (components.of[head] as usize, rule as u32));
    let rules = Groups::new(components.members.keys(), rules);
    let widen = |numbers: &[u32]| numbers.iter().map(|&number| number as usize).collect();
    (components.members.iter().zip(rules.iter()))
        .filter(|(members, _)| program.predicates[members[0] as usize].role == Role::Defined)
        .map(|(members, rules)| Stratum { predicates: widen(members), rules: widen(rules) })
        .collect()
}
