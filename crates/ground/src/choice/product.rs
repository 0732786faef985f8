//! The Cartesian-product optimisation (section 7.5 of the paper), detected from the rule.
//!
//! If a body falls into parts that share no variable, and each dependency's left side lies in one part and
//! is a key, then the candidates are always the product of each part's surviving tuples. The parts are kept
//! apart, and the product is never built: sorting takes `n log n` in place of `n * n`.

use groundwork_graph::{Components, Groups};

use super::chooser::Chooser;
use crate::join::Query;

/// A part of a body, and the columns of the chosen table that it binds.
pub(super) struct Factor {
    pub query: Query,
    pub columns: Vec<usize>,
}

impl Factor {
    pub(super) fn whole(query: Query, chooser: &Chooser) -> Self {
        Self { query, columns: (0..chooser.variables.len()).collect() }
    }
}

pub(super) fn factors(query: Query, chooser: &Chooser) -> Vec<Factor> {
    if !chooser.is_keyed || chooser.variables.is_empty() {
        return vec![Factor::whole(query, chooser)];
    }
    let mut ties: Vec<Vec<usize>> = Vec::new();
    for goal in &query.goals {
        ties.push(Vec::new());
        goal.each_variable(&mut |variable| ties.last_mut().into_iter().for_each(|tie| tie.push(variable)));
    }
    let keys = chooser
        .dependencies
        .iter()
        .map(|key| key.from.iter().map(|&column| chooser.variables[column]).collect());
    ties.extend(keys);
    let edges = ties.iter().flat_map(|tie| tie.windows(2));
    let edges = edges.flat_map(|pair| [(pair[0], pair[1] as u32), (pair[1], pair[0] as u32)]);
    let part_of = Components::new(&Groups::new(query.given.len(), edges)).of;

    let mut parts: Vec<u32> = chooser.variables.iter().map(|&variable| part_of[variable]).collect();
    parts.sort_unstable();
    parts.dedup();
    let mut factors: Vec<Factor> =
        parts.iter().map(|_| Factor { query: Query::new(query.given.len()), columns: Vec::new() }).collect();
    // A part that binds no column is only a condition, and may go with any factor.
    let factor_of = |variable: usize| parts.binary_search(&part_of[variable]).unwrap_or(0);
    for (column, &variable) in chooser.variables.iter().enumerate() {
        factors[factor_of(variable)].columns.push(column);
    }
    for (goal, tie) in query.goals.into_iter().zip(&ties) {
        factors[tie.first().map_or(0, |&variable| factor_of(variable))].query.add(goal);
    }
    factors
}
