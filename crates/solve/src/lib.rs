//! The propositional theory, its engines and its CNF. Knows nothing of predicates or files.

mod cdcl;
mod engine;
mod literal;
mod theory;

pub use cdcl::{Cdcl, CdclOptions};
pub use engine::{Answer, Engine, EngineFault, SearchStats};
pub use literal::{Lit, Var};
pub use theory::{LitLists, Objective, Origin, Sum, Theory};
