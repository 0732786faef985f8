//! Greedy programs beside the same algorithms written by hand with a binary heap, which also check them.
//! Both sides are timed from tuples in memory to the result; reading and printing count for the whole command.

use std::cmp::Reverse;
use std::collections::{BTreeSet, BinaryHeap};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use crate::case::{Case, Rows, both_ways, shuffled};
use crate::native::Native;
use crate::table::{self, Table};

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];
const ROUNDS: usize = 7;

#[derive(Clone, Copy)]
enum Problem {
    Prim,
    Dijkstra,
    Sorting,
}

/// One run of each side. Times are in seconds.
struct Sample {
    by_hand: f64,
    evaluation: f64,
    whole: f64,
    peak_bytes: Option<u64>,
}

pub(crate) fn print(seed: u64, wanted: impl Fn(&str) -> bool, native: &Native) -> Result<()> {
    let mut table = Table::new("Greedy programs");
    for (problem, program) in
        [(Problem::Prim, "prim.dl"), (Problem::Dijkstra, "dijkstra.dl"), (Problem::Sorting, "sorting.dl")]
    {
        let name = program.trim_end_matches(".dl");
        let sizes: Vec<_> = SIZES.into_iter().filter(|size| wanted(&format!("{name}-{size}"))).collect();
        let cases = sizes.iter().map(|&size| {
            let (relation, rows) = problem.input(size, &mut Rng::with_seed(seed));
            (Case::new(format!("{name}-{size}"), program, &[]).with(relation, rows), relation)
        });
        let cases: Vec<_> = cases.collect();
        // Every round takes every size, so that a slow spell of the machine does not pass for growth.
        let round = |_| cases.iter().map(|(case, relation)| problem.sample(case, relation, native)).collect();
        let rounds: Vec<Vec<Sample>> = (0..ROUNDS).map(round).collect::<Result<_>>()?;
        let mut smaller: Option<(f64, Option<u64>)> = None;
        for (position, size) in sizes.into_iter().enumerate() {
            let typical = |time: fn(&Sample) -> f64| {
                median(rounds.iter().map(|round| time(&round[position])).collect())
            };
            let by_hand = typical(|sample| sample.by_hand);
            let evaluation = typical(|sample| sample.evaluation);
            let (whole, peak) = (typical(|sample| sample.whole), rounds[0][position].peak_bytes);
            table.row(&[
                ("program", name.into()),
                ("tuples", size.to_string()),
                ("command", table::time(whole)),
                ("growth", smaller.map_or(String::new(), |smaller| table::ratio(whole / smaller.0))),
                ("memory", table::memory(peak)),
                ("growth", smaller.map_or(String::new(), |smaller| table::memory_growth(smaller.1, peak))),
                ("evaluation", table::time(evaluation)),
                ("by hand", table::time(by_hand)),
                ("ratio", table::ratio(evaluation / by_hand)),
            ]);
            smaller = Some((whole, peak));
        }
    }
    Ok(())
}

pub(crate) fn median(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

impl Problem {
    fn sample(self, case: &Case, relation: &str, native: &Native) -> Result<Sample> {
        let input = case.relation(relation);
        let (expected, by_hand) = self.by_hand(input);
        let (report, measured) = native.solve(case)?;
        let rows = report.models.first().and_then(|model| model.values().next());
        let rows = rows.with_context(|| format!("{} has no model", case.name))?;
        ensure!(self.agrees(rows, input, &expected), "{} has a wrong model", case.name);
        let evaluation = report.stats.ground_seconds + report.stats.search_seconds;
        Ok(Sample { by_hand, evaluation, whole: measured.seconds, peak_bytes: measured.peak_bytes })
    }

    /// Distinct numbers, or a connected graph with ten arcs to a node, each edge both ways; in random order.
    fn input(self, size: usize, rng: &mut Rng) -> (&'static str, Rows) {
        if let Self::Sorting = self {
            return (
                "number",
                shuffled(size as i64, rng)
                    .into_iter()
                    .map(|rank| vec![1000 * rank + rng.i64(0..1000)])
                    .collect(),
            );
        }
        let nodes = size as i64 / 10;
        let edge = |number: i64| {
            let (from, to) = if number <= nodes {
                (number, rng.i64(1..number))
            } else {
                (rng.i64(1..=nodes), rng.i64(1..=nodes))
            };
            vec![from, to, rng.i64(1..=1_000_000)]
        };
        let mut arcs = both_ways((2..2 + size as i64 / 2).map(edge).collect());
        rng.shuffle(&mut arcs);
        ("edge", arcs)
    }

    /// The sorted numbers, or the key with which each node was settled; and the seconds that this took.
    fn by_hand(self, input: &Rows) -> (Vec<i64>, f64) {
        let cells = input.concat();
        let start = Instant::now();
        let result = match self {
            Self::Prim => settle(&cells, |_, length| length),
            Self::Dijkstra => settle(&cells, |distance, length| distance + length),
            Self::Sorting => {
                let mut heap = BinaryHeap::from(cells);
                std::iter::from_fn(|| heap.pop()).collect()
            }
        };
        (result, start.elapsed().as_secs_f64())
    }

    /// The model's rows are sorted.
    fn agrees(self, model: &Rows, input: &Rows, expected: &[i64]) -> bool {
        match self {
            Self::Prim => {
                // Ties allow several trees, so: the least weight, only given arcs, and a way to the root from each node.
                let (arcs, mut parents) = (BTreeSet::from_iter(input), vec![None; expected.len() + 1]);
                model.iter().for_each(|row| parents[row[1] as usize] = Some(row[0] as usize));
                let path = |node| {
                    std::iter::successors(Some(node), |&node: &usize| parents[node]).take(parents.len())
                };
                model.len() == expected.len()
                    && model.iter().map(|row| row[2]).sum::<i64>() == expected.iter().sum::<i64>()
                    && model[1..].iter().all(|row| arcs.contains(row))
                    && (1..parents.len()).all(|node| path(node).any(|node| node == 0))
            }
            Self::Dijkstra => {
                model.iter().cloned().eq((1..).zip(expected).map(|(node, &distance)| vec![node, distance]))
            }
            Self::Sorting => {
                let chain = [&[0, 0], expected].concat();
                BTreeSet::from_iter(chain.windows(2)).into_iter().eq(model)
            }
        }
    }
}

/// Settles the nodes from node 1 in the order of their keys. `arcs` holds triples: from, to and length.
fn settle(arcs: &[i64], key_via: impl Fn(i64, i64) -> i64) -> Vec<i64> {
    let nodes = arcs.chunks(3).map(|arc| arc[0] as usize).max().unwrap_or(0);
    let mut neighbours = vec![Vec::new(); nodes];
    arcs.chunks(3).for_each(|arc| neighbours[arc[0] as usize - 1].push((arc[1] as usize - 1, arc[2])));
    let (mut keys, mut settled) = (vec![i64::MAX; nodes], vec![false; nodes]);
    let mut heap = BinaryHeap::from([(Reverse(0), 0)]);
    keys[0] = 0;
    while let Some((Reverse(key), node)) = heap.pop() {
        if std::mem::replace(&mut settled[node], true) {
            continue;
        }
        for &(next, length) in &neighbours[node] {
            if !settled[next] && key_via(key, length) < keys[next] {
                keys[next] = key_via(key, length);
                heap.push((Reverse(keys[next]), next));
            }
        }
    }
    keys
}
