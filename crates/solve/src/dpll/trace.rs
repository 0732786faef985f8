//! What the search reports when asked to. Replaying the steps in order rebuilds its assignment.

use crate::{Lit, Var};

/// Why a literal is assigned. Numbers are positions in the theory's clauses, sums and rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A guess; one of the ways to satisfy `sum`, if the search branches on that.
    Decision {
        sum: Option<usize>,
    },
    /// Everything under the opposite guess is done with.
    OtherBranch,
    /// Propagating the opposite leads to a conflict.
    Lookahead,
    Assumption,
    Clause(usize),
    Sum(usize),
    /// The body holds, or the head is false and the rest of the body holds.
    Rule(usize),
    /// The head is true, and no other rule can still derive it.
    LastRule(usize),
    /// Every rule for the variable has a false body.
    NoRule(Var),
    /// The variable could only be derived in a circle.
    Unfounded(Var),
    CostBound,
    AddedClause,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Assign(Lit, Reason),
    /// The assignment violates this.
    Conflict(Reason),
    /// Only the first `keep` of the assignments in force stay.
    Backtrack {
        keep: usize,
    },
    Model,
}
