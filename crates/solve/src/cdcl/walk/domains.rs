//! The many-valued variables of local search.

use crate::Lit;
use crate::cdcl::solver::Constraints;

/// The exactly-one groups that share no variable.
pub(super) struct Domains {
    pub groups: Vec<u32>,
    /// By variable: its place in `groups`, and its literal there.
    of: Vec<Option<(u32, Lit)>>,
}

impl Domains {
    pub(super) fn new(db: &Constraints, variables: usize) -> Self {
        let mut domains = Self { groups: Vec::new(), of: vec![None; variables] };
        for &group in &db.exactly_ones {
            let members = db.at_most_ones.get(group as usize);
            if members.iter().all(|&lit| domains.of(lit).is_none()) {
                members.iter().for_each(|&lit| {
                    domains.of[lit.var().index()] = Some((domains.groups.len() as u32, lit))
                });
                domains.groups.push(group);
            }
        }
        domains
    }

    #[inline]
    pub(super) fn of(&self, lit: Lit) -> Option<(u32, Lit)> {
        self.of[lit.var().index()]
    }

    pub(super) fn members<'a>(&self, domain: u32, db: &'a Constraints) -> &'a [Lit] {
        db.at_most_ones.get(self.groups[domain as usize] as usize)
    }

    pub(super) fn is_whole_domain(&self, clause: &[Lit], db: &Constraints) -> bool {
        self.of(clause[0]).is_some_and(|(domain, _)| {
            self.members(domain, db).len() == clause.len()
                && clause.iter().all(|&lit| self.of(lit) == Some((domain, lit)))
        })
    }
}
