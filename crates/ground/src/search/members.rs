//! The rows that match an atom under an instance's bindings: a set's elements, an aggregate's tuples, or
//! the tuples that a negation denies.

use groundwork_program::{Atom, Literal, Value, VariableId};
use groundwork_syntax::Diagnostic;

use super::Grounder;
use crate::join::{Goal, Join, Pattern, Query, Test};
use crate::store::RelationId;

pub(super) struct Members {
    pub relation: RelationId,
    join: Join,
    goal: usize,
}

impl Grounder<'_> {
    /// All of the first `variables` are given.
    pub(super) fn matching(&mut self, pattern: Pattern, variables: usize) -> Members {
        self.plan_members(Query { goals: Vec::new(), given: vec![true; variables] }, pattern, &[])
    }

    /// `variables` is the number in use, and grows by those that the arguments need.
    pub(super) fn members(
        &mut self,
        atom: &Atom,
        conditions: &[Literal],
        locals: &[VariableId],
        variables: &mut usize,
    ) -> Members {
        let mut query = Query { goals: Vec::new(), given: vec![true; *variables] };
        locals.iter().for_each(|&local| query.given[local] = false);
        for condition in conditions {
            let goal = match condition {
                Literal::Atom { atom, negated: true } => {
                    Goal::Absent(self.pattern_within_universe(&mut query, atom))
                }
                Literal::Atom { atom, negated: false } => {
                    Goal::Match { pattern: query.pattern(atom.predicate, &atom.arguments), each_row: false }
                }
                Literal::Compare { left, op, right, negated } => {
                    Goal::Test(Test::new(left.clone(), *op, right.clone(), *negated))
                }
                Literal::Cardinality { .. } | Literal::Aggregate(_) => continue,
            };
            query.add(goal);
        }
        let pattern = query.pattern(atom.predicate, &atom.arguments);
        *variables = query.given.len();
        self.plan_members(query, pattern, locals)
    }

    fn plan_members(&mut self, mut query: Query, pattern: Pattern, locals: &[VariableId]) -> Members {
        let relation = pattern.relation;
        let goal = query.add(Goal::Match { pattern, each_row: true });
        self.close_over_universe(&mut query, locals);
        Members { relation, join: Join::new(&query, &mut self.store), goal }
    }

    /// Moves to the next row, which may be one that came before. `members` must have been restarted.
    #[inline]
    pub(super) async fn next_member(
        &mut self,
        members: &mut Members,
        bindings: &mut [Value],
    ) -> Result<Option<u32>, Diagnostic> {
        let found = members.join.advance(&mut self.store, bindings, &self.meter).await?;
        Ok(found.then(|| members.join.row(members.goal)))
    }

    /// The distinct rows of all the sets, as relation and row.
    pub(super) async fn all_members(
        &mut self,
        sets: &mut [Members],
        bindings: &mut [Value],
    ) -> Result<Vec<(RelationId, u32)>, Diagnostic> {
        let make_distinct = |rows: &mut Vec<_>| {
            rows.sort_unstable();
            rows.dedup();
        };
        // Conditions can reach one row any number of times, so repeats are dropped on the way too.
        let (mut rows, mut room) = (Vec::new(), 1 << 16);
        for members in sets {
            members.restart();
            while let Some(row) = self.next_member(members, bindings).await? {
                rows.push((members.relation, row));
                if rows.len() > room {
                    make_distinct(&mut rows);
                    room = room.max(2 * rows.len());
                }
            }
        }
        make_distinct(&mut rows);
        Ok(rows)
    }
}

impl Members {
    #[inline]
    pub(super) fn restart(&mut self) {
        self.join.restart();
    }
}
