//! Loop clauses for the linear relaxation, whose points make bodies partly true.

use super::{Loops, NONE};
use crate::Lit;

impl Loops {
    /// Loop clauses, each true in every model, for the sets that are unfounded once all the bodies that
    /// `is_weak` names are left out. The sets are the connected parts of what cannot be derived then.
    pub(in crate::cdcl) fn clauses_without(
        &self,
        is_weak: impl Fn(Lit) -> bool,
        ticks: &mut u64,
    ) -> Vec<Vec<Lit>> {
        *ticks += 2 * self.rules.len() as u64;
        let is_strong = |&&rule: &&u32| !is_weak(self.rules[rule as usize].body);
        let mut missing: Vec<usize> = self.needs.iter().map(<[u32]>::len).collect();
        let mut ready: Vec<u32> =
            (0..self.rules.len() as u32).filter(|&rule| missing[rule as usize] == 0).collect();
        // 0 for derived atoms, then a number for each set.
        let mut part = vec![NONE; self.atoms.len()];
        while let Some(rule) = ready.pop() {
            let head = self.rules[rule as usize].head as usize;
            if is_strong(&&rule) && std::mem::replace(&mut part[head], 0) == NONE {
                for &user in self.uses.get(head) {
                    missing[user as usize] -= 1;
                    ready.extend((missing[user as usize] == 0).then_some(user));
                }
            }
        }
        let mut clauses = Vec::new();
        for first in 0..self.atoms.len() {
            if part[first] != NONE || is_weak(self.atoms[first].holds) {
                continue;
            }
            let (number, mut set, mut next) = (first as u32 + 1, vec![first as u32], 0);
            part[first] = number;
            while let Some(&atom) = set.get(next) {
                next += 1;
                for &rule in self.derivations.get(atom as usize).iter().filter(is_strong) {
                    for &need in self.needs.get(rule as usize) {
                        if part[need as usize] == NONE {
                            part[need as usize] = number;
                            set.push(need);
                        }
                    }
                }
            }
            let bodies = self.entering_bodies(&set, |atom| part[atom as usize] == number);
            clauses.push(bodies.chain([!self.atoms[first].holds]).collect());
        }
        clauses
    }
}
