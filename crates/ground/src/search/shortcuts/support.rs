//! Support clauses. Where an atom excludes most of a group in which exactly one atom is true, a single clause
//! says that it needs one of the rest. That is shorter than the exclusions, and lets propagation drop an atom
//! whose last support is gone.

use groundwork_graph::Groups;
use groundwork_syntax::Diagnostic;

use super::pattern_of;
use crate::join::{Argument, Pattern};
use crate::search::Grounder;
use crate::search::body::Body;
use crate::store::RelationId;

/// In a smaller group the exclusions are as good.
const LEAST_WIDTH: usize = 4;

/// The groups into which a guess falls: the values of each key, or the keys of each place.
#[derive(Clone, Copy)]
struct Family {
    width: usize,
    is_by_key: bool,
}

impl Family {
    fn group(self, row: u32) -> usize {
        if self.is_by_key { row as usize / self.width } else { row as usize % self.width }
    }

    fn rows(self, group: usize) -> impl Iterator<Item = usize> {
        (0..self.width)
            .map(move |i| if self.is_by_key { group * self.width + i } else { i * self.width + group })
    }
}

impl Grounder<'_> {
    /// False, with nothing done, unless the constraint is on two atoms of which one can run through a group.
    pub(super) async fn ground_supports(&mut self, body: &mut Body) -> Result<bool, Diagnostic> {
        let [first, second] = body.open[..] else { return Ok(false) };
        let patterns = [first, second].map(|(goal, _)| pattern_of(body.join.query(), goal));
        let families = [self.families(patterns[1], patterns[0]), self.families(patterns[0], patterns[1])];
        if families.iter().all(Vec::is_empty) {
            return Ok(false);
        }
        let mut pairs: Vec<[u32; 2]> = Vec::new();
        while self.next_instance(body).await? {
            pairs.push([first, second].map(|(goal, _)| body.join.row(goal)));
            self.builder.gauge.check_room(4 * pairs.len())?;
        }
        let (relations, mut is_covered) = ([first.1, second.1], vec![false; pairs.len()]);
        for (side, families) in families.iter().enumerate() {
            for &family in families {
                self.add_supports(&pairs, relations, side, family, &mut is_covered).await?;
            }
        }
        let origin = self.builder.helper_origin();
        let is_converse = relations[0] == relations[1]
            && self.transformations.skip_mirrored
            && !self.mirrored_goals(body).is_empty();
        for (pair, _) in pairs
            .iter()
            .zip(is_covered)
            .filter(|(pair, is_covered)| !(*is_covered || (is_converse && pair[0] > pair[1])))
        {
            self.builder.clause([0, 1].map(|side| !self.truth(relations[side], pair[side])), origin)?;
            self.meter.spend(1).await;
        }
        Ok(true)
    }

    /// Those that `pattern` can run through while `other` stays the same atom.
    fn families(&self, pattern: &Pattern, other: &Pattern) -> Vec<Family> {
        let function = self.functions.get(&pattern.relation).filter(|function| function.width >= LEAST_WIDTH);
        let Some((function, (value, key))) = function.zip(pattern.arguments.split_last()) else {
            return Vec::new();
        };
        let can_vary = |argument: &Argument| match argument {
            Argument::Variable(_) => !other.arguments.contains(argument),
            _ => *argument == Argument::Any,
        };
        let family = |is_by_key| Family { width: function.width, is_by_key };
        let by_place = (function.is_permutation && key.iter().any(can_vary)).then(|| family(false));
        can_vary(value).then(|| family(true)).into_iter().chain(by_place).collect()
    }

    /// For the atoms on `side` of the pairs, against the groups of the other side.
    async fn add_supports(
        &mut self,
        pairs: &[[u32; 2]],
        relations: [RelationId; 2],
        side: usize,
        family: Family,
        is_covered: &mut [bool],
    ) -> Result<(), Diagnostic> {
        let (own, other, origin) = (relations[side], relations[1 - side], self.builder.helper_origin());
        let by_atom = pairs.iter().enumerate().map(|(position, pair)| (pair[side] as usize, position as u32));
        let mut by_atom = Groups::new(self.store.relations[own].len(), by_atom);
        let excluded = |position: u32| pairs[position as usize][1 - side];
        let mut clause = Vec::new();
        for atom in 0..by_atom.keys() {
            let positions = by_atom.get_mut(atom);
            self.meter.spend(1 + positions.len() as u64).await;
            if 2 * positions.len() <= family.width {
                continue;
            }
            positions
                .sort_unstable_by_key(|&position| (family.group(excluded(position)), excluded(position)));
            let in_one_group =
                positions.chunk_by(|&a, &b| family.group(excluded(a)) == family.group(excluded(b)));
            for positions in in_one_group.filter(|positions| 2 * positions.len() > family.width) {
                let is_allowed = |row: &usize| {
                    positions.binary_search_by_key(row, |&position| excluded(position) as usize).is_err()
                };
                let allowed = family.rows(family.group(excluded(positions[0]))).filter(is_allowed);
                clause.clear();
                clause.push(!self.truth(own, atom as u32));
                clause.extend(allowed.map(|row| self.truth(other, row as u32)));
                self.builder.clause(clause.iter().copied(), origin)?;
                positions.iter().for_each(|&position| is_covered[position as usize] = true);
            }
        }
        Ok(())
    }
}
