//! Bounded variable elimination (Eén and Biere), while loading: a variable that occurs only in clauses is
//! resolved away if that leaves no more clauses than before. Definitions that nothing uses vanish so.
//!
//! What remains has the same models on the other variables. The removed clauses are kept for `extend`.

use groundwork_slices::Meter;

use super::extend::Eliminated;
use super::normalise::Normalised;
use super::sort::sort_by_rank;
use crate::{Lit, LitLists, Var};

const PASSES: usize = 2;
const MAX_RESOLUTIONS: u64 = 100;
const MAX_RESOLVENT: usize = 12;
const END: u32 = u32::MAX;

/// The clauses are numbered through `given` and on through `extra.clauses`, which takes the resolvents.
struct Eliminator<'a> {
    given: &'a LitLists,
    extra: &'a mut Normalised,
    /// By variable.
    frozen: Vec<bool>,
    touched: Vec<bool>,
    /// By literal that is not frozen: how many live clauses hold it, and the first link of their list.
    counts: Vec<u32>,
    heads: Vec<u32>,
    /// A clause and the next link.
    links: Vec<(u32, u32)>,
    removed: Vec<bool>,
    eliminated: &'a mut Eliminated,
}

/// Returns for each clause whether it is gone. `frozen` variables stay.
pub(super) async fn eliminate(
    given: &LitLists,
    extra: &mut Normalised,
    frozen: Vec<bool>,
    eliminated: &mut Eliminated,
    meter: &Meter,
) -> Vec<bool> {
    let variables = frozen.len();
    let mut this = Eliminator {
        touched: vec![true; variables],
        counts: vec![0; 2 * variables],
        heads: vec![END; 2 * variables],
        links: Vec::new(),
        removed: Vec::new(),
        eliminated,
        given,
        extra,
        frozen,
    };
    while this.index_new_clauses(1024) {
        meter.spend(2048).await;
    }
    let mut scratch = Scratch::default();
    for _ in 0..PASSES {
        let vars = (0..variables as u32).map(Var).filter(|var| this.touched[var.index()]);
        let mut queue: Vec<(u64, Var)> = vars.filter_map(|var| Some((this.resolutions(var)?, var))).collect();
        sort_by_rank(&mut queue, |(resolutions, _)| resolutions.into());
        meter.spend(variables as u64).await;
        for (_, var) in queue {
            this.touched[var.index()] = false;
            if let Some(resolutions) = this.resolutions(var) {
                this.try_eliminate(var, &mut scratch);
                meter.spend(10 + 2 * resolutions).await;
            }
        }
    }
    this.removed
}

#[derive(Default)]
struct Scratch {
    /// The live clauses with the variable, by sign.
    sides: [Vec<u32>; 2],
    resolvents: Vec<Lit>,
    ends: Vec<usize>,
}

fn numbered<'a>(given: &'a LitLists, extra: &'a Normalised, clause: u32) -> &'a [Lit] {
    (clause as usize)
        .checked_sub(given.len())
        .map_or_else(|| given.get(clause as usize), |index| extra.clauses.get(index))
}

impl Eliminator<'_> {
    /// Indexes up to `most` clauses, and says whether more are waiting.
    fn index_new_clauses(&mut self, most: usize) -> bool {
        let total = self.given.len() + self.extra.clauses.len();
        for clause in (self.removed.len()..total).take(most) {
            let lits = numbered(self.given, self.extra, clause as u32);
            let satisfied = lits.iter().any(|&lit| self.extra.facts.is_true(lit));
            self.removed.push(satisfied);
            for lit in lits.iter().filter(|lit| !satisfied && !self.frozen[lit.var().index()]) {
                self.counts[lit.index()] += 1;
                self.links.push((clause as u32, self.heads[lit.index()]));
                self.heads[lit.index()] = self.links.len() as u32 - 1;
            }
        }
        self.removed.len() < total
    }

    /// How many pairs of clauses would have to be resolved, if the variable is worth trying.
    fn resolutions(&self, var: Var) -> Option<u64> {
        let [positive, negative] =
            [true, false].map(|sign| u64::from(self.counts[var.with_sign(sign).index()]));
        let worthwhile = positive + negative > 0 && positive * negative <= MAX_RESOLUTIONS;
        (worthwhile && self.extra.facts.is_open(var.positive())).then_some(positive * negative)
    }

    fn try_eliminate(&mut self, var: Var, scratch: &mut Scratch) {
        let Scratch { sides, resolvents, ends } = scratch;
        let pivots = [var.positive(), !var.positive()];
        for (side, pivot) in sides.iter_mut().zip(pivots) {
            let link = |link: u32| self.links.get(link as usize);
            let links = std::iter::successors(link(self.heads[pivot.index()]), |&&(_, next)| link(next));
            side.clear();
            side.extend(links.map(|&(clause, _)| clause).filter(|&clause| !self.removed[clause as usize]));
        }
        resolvents.clear();
        ends.clear();
        for (&one, &other) in sides[0].iter().flat_map(|one| sides[1].iter().map(move |other| (one, other))) {
            let [one, other] = [one, other].map(|clause| numbered(self.given, self.extra, clause));
            if one.len().min(other.len()) > MAX_RESOLVENT {
                return;
            }
            let start = resolvents.len();
            if !one.iter().any(|&lit| lit != pivots[0] && other.contains(&!lit)) {
                let lits = one.iter().chain(other.iter().filter(|lit| !one.contains(lit)));
                resolvents.extend(lits.filter(|&&lit| lit.var() != var && !self.extra.facts.is_false(lit)));
                ends.push(resolvents.len());
                if resolvents.len() - start > MAX_RESOLVENT || ends.len() > sides[0].len() + sides[1].len() {
                    return;
                }
            }
        }
        for (side, pivot) in sides.iter().zip(pivots) {
            for &clause in side {
                let lits = numbered(self.given, self.extra, clause);
                self.eliminated.push(pivot, lits);
                self.removed[clause as usize] = true;
                for lit in lits.iter().filter(|lit| !self.frozen[lit.var().index()]) {
                    self.counts[lit.index()] -= 1;
                    self.touched[lit.var().index()] = true;
                }
            }
        }
        let mut start = 0;
        for &end in ends.iter() {
            self.extra.add_clause(&resolvents[std::mem::replace(&mut start, end)..end]);
        }
        self.index_new_clauses(usize::MAX);
    }
}
