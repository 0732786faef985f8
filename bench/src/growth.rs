//! What a ground theory ten times as large costs.

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use crate::case::{Case, random_arcs, random_edges, with_cycle};
use crate::compare::{Platform, typical};
use crate::native::Native;
use crate::table::{self, Table};

/// The name, what the two sizes count, the sizes, and the instance of a size.
type Family = (&'static str, &'static str, [i64; 2], fn(i64, &mut Rng) -> Case);

const FAMILIES: [Family; 4] = [
    ("colouring", "nodes", [5000, 50_000], |n, rng| {
        Case::new("", "colouring.nps", &[("n", n), ("k", 8)])
            .with("edge", random_edges(n, 5 * n as usize, rng))
    }),
    ("queens", "queens", [200, 632], |n, _| Case::new("", "queens.psp", &[("n", n)])),
    ("hamilton", "nodes", [1000, 10_000], |n, rng| {
        Case::new("", "hamilton.psp", &[("n", n)])
            .with("edge", with_cycle(n, random_arcs(n, 9 * n as usize, rng), rng))
    }),
    ("closure", "nodes", [500, 1581], |n, rng| {
        Case::new("", "closure.dl", &[]).with("edge", random_arcs(n, 5 * n as usize / 2, rng))
    }),
];

pub(crate) fn print(seed: u64, wanted: impl Fn(&str) -> bool, native: &Native) -> Result<()> {
    let mut table = Table::new("Growth at ten times the ground size");
    for (name, unit, sizes, make) in FAMILIES.into_iter().filter(|family| wanted(family.0)) {
        let [small, large] = sizes.map(|size| {
            let case = make(size, &mut Rng::with_seed(seed));
            let run =
                typical(|| native.groundwork(&case)).with_context(|| format!("{name}, {size} {unit}"))?;
            ensure!(
                run.answer.is_some_and(|answer| answer.models == 1),
                "{name}, {size} {unit}: no model was found"
            );
            Ok(run)
        });
        let (small, large) = (small?, large?);
        table.row(&[
            ("problem", format!("{name}, {} → {} {unit}", sizes[0], sizes[1])),
            ("time", format!("{} → {}", table::time(small.seconds), table::time(large.seconds))),
            ("growth", table::ratio(large.seconds / small.seconds)),
            ("memory", format!("{} → {}", table::memory(small.peak_bytes), table::memory(large.peak_bytes))),
            ("growth", table::memory_growth(small.peak_bytes, large.peak_bytes)),
        ]);
    }
    Ok(())
}
