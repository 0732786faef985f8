//! Relations, joins, fixpoints and grounding. Knows nothing of surface syntax.
//!
//! [`ground`] turns an NP-SPEC or PS+ program into a propositional theory. [`ChoiceModels`] evaluates
//! Choice Datalog, on the same relations and joins.

mod choice;
mod gauge;
mod join;
mod options;
mod rules;
mod search;
mod store;
mod strata;

pub use choice::{Candidate, ChoiceModels, ChoiceOptions, Derivation, DropReason, Record, Step, foe};
pub use options::{Limits, Options, Progress, Transformations};
pub use rules::{body_atoms, varying};
pub use search::{Dictionary, Grounding, Instance, Instances, Source, Truth, ground};
