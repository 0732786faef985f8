//! The propositional theory, its engines and its CNF. Knows nothing of predicates or files.

mod cdcl;
mod check;
mod choose;
mod cnf;
mod consequences;
mod cores;
mod dpll;
mod engine;
mod fault;
mod literal;
mod lower_bound;
mod rules;
mod search;
#[cfg(test)]
mod tests;
mod theory;

pub use cdcl::{Cdcl, CdclOptions};
pub use check::{Checker, Violation};
pub use choose::{EngineKind, SearchOptions};
pub use cnf::{Cnf, CnfEngine, Encoding, SatAnswer, SatBackend};
pub use consequences::Consequences;
pub use cores::{Core, CoreSearch, Membership};
pub use dpll::{Dpll, Reason, Step};
pub use engine::{Answer, Engine, EngineFault, SearchStats};
pub use fault::Fault;
pub use literal::{Lit, Var};
pub use search::Search;
pub use theory::{LitLists, Objective, Origin, Sum, Theory};
