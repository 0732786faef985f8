//! The pigeonhole argument, made once while loading.
//!
//! If `k` clauses share no literal and all their literals lie in `k` at-most-one constraints, each of those is
//! needed: every value has a place in a Sudoku's row, and a cycle leaves every node that it enters. In fewer
//! than `k` they cannot all hold. Resolution would take exponentially long to see either.

use std::ops::Range;

use groundwork_graph::{Components, Groups};
use groundwork_slices::Meter;

use super::normalise::Normalised;
use crate::{Lit, LitLists};

/// Each costs a pass over the clauses.
const MOST_FAMILIES: usize = 8;
const NONE: u32 = u32::MAX;

pub(super) async fn count_pigeons(given: &LitLists, extra: &mut Normalised, meter: &Meter) {
    let mut hole_of = vec![NONE; 2 * extra.facts.variables()];
    let (mut start, mut families) = (0, 0);
    while start < extra.at_most_ones.keys() && families < MOST_FAMILIES {
        // The constraints that one rule makes come together, and share no literal.
        let mut end = start;
        while end < extra.at_most_ones.keys()
            && extra.at_most_ones.get(end).iter().all(|lit| hole_of[lit.index()] == NONE)
        {
            extra.at_most_ones.get(end).iter().for_each(|lit| hole_of[lit.index()] = (end - start) as u32);
            end += 1;
        }
        let family = std::mem::replace(&mut start, end)..end;
        if family.len() > 1
            && family.clone().any(|hole| extra.exactly_ones.binary_search(&(hole as u32)).is_err())
        {
            families += 1;
            fill_holes(given, extra, family.clone(), &hole_of);
            meter.spend((given.len() + extra.clauses.len() + hole_of.len()) as u64).await;
        }
        family.flat_map(|hole| extra.at_most_ones.get(hole)).for_each(|lit| hole_of[lit.index()] = NONE);
    }
}

/// `hole_of` gives a literal's place in the family. A literal that has none is a hole by itself.
fn fill_holes(given: &LitLists, extra: &mut Normalised, family: Range<usize>, hole_of: &[u32]) {
    let (mut pigeons, mut is_taken) = (Groups::<Lit>::default(), vec![false; hole_of.len()]);
    for clause in given.iter().chain(extra.clauses.iter()).filter(|clause| clause.len() > 1) {
        let open = clause.iter().copied().filter(|&lit| !extra.facts.is_false(lit));
        let inside = open.clone().filter(|lit| hole_of[lit.index()] != NONE).count();
        if inside > 0 && 2 * inside >= open.clone().count() && !open.clone().any(|lit| is_taken[lit.index()])
        {
            open.clone().for_each(|lit| is_taken[lit.index()] = true);
            pigeons.push(open);
        }
    }
    // The nodes are the holes, then the pigeons.
    let holes = family.len();
    let edges = pigeons.iter().zip(holes as u32..).flat_map(|(lits, pigeon)| {
        let holes = lits.iter().map(|lit| hole_of[lit.index()]).filter(|&hole| hole != NONE);
        holes.flat_map(move |hole| [(hole as usize, pigeon), (pigeon as usize, hole)])
    });
    let components = Components::new(&Groups::new(holes + pigeons.keys(), edges));
    let mut filled = Vec::new();
    for members in components.members.iter() {
        let (own_holes, own_pigeons): (Vec<u32>, Vec<u32>) =
            members.iter().partition(|&&node| (node as usize) < holes);
        let lits = own_pigeons.iter().flat_map(|&pigeon| pigeons.get(pigeon as usize - holes));
        let room = own_holes.len() + lits.filter(|lit| hole_of[lit.index()] == NONE).count();
        extra.contradictory |= own_pigeons.len() > room;
        for hole in
            own_holes.iter().map(|&hole| family.start + hole as usize).filter(|_| own_pigeons.len() == room)
        {
            if extra.exactly_ones.binary_search(&(hole as u32)).is_ok() {
                continue;
            }
            filled.push(hole as u32);
            // A lone pigeon's clause says this already.
            if room > 1 {
                let mut used = extra.at_most_ones.get(hole).to_vec();
                used.retain(|lit| is_taken[lit.index()]);
                extra.add_clause(&used);
            }
        }
    }
    extra.exactly_ones.append(&mut filled);
    extra.exactly_ones.sort_unstable();
}
