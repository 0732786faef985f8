//! The whole of a theory as CNF, and an engine that hands it to a SAT solver.
//!
//! The theory's variables keep their numbers and helpers follow them. An assignment to the theory's variables
//! is a model exactly when it extends to one of the CNF, though perhaps in several ways.

mod acyclic;
mod closure;
mod counter;
mod engine;
mod sums;
#[cfg(all(test, feature = "varisat"))]
mod tests;
#[cfg(feature = "varisat")]
mod varisat;
mod writer;

use groundwork_slices::Meter;

#[cfg(feature = "varisat")]
pub(crate) use self::varisat::Varisat;
use crate::theory::Clauses;
use crate::{Fault, LitLists, Origin, Theory};
pub use engine::{CnfEngine, SatAnswer, SatBackend};
use writer::{Full, Writer};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Compact,
    /// As SPEC2SAT: "at most one" is a clause for each pair, with no helper variable. What SPEC2SAT could not
    /// translate is as in the compact encoding.
    Paper,
}

#[derive(Clone, Debug, Default)]
pub struct Cnf {
    variables: u32,
    clauses: Clauses,
}

impl Cnf {
    /// Leaves the objective out.
    pub async fn translate(
        theory: &Theory,
        encoding: Encoding,
        max_literals: usize,
        meter: &Meter,
    ) -> Result<Self, Fault> {
        let mut cnf = Self { variables: theory.variables() as u32, ..Self::default() };
        let mut writer = Writer::new(&mut cnf, max_literals);
        match write_theory(&mut writer, theory, encoding, meter).await {
            Ok(()) => Ok(cnf),
            Err(Full) => Err(Fault::TooLarge { origin: writer.origin, limit: max_literals }),
        }
    }

    pub fn variables(&self) -> usize {
        self.variables as usize
    }

    pub fn clauses(&self) -> &LitLists {
        &self.clauses.lists
    }

    /// The origin of the constraint that the clause helps to encode.
    pub fn origin(&self, clause: usize) -> Origin {
        self.clauses.origin(clause)
    }
}

async fn write_theory(
    out: &mut Writer<'_>,
    theory: &Theory,
    encoding: Encoding,
    meter: &Meter,
) -> Result<(), Full> {
    for sum in &theory.sums {
        out.origin = sum.origin;
        sums::write_sum(out, sum, encoding)?;
        out.account(meter).await;
    }
    for (index, clause) in theory.clauses().iter().enumerate() {
        out.origin = theory.clause_origin(index);
        out.clause(clause)?;
        out.account(meter).await;
    }
    closure::write_rules(out, theory, meter).await
}
