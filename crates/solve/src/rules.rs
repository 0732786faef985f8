//! The Horn rules of a theory, indexed, and the cycles among them.

use groundwork_graph::{Components, Groups};

use crate::{Lit, Theory, Var};

pub(crate) struct RuleIndex {
    by_head: Groups,
    by_body_literal: Groups,
}

impl RuleIndex {
    pub(crate) fn new(theory: &Theory) -> Self {
        let rules = theory.rules().zip(0..);
        let heads = rules.clone().map(|((head, ..), rule)| (head.index(), rule));
        let bodies = rules.flat_map(|((_, body, _), rule)| body.iter().map(move |lit| (lit.index(), rule)));
        Self {
            by_head: Groups::new(theory.variables(), heads),
            by_body_literal: Groups::new(2 * theory.variables(), bodies),
        }
    }

    pub(crate) fn defining(&self, head: Var) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.by_head.get(head.index()).iter().map(|&rule| rule as usize)
    }

    pub(crate) fn using(&self, lit: Lit) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.by_body_literal.get(lit.index()).iter().map(|&rule| rule as usize)
    }

    pub(crate) fn is_defined(&self, var: Var) -> bool {
        self.defining(var).len() > 0
    }
}

/// For each variable, a number that it shares with exactly those on a positive cycle with it.
pub(crate) fn components(theory: &Theory) -> Vec<u32> {
    let arcs = theory.rules().flat_map(|(head, body, _)| {
        body.iter().filter(|lit| lit.is_positive()).map(move |lit| (head.index(), lit.var().0))
    });
    Components::new(&Groups::new(theory.variables(), arcs)).of
}
