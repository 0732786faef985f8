//! Unfounded sets by source pointers (Simons, Niemelä and Soininen's smodels; clasp).
//!
//! After propagation, every atom on a cycle that is not false has a source: a rule whose body is not false
//! and whose needs, the body's atoms in the head's component, have sources of lower rank. Atoms for which
//! none can be found support only one another, and are made false. Backtracking keeps sources valid.

mod build;
mod cuts;

use groundwork_graph::Groups;

pub(super) use self::build::LoopsBuilder;
use super::trail::Trail;
use crate::Lit;

const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
struct Atom {
    holds: Lit,
    source: u32,
    rank: u64,
    /// In `pending` or `parked`.
    waiting: bool,
    in_set: bool,
}

#[derive(Clone, Copy)]
struct Rule {
    head: u32,
    body: Lit,
    needs_without_source: u32,
}

#[derive(Default)]
pub(super) struct Loops {
    atoms: Vec<Atom>,
    rules: Vec<Rule>,
    /// By rule.
    needs: Groups,
    /// By atom, the rules that derive it and those that need it.
    derivations: Groups,
    uses: Groups,
    /// By literal, the rules whose body it falsifies.
    blocked: Groups,
    /// How much of the trail has been read.
    read: usize,
    /// Atoms that may lack a source.
    pending: Vec<u32>,
    /// False atoms without a source, and the level at which they were found so.
    parked: Vec<(u32, u32)>,
    work: Vec<u32>,
}

impl Loops {
    /// Runs when all else is propagated. Falsifies one unfounded set if there is any; if that set holds a
    /// true atom, writes the violated loop clause to `conflict` and returns false.
    pub(super) fn propagate(&mut self, trail: &mut Trail, conflict: &mut Vec<Lit>, ticks: &mut u64) -> bool {
        while let Some(lit) = trail.lits.get(self.read) {
            self.read += 1;
            if lit.index() >= self.blocked.keys() {
                continue;
            }
            for place in self.blocked.span(lit.index()) {
                let rule = self.blocked.items()[place];
                let head = self.rules[rule as usize].head;
                // A head that fell with its body is restored with it, so its source can stay.
                if self.atoms[head as usize].source == rule
                    && !trail.is_false(self.atoms[head as usize].holds)
                {
                    self.withdraw_source(head, trail, ticks);
                }
            }
        }
        for place in 0..self.pending.len() {
            let atom = self.pending[place];
            if self.atoms[atom as usize].source == NONE
                && let Some(rule) = self.usable_rule(atom, u64::MAX, trail, ticks)
            {
                self.spread_source(rule, trail, ticks);
            }
        }
        while let Some(&last) = self.pending.last() {
            let atom = &mut self.atoms[last as usize];
            if atom.source != NONE {
                atom.waiting = false;
            } else if trail.is_false(atom.holds) {
                self.parked.push((last, trail.level()));
            } else {
                return self.falsify_set_around(last, trail, conflict, ticks);
            }
            self.pending.pop();
        }
        true
    }

    /// All that the check reads or sets.
    pub(super) fn literals(&self) -> impl Iterator<Item = Lit> {
        self.atoms.iter().map(|atom| atom.holds).chain(self.rules.iter().map(|rule| rule.body))
    }

    fn rank_by(&self, rule: u32) -> u64 {
        self.needs
            .get(rule as usize)
            .iter()
            .map(|&need| self.atoms[need as usize].rank + 1)
            .max()
            .unwrap_or(0)
    }

    fn usable_rule(&self, atom: u32, max_rank: u64, trail: &Trail, ticks: &mut u64) -> Option<u32> {
        self.derivations.get(atom as usize).iter().copied().find(|&id| {
            let rule = self.rules[id as usize];
            *ticks += 1;
            rule.needs_without_source == 0 && !trail.is_false(rule.body) && self.rank_by(id) <= max_rank
        })
    }

