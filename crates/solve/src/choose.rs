//! Which engine answers, and how it is built.

use std::rc::Rc;

use groundwork_slices::Meter;

use crate::{Cdcl, CdclOptions, Dpll, Engine, Fault, Theory};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum EngineKind {
    #[default]
    Auto,
    Cdcl,
    Dpll,
    Varisat,
}

#[derive(Clone, Debug)]
pub struct SearchOptions {
    pub engine: EngineKind,
    /// varisat takes no seed.
    pub seed: u64,
    /// For engines that work on CNF.
    pub max_cnf_literals: usize,
    /// The techniques of `Auto` and `Cdcl`. The seed is the one above.
    pub cdcl: CdclOptions,
}

impl Default for SearchOptions {
    fn default() -> Self {
        Self {
            engine: EngineKind::Auto,
            seed: 0,
            max_cnf_literals: 200_000_000,
            cdcl: CdclOptions::default(),
        }
    }
}

pub(crate) async fn build_engine(
    theory: &Rc<Theory>,
    options: &SearchOptions,
    meter: &Meter,
) -> Result<Box<dyn Engine>, Fault> {
    Ok(match options.engine {
        EngineKind::Auto | EngineKind::Cdcl => {
            Box::new(Cdcl::new(theory.clone(), CdclOptions { seed: options.seed, ..options.cdcl }))
        }
        EngineKind::Dpll => Box::new(Dpll::new(theory.clone(), options.seed, meter).await),
        #[cfg(feature = "varisat")]
        EngineKind::Varisat => {
            use crate::{Cnf, CnfEngine, Encoding};
            let cnf = Cnf::translate(theory, Encoding::Compact, options.max_cnf_literals, meter).await?;
            Box::new(CnfEngine::new(theory.clone(), cnf, crate::cnf::Varisat::default()))
        }
        #[cfg(not(feature = "varisat"))]
        EngineKind::Varisat => return Err(Fault::Engine("this build has no varisat engine".into())),
    })
}
