//! Collects the rules whose heads lie on cycles.

use groundwork_graph::Groups;

use super::{Atom, Loops, NONE, Rule};
use crate::{Lit, Var};

pub(in crate::cdcl) struct LoopsBuilder<'a> {
    component: &'a [Option<u32>],
    atom_of: Vec<u32>,
    loops: Loops,
}

impl<'a> LoopsBuilder<'a> {
    pub(in crate::cdcl) fn new(component: &'a [Option<u32>]) -> Self {
        let mut loops = Loops::default();
        let mut atom_of = vec![NONE; component.len()];
        for var in (0..component.len()).filter(|&var| component[var].is_some()) {
            atom_of[var] = loops.atoms.len() as u32;
            loops.pending.push(atom_of[var]);
            let holds = Var(var as u32).positive();
            loops.atoms.push(Atom { holds, source: NONE, rank: 0, waiting: true, in_set: false });
        }
        Self { component, atom_of, loops }
    }

    /// `body` is true exactly when all of `lits` are.
    pub(in crate::cdcl) fn add_rule(&mut self, head: Var, body: Lit, lits: &[Lit]) {
        let component = self.component[head.index()];
        if component.is_some() {
            let needs =
                lits.iter().filter(|lit| lit.is_positive() && self.component[lit.var().index()] == component);
            let needs_without_source = needs.clone().count() as u32;
            self.loops.needs.push(needs.map(|lit| self.atom_of[lit.var().index()]));
            self.loops.rules.push(Rule { head: self.atom_of[head.index()], body, needs_without_source });
        }
    }

    pub(in crate::cdcl) fn finish(self) -> Option<Loops> {
        let mut loops = self.loops;
        let rules = loops.rules.iter().zip(0..);
        let literals = loops.rules.iter().map(|rule| (!rule.body).index() + 1).max().unwrap_or(0);
        loops.derivations =
            Groups::of(loops.atoms.len(), rules.clone().map(|(rule, id)| (rule.head as usize, id)));
        loops.blocked = Groups::of(literals, rules.map(|(rule, id)| ((!rule.body).index(), id)));
        loops.uses = loops.needs.inverted(loops.atoms.len(), |atom| atom as usize);
        (!loops.atoms.is_empty()).then_some(loops)
    }
}
