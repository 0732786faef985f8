//! The one join engine: a conjunctive query is ordered from the relations' sizes, compiled to indexed steps,
//! and run by a cursor that can stop after any tuple.

mod cursor;
mod evaluate;
mod incremental;
mod narrow;
mod order;
mod plan;
mod query;
mod rounds;
mod terms;

pub(crate) use cursor::{Join, Signal};
pub(crate) use evaluate::{Operand, Scope, overflow};
pub(crate) use incremental::Incremental;
pub(crate) use query::{Argument, Goal, Pattern, Query, Test};
pub(crate) use rounds::Rounds;
pub(crate) use terms::{abs_case, degree, each_subterm, each_variable, is_arithmetic, mentions, rewrite};
