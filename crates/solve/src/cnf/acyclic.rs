//! Clauses which say that the arcs that are present form no cycle.
//!
//! Vertex elimination (Rankooh and Rintanen) detects a cycle by propagation alone, and is small on sparse
//! graphs. Where it is not, each vertex gets a binary rank that must rise along every arc (Janhunen).

use std::cmp::Reverse;
use std::collections::{BTreeMap, BinaryHeap};

use groundwork_slices::Meter;

use super::writer::{Full, Writer};
use crate::{Lit, Var};

/// Joins two different vertices.
pub(super) struct Arc {
    pub(super) from: Var,
    pub(super) to: Var,
    pub(super) present: Lit,
}

/// Eliminates vertices if `room` literals suffice.
pub(super) async fn write_acyclic(
    out: &mut Writer<'_>,
    arcs: &[Arc],
    room: usize,
    meter: &Meter,
) -> Result<(), Full> {
    let mut vertices: Vec<Var> = arcs.iter().flat_map(|arc| [arc.from, arc.to]).collect();
    vertices.sort_unstable();
    vertices.dedup();
    let number = |var| vertices.partition_point(|&vertex| vertex < var);
    let arcs: Vec<_> = arcs.iter().map(|arc| (number(arc.from), number(arc.to), arc.present)).collect();
    // Elimination runs in one piece, so it is kept short.
    if out.attempt(room.min(3_000_000), |out| eliminate(out, vertices.len(), &arcs)).is_some() {
        out.account(meter).await;
        return Ok(());
    }
    let width = vertices.len().next_power_of_two().ilog2() as usize;
    let ranks: Vec<Lit> = (0..vertices.len() * width).map(|_| out.helper()).collect();
    for (from, to, present) in arcs {
        write_less(out, present, &ranks[from * width..][..width], &ranks[to * width..][..width])?;
        out.account(meter).await;
    }
    Ok(())
}

/// For each vertex not yet eliminated, the literals that say a path leads in from or out to another.
#[derive(Clone, Default)]
struct Paths {
    incoming: BTreeMap<usize, Lit>,
    outgoing: BTreeMap<usize, Lit>,
}

impl Paths {
    fn clauses_to_eliminate(&self) -> usize {
        self.incoming.len().saturating_mul(self.outgoing.len())
    }
}

fn path(out: &mut Writer, graph: &mut [Paths], from: usize, to: usize) -> Lit {
    let lit = *graph[from].outgoing.entry(to).or_insert_with(|| out.helper());
    graph[to].incoming.insert(from, lit);
    lit
}

fn eliminate(out: &mut Writer, vertices: usize, arcs: &[(usize, usize, Lit)]) -> Result<(), Full> {
    let mut graph = vec![Paths::default(); vertices];
    for &(from, to, present) in arcs {
        let joined = path(out, &mut graph, from, to);
        out.clause(&[!present, joined])?;
    }
    let entry = |graph: &[Paths], vertex: usize| Reverse((graph[vertex].clauses_to_eliminate(), vertex));
    let mut cheapest: BinaryHeap<_> = (0..vertices).map(|vertex| entry(&graph, vertex)).collect();
    while let Some(Reverse((cost, vertex))) = cheapest.pop() {
        if cost != graph[vertex].clauses_to_eliminate() {
            continue;
        }
        let Paths { incoming, outgoing } = std::mem::take(&mut graph[vertex]);
        for (&from, &first) in &incoming {
            graph[from].outgoing.remove(&vertex);
            for (&to, &second) in &outgoing {
                let shortcut = (from != to).then(|| path(out, &mut graph, from, to));
                out.implied(Some(first), [!second].into_iter().chain(shortcut))?;
            }
        }
        for &to in outgoing.keys() {
            graph[to].incoming.remove(&vertex);
        }
        cheapest.extend(incoming.keys().chain(outgoing.keys()).map(|&neighbour| entry(&graph, neighbour)));
    }
    Ok(())
}

/// `undecided -> low < high`, for binary numbers with their lowest bit first.
fn write_less(out: &mut Writer, mut undecided: Lit, low: &[Lit], high: &[Lit]) -> Result<(), Full> {
    for place in (1..low.len()).rev() {
        let still_undecided = out.helper();
        out.clause(&[!undecided, !low[place], high[place]])?;
        out.clause(&[!undecided, !low[place], still_undecided])?;
        out.clause(&[!undecided, high[place], still_undecided])?;
        undecided = still_undecided;
    }
    out.clause(&[!undecided, !low[0]])?;
    out.clause(&[!undecided, high[0]])
}