    /// Takes the source from an atom and from all that rest on it. A rule that does not raise an atom's
    /// rank cannot rest on that atom, so it can step in and end the cascade.
    fn withdraw_source(&mut self, first: u32, trail: &Trail, ticks: &mut u64) {
        self.work.push(first);
        while let Some(id) = self.work.pop() {
            let atom = self.atoms[id as usize];
            if atom.source == NONE {
                continue;
            }
            let substitute = self.usable_rule(id, atom.rank, trail, ticks);
            self.atoms[id as usize].source = substitute.unwrap_or(NONE);
            if substitute.is_some() {
                continue;
            }
            if !std::mem::replace(&mut self.atoms[id as usize].waiting, true) {
                self.pending.push(id);
            }
            for &user in self.uses.get(id as usize) {
                let rule = &mut self.rules[user as usize];
                rule.needs_without_source += 1;
                if self.atoms[rule.head as usize].source == user {
                    self.work.push(rule.head);
                }
                *ticks += 1;
            }
        }
    }

    /// Makes a usable rule its head's source, and goes on to the rules that this makes usable.
    fn spread_source(&mut self, first: u32, trail: &Trail, ticks: &mut u64) {
        self.work.push(first);
        let mut next = 0;
        while let Some(&id) = self.work.get(next) {
            next += 1;
            let head = self.rules[id as usize].head as usize;
            if self.atoms[head].source != NONE {
                continue;
            }
            self.atoms[head].source = id;
            self.atoms[head].rank = self.rank_by(id);
            for &user in self.uses.get(head) {
                let rule = &mut self.rules[user as usize];
                rule.needs_without_source -= 1;
                if rule.needs_without_source == 0 && !trail.is_false(rule.body) {
                    self.work.push(user);
                }
                *ticks += 1;
            }
        }
        self.work.clear();
    }

    /// Grows a set from an atom without a source until every rule that enters it has a false body.
    fn falsify_set_around(
        &mut self,
        first: u32,
        trail: &mut Trail,
        conflict: &mut Vec<Lit>,
        ticks: &mut u64,
    ) -> bool {
        let enters = |atoms: &[Atom], rule: u32| {
            self.needs.get(rule as usize).iter().all(|&n| !atoms[n as usize].in_set)
        };
        self.work.push(first);
        self.atoms[first as usize].in_set = true;
        let mut next = 0;
        while let Some(&atom) = self.work.get(next) {
            next += 1;
            for &rule in self.derivations.get(atom as usize) {
                *ticks += 2;
                if !trail.is_false(self.rules[rule as usize].body) && enters(&self.atoms, rule) {
                    let needs = self.needs.get(rule as usize);
                    let need = needs.iter().find(|&&need| self.atoms[need as usize].source == NONE);
                    let &need = need.expect("a rule with all its needs met would be a source");
                    self.atoms[need as usize].in_set = true;
                    self.work.push(need);
                }
            }
        }
        let start = trail.listed.len();
        trail.listed.extend(self.entering_bodies(&self.work, |atom| self.atoms[atom as usize].in_set));
        let reason = trail.list_reason(start);
        let members = self.work.iter().map(|&atom| self.atoms[atom as usize].holds);
        let earliest_true =
            members.filter(|&lit| trail.is_true(lit)).min_by_key(|&lit| trail.of(lit).position);
        if let Some(lit) = earliest_true {
            conflict.extend(trail.listed[start..].iter().chain([&!lit]));
        }
        for atom in self.work.drain(..) {
            let atom = &mut self.atoms[atom as usize];
            atom.in_set = false;
            if earliest_true.is_none() && trail.is_open(atom.holds) {
                trail.assign(!atom.holds, reason);
            }
        }
        earliest_true.is_none()
    }

    /// The bodies of the rules that derive a member of a set without needing one.
    fn entering_bodies(&self, set: &[u32], is_member: impl Fn(u32) -> bool) -> impl Iterator<Item = Lit> {
        let rules = set.iter().flat_map(|&atom| self.derivations.get(atom as usize));
        rules
            .filter(move |&&rule| !self.needs.get(rule as usize).iter().any(|&need| is_member(need)))
            .map(|&rule| self.rules[rule as usize].body)
    }

    /// Follows the trail after it has shrunk.
    pub(super) fn undo_to(&mut self, trail: &Trail) {
        self.read = self.read.min(trail.lits.len());
        while let Some((atom, _)) = self.parked.pop_if(|parked| parked.1 > trail.level()) {
            self.pending.push(atom);
        }
    }
}
