//! varisat as a backend. It loads in slices, but once it searches it cannot be paused.

use groundwork_slices::Meter;
use varisat::{ExtendFormula, Solver};

use super::{Cnf, SatAnswer, SatBackend};
use crate::{EngineFault, Lit};

#[derive(Default)]
pub(crate) struct Varisat {
    solver: Solver<'static>,
    loaded_clauses: usize,
}

fn to_varisat(lit: &Lit) -> varisat::Lit {
    varisat::Lit::from_index(lit.var().index(), lit.is_positive())
}

impl SatBackend for Varisat {
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit], meter: &Meter) -> Result<SatAnswer, EngineFault> {
        if cnf.variables() > varisat::Var::max_count() {
            return Err(EngineFault(format!(
                "varisat takes at most {} variables",
                varisat::Var::max_count()
            )));
        }
        let mut clause = Vec::new();
        while self.loaded_clauses < cnf.clauses().len() {
            clause.clear();
            clause.extend(cnf.clauses().get(self.loaded_clauses).iter().map(to_varisat));
            self.solver.add_clause(&clause);
            self.loaded_clauses += 1;
            meter.charge(4 * clause.len() as u64);
            if meter.is_spent() {
                return Ok(SatAnswer::Paused);
            }
        }
        self.solver.assume(&assumptions.iter().map(to_varisat).collect::<Vec<_>>());
        let has_model =
            self.solver.solve().map_err(|error| EngineFault(format!("varisat failed: {error}")))?;
        // The search took unknown time, so the host should look at its clock.
        meter.refill(0);
        if !has_model {
            // varisat 0.2.2's own `failed_core` can leave out assumptions that are needed.
            return Ok(SatAnswer::NoModel { failed: assumptions.to_vec() });
        }
        let mut model = vec![false; cnf.variables()];
        for lit in self.solver.model().unwrap_or_default() {
            model[lit.index()] = lit.is_positive();
        }
        Ok(SatAnswer::Model(model))
    }
}
