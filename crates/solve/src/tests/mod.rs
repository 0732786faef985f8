//! Seeded property tests: every engine and query against brute force on small random theories.

mod brute_force;
mod checking;
mod engines;
mod queries;
mod random;
mod tracing;

use std::rc::Rc;

use fastrand::Rng;
use groundwork_slices::{Meter, Task};

use crate::{Cdcl, CdclOptions, EngineKind, Search, SearchOptions, Theory};

const ENGINES: &[EngineKind] = &[
    EngineKind::Auto,
    EngineKind::Cdcl,
    EngineKind::Dpll,
    #[cfg(feature = "varisat")]
    EngineKind::Varisat,
];

/// Runs `test` once for each seed. `GROUNDWORK_ROUNDS=100` runs a hundred times as many.
pub(crate) fn for_seeds(seeds: u64, mut test: impl FnMut(&mut Rng)) {
    struct ReportsSeed(u64);
    impl Drop for ReportsSeed {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    let rounds = std::env::var("GROUNDWORK_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap());
    for seed in 0..seeds * rounds {
        let _report = ReportsSeed(seed);
        test(&mut Rng::with_seed(seed));
    }
}

/// Runs a computation in very small slices.
pub(crate) fn sliced<T>(work: impl AsyncFnOnce(&Meter) -> T) -> T {
    let mut task = Task::new(async move |meter| work(&meter).await);
    (0..).find_map(|slice| task.step(1 + slice % 200)).unwrap()
}

fn options(engine: EngineKind, rng: &mut Rng) -> SearchOptions {
    SearchOptions { engine, seed: rng.u64(..3), ..SearchOptions::default() }
}

fn start(theory: &Rc<Theory>, options: &SearchOptions) -> Search {
    // `Auto` runs cdcl as users get it; here its rare events are made frequent.
    if options.engine == EngineKind::Cdcl {
        let options = CdclOptions { seed: options.seed, hurried: true, ..CdclOptions::default() };
        return Search::with_engine(theory.clone(), Box::new(Cdcl::new(theory.clone(), options)));
    }
    sliced(async |meter| Search::start(theory.clone(), options, meter).await).unwrap()
}
