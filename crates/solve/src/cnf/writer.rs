//! Appends clauses to a CNF, never past a limit, and can take back an encoding that grew too large.

use groundwork_slices::Meter;

use super::Cnf;
use crate::{Lit, Origin, Var};

/// The limit is reached.
pub(super) struct Full;

pub(super) struct Writer<'a> {
    cnf: &'a mut Cnf,
    max_literals: usize,
    /// Of the clauses written next.
    pub(super) origin: Origin,
    /// Literals written, and perhaps taken back, since the meter was last charged.
    work: u64,
    scratch: Vec<Lit>,
}

impl<'a> Writer<'a> {
    pub(super) fn new(cnf: &'a mut Cnf, max_literals: usize) -> Self {
        // Literals are addressed in 32 bits, and there are fewer helper variables than literals.
        let max_literals = max_literals.min(1 << 30);
        Self { cnf, max_literals, origin: Origin(0), work: 0, scratch: Vec::new() }
    }

    pub(super) fn helper(&mut self) -> Lit {
        self.cnf.variables += 1;
        Var(self.cnf.variables - 1).positive()
    }

    #[inline]
    pub(super) fn clause(&mut self, clause: &[Lit]) -> Result<(), Full> {
        if self.cnf.clauses().total_literals() + clause.len() > self.max_literals {
            return Err(Full);
        }
        self.work += clause.len() as u64;
        self.cnf.clauses.push(clause, self.origin);
        Ok(())
    }

    /// Writes that `guard`, if any, implies one of `lits`.
    pub(super) fn implied(
        &mut self,
        guard: Option<Lit>,
        lits: impl IntoIterator<Item = Lit>,
    ) -> Result<(), Full> {
        let mut clause = std::mem::take(&mut self.scratch);
        clause.clear();
        clause.extend(guard.map(|guard| !guard));
        clause.extend(lits);
        let written = self.clause(&clause);
        self.scratch = clause;
        written
    }

    /// Keeps what `write` writes only if that takes at most `literals` literals.
    pub(super) fn attempt<T>(
        &mut self,
        literals: usize,
        write: impl FnOnce(&mut Self) -> Result<T, Full>,
    ) -> Option<T> {
        let (variables, clauses, limit) = (self.cnf.variables, self.cnf.clauses().len(), self.max_literals);
        self.max_literals = limit.min(self.cnf.clauses().total_literals().saturating_add(literals));
        let written = write(self).ok();
        self.max_literals = limit;
        if written.is_none() {
            self.cnf.variables = variables;
            self.cnf.clauses.truncate(clauses);
        }
        written
    }

    pub(super) async fn account(&mut self, meter: &Meter) {
        meter.spend(1 + std::mem::take(&mut self.work)).await;
    }
}
