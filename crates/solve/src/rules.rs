//! The Horn rules of a theory, indexed, and the cycles among them.

use crate::index::Index;
use crate::{Lit, Theory, Var};

pub(crate) struct RuleIndex {
    by_head: Index,
    by_body_literal: Index,
}

impl RuleIndex {
    pub(crate) fn new(theory: &Theory) -> Self {
        let rules = theory.rules().enumerate();
        let heads = rules.clone().map(|(rule, (head, ..))| (head.index(), rule));
        let bodies = rules.flat_map(|(rule, (_, body, _))| body.iter().map(move |lit| (lit.index(), rule)));
        Self {
            by_head: Index::new(theory.variables(), heads),
            by_body_literal: Index::new(2 * theory.variables(), bodies),
        }
    }

    pub(crate) fn defining(&self, head: Var) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.by_head.get(head.index())
    }

    pub(crate) fn using(&self, lit: Lit) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.by_body_literal.get(lit.index())
    }

    pub(crate) fn is_defined(&self, var: Var) -> bool {
        self.defining(var).len() > 0
    }

    /// For each variable, a number that it shares with exactly those on a positive cycle with it.
    /// Pearce's variant of Tarjan's algorithm, with an explicit stack.
    pub(crate) fn components(&self, theory: &Theory) -> Vec<u32> {
        let mut rank = vec![0u32; theory.variables()];
        let (mut next_rank, mut next_component) = (1, u32::MAX);
        let (mut path, mut waiting) = (Vec::new(), Vec::<Var>::new());
        for (start, ..) in theory.rules() {
            let mut entering = (rank[start.index()] == 0).then_some(start);
            loop {
                if let Some(var) = entering.take() {
                    rank[var.index()] = next_rank;
                    path.push((var, next_rank, self.using(var.positive())));
                    next_rank += 1;
                }
                let Some((var, own_rank, successors)) = path.last_mut() else { break };
                let (var, own_rank) = (*var, *own_rank);
                if let Some(rule) = successors.next() {
                    let head = theory.rule(rule).0;
                    match rank[head.index()] {
                        0 => entering = Some(head),
                        seen => rank[var.index()] = rank[var.index()].min(seen),
                    }
                    continue;
                }
                path.pop();
                if rank[var.index()] == own_rank {
                    while let Some(member) = waiting.pop_if(|member| rank[member.index()] >= own_rank) {
                        rank[member.index()] = next_component;
                    }
                    rank[var.index()] = next_component;
                    next_component -= 1;
                } else if let Some((parent, ..)) = path.last() {
                    rank[parent.index()] = rank[parent.index()].min(rank[var.index()]);
                    waiting.push(var);
                }
            }
        }
        for unvisited in rank.iter_mut().filter(|rank| **rank == 0) {
            *unvisited = next_component;
            next_component -= 1;
        }
        rank
    }
}
