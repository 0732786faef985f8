//! A minimal set of groups of constraints, and of pins, that leaves no model.
//!
//! Each group is put under a switch variable, and the switches and pins are assumed. Members of the core are
//! then left out one at a time: if the rest still has no model the core shrinks to what the engine used,
//! and otherwise that member is needed. At every moment the core in hand is a true one.

use std::collections::BTreeMap;
use std::rc::Rc;

use groundwork_slices::Meter;

use crate::{Fault, Lit, Origin, Search, SearchOptions, Sum, Theory};

/// What becomes of a clause or sum. Rules define their heads, and are always kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Membership {
    Kept,
    LeftOut,
    Group(u32),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Core {
    /// Ascending.
    pub groups: Vec<u32>,
    /// Positions among the pins, ascending.
    pub pins: Vec<usize>,
    /// Without any one group or pin there is a model.
    pub minimal: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Member {
    Group(u32),
    Pin(usize),
}

pub struct CoreSearch {
    search: Search,
    /// Members with their switches, in order. The last is left out next.
    untested: Vec<(Member, Lit)>,
    needed: Vec<Member>,
}

impl CoreSearch {
    /// Finds a first core, or nothing if there is a model with all groups and pins.
    pub async fn start(
        theory: &Theory,
        membership: impl Fn(Origin) -> Membership,
        pins: &[Lit],
        options: &SearchOptions,
        meter: &Meter,
    ) -> Result<Option<Self>, Fault> {
        let (relaxed, switches) = relax(theory, membership, pins, meter).await;
        let search = Search::start(Rc::new(relaxed), options, meter).await?;
        let mut this = Self { search, untested: switches.into_iter().collect(), needed: Vec::new() };
        if this.has_model(meter).await? {
            return Ok(None);
        }
        this.keep_failed();
        Ok(Some(this))
    }

    pub fn is_minimal(&self) -> bool {
        self.untested.is_empty()
    }

    pub fn core(&self) -> Core {
        let mut core = Core { minimal: self.is_minimal(), ..Core::default() };
        for member in self.untested.iter().map(|entry| entry.0).chain(self.needed.iter().rev().copied()) {
            match member {
                Member::Group(group) => core.groups.push(group),
                Member::Pin(pin) => core.pins.push(pin),
            }
        }
        core
    }

    /// Settles one member. If this is abandoned half way, the search must be too.
    pub async fn shrink(&mut self, meter: &Meter) -> Result<(), Fault> {
        let Some((member, switch)) = self.untested.pop() else { return Ok(()) };
        if self.has_model(meter).await? {
            self.needed.push(member);
            self.search.add_clause(&[switch]);
        } else {
            self.keep_failed();
            self.search.add_clause(&[!switch]);
        }
        Ok(())
    }

    async fn has_model(&mut self, meter: &Meter) -> Result<bool, Fault> {
        self.search.assume(&self.untested.iter().map(|entry| entry.1).collect::<Vec<_>>());
        meter.charge(self.untested.len() as u64);
        self.search.next(meter).await
    }

    fn keep_failed(&mut self) {
        let mut failed = self.search.failed_assumptions().to_vec();
        failed.sort_unstable();
        for (_, unused) in self.untested.extract_if(.., |entry| failed.binary_search(&entry.1).is_err()) {
            self.search.add_clause(&[!unused]);
        }
    }
}

/// The theory with a switch on each group and pin, and with nothing shown and no objective.
async fn relax(
    theory: &Theory,
    membership: impl Fn(Origin) -> Membership,
    pins: &[Lit],
    meter: &Meter,
) -> (Theory, BTreeMap<Member, Lit>) {
    let mut relaxed = Theory::default();
    for _ in 0..theory.variables() {
        relaxed.new_variable();
    }
    let mut switches = BTreeMap::new();
    let mut switch_of = |relaxed: &mut Theory, member| {
        *switches.entry(member).or_insert_with(|| relaxed.new_variable().positive())
    };
    let mut clause = Vec::new();
    for (index, lits) in theory.clauses().iter().enumerate() {
        meter.spend(2 + lits.len() as u64).await;
        let origin = theory.clause_origin(index);
        lits.clone_into(&mut clause);
        match membership(origin) {
            Membership::Kept => {}
            Membership::LeftOut => continue,
            Membership::Group(group) => clause.push(!switch_of(&mut relaxed, Member::Group(group))),
        }
        relaxed.add_clause(&clause, origin);
    }
    for sum in &theory.sums {
        meter.spend(2 + sum.lits.len() as u64).await;
        let guard = match (membership(sum.origin), sum.guard) {
            (Membership::Kept, guard) => guard,
            (Membership::LeftOut, _) => continue,
            (Membership::Group(group), None) => Some(switch_of(&mut relaxed, Member::Group(group))),
            (Membership::Group(group), Some(guard)) => {
                let switch = switch_of(&mut relaxed, Member::Group(group));
                let both = relaxed.new_variable().positive();
                relaxed.add_clause(&[!switch, !guard, both], sum.origin);
                Some(both)
            }
        };
        relaxed.sums.push(Sum { guard, ..sum.clone() });
    }
    for (head, body, origin) in theory.rules() {
        meter.spend(1 + body.len() as u64).await;
        relaxed.add_rule(head, body, origin);
    }
    for (position, &pin) in pins.iter().enumerate() {
        let switch = switch_of(&mut relaxed, Member::Pin(position));
        relaxed.add_clause(&[!switch, pin], Origin(0));
    }
    (relaxed, switches)
}
