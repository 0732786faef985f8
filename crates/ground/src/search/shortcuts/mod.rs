//! Constraints whose structure allows a smaller or stronger grounding than a clause for each instance.
//!
//! Each shortcut inspects a prepared body, and declines it unless it can keep the models exactly. None looks
//! at names, or at the order in which the user wrote things.

mod algebra;
mod exclusion;
mod mirror;
mod order;
mod separation;
mod support;

use groundwork_syntax::Diagnostic;

pub(super) use self::order::OrderEncoding;
use super::Grounder;
use super::body::Body;
use crate::join::{Goal, Pattern, Query};

/// Longer bodies are left to the plain grounding, so that no analysis has to scale.
const MOST_GOALS: usize = 40;

impl Grounder<'_> {
    pub(super) async fn ground_constraint(
        &mut self,
        body: &mut Body,
        encoding: &mut OrderEncoding,
    ) -> Result<(), Diagnostic> {
        let applied = self.transformations;
        let is_plain = body.deferred.is_empty()
            && body.demanded.is_empty()
            && body.join.query().goals.len() <= MOST_GOALS;
        if is_plain
            && ((applied.merge_exclusions && self.merge_exclusions(body).await?)
                || (applied.order_encoding && self.encode_by_order(body, encoding).await?)
                || (applied.support_clauses && self.ground_supports(body).await?))
        {
            return Ok(());
        }
        let mirrored = if is_plain && applied.skip_mirrored { self.mirrored_goals(body) } else { Vec::new() };
        while self.next_instance(body).await? {
            if mirrored.iter().all(|&(first, second)| body.join.row(first) <= body.join.row(second)) {
                let origin = self.origin(body)?;
                self.builder.forbid(&mut body.ground, origin)?;
            }
        }
        Ok(())
    }
}

fn pattern_of(query: &Query, goal: usize) -> &Pattern {
    match &query.goals[goal] {
        Goal::Match { pattern, .. } | Goal::Demand(pattern) | Goal::Absent(pattern) => pattern,
        Goal::Test(_) => unreachable!("an open goal is an atom"),
    }
}

/// Whether the query binds every variable that it mentions.
fn is_self_sufficient(query: &Query) -> bool {
    let bound = query.closure(query.given.clone());
    query.goals.iter().all(|goal| !goal.mentions(&|variable| !bound[variable]))
}
