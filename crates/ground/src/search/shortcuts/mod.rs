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

use std::collections::hash_map::Entry;

use groundwork_program::{Head, Literal, Role};
use groundwork_syntax::Diagnostic;
use rustc_hash::FxHashMap;

use self::order::OrderEncoding;
use super::Grounder;
use super::body::Body;
use crate::join::{Goal, Pattern, Query};

/// Longer bodies are left to the plain grounding, so that no analysis has to scale.
const MOST_GOALS: usize = 40;

fn is_plain(body: &Body) -> bool {
    body.deferred.is_empty() && body.demanded.is_empty() && body.join.query().goals.len() <= MOST_GOALS
}

impl Grounder<'_> {
    pub(super) async fn ground_constraints(&mut self) -> Result<(), Diagnostic> {
        let (applied, mut encoding, mut waiting) =
            (self.transformations, OrderEncoding::default(), Vec::new());
        // PS+ says by constraints what is a function, so those that could gain by knowing wait for the rest.
        let seeks_functions =
            self.has_closed_universe() && (applied.order_encoding || applied.support_clauses);
        for (position, rule) in self.program.rules.iter().enumerate() {
            if !matches!(rule.head, Head::Fail) {
                continue;
            }
            let mut body = self.prepare(position, &|_| false).await?;
            if is_plain(&body) && applied.merge_exclusions && self.merge_exclusions(&body).await? {
                continue;
            }
            if seeks_functions && is_plain(&body) && body.open.len() > 1 && !body.named.is_empty() {
                waiting.push(position);
            } else {
                self.ground_constraint(&mut body, &mut encoding).await?;
            }
        }
        if !waiting.is_empty() {
            self.ground_over_functions(&waiting, &mut encoding).await?;
        }
        self.finish_order_encoding(encoding).await
    }

    async fn ground_over_functions(
        &mut self,
        rules: &[usize],
        encoding: &mut OrderEncoding,
    ) -> Result<(), Diagnostic> {
        let (program, exactly_ones, mut copies) =
            (self.program, self.exactly_ones().await, FxHashMap::default());
        for &position in rules {
            self.enter(program.rules[position].statement).await;
            let mut rule = self.project(&program.rules[position]).await?.into_owned();
            for literal in &mut rule.body {
                let Literal::Atom { atom, negated: false } = literal else { continue };
                if program.predicates.get(atom.predicate).is_none_or(|predicate| predicate.role != Role::Free)
                {
                    continue;
                }
                if let Entry::Vacant(copy) = copies.entry(atom.predicate) {
                    copy.insert(self.as_function(atom.predicate, &exactly_ones)?.unwrap_or(atom.predicate));
                }
                atom.predicate = copies[&atom.predicate];
            }
            let mut body = self.prepare_as(&rule, position, &|_| false);
            self.ground_constraint(&mut body, encoding).await?;
        }
        Ok(())
    }

    async fn ground_constraint(
        &mut self,
        body: &mut Body,
        encoding: &mut OrderEncoding,
    ) -> Result<(), Diagnostic> {
        let (applied, is_plain) = (self.transformations, is_plain(body));
        if is_plain
            && ((applied.order_encoding && self.encode_by_order(body, encoding).await?)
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
