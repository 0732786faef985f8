//! The record of a greedy run, for stepping through it. It only watches: the run is the same without it.

use std::ops::Range;

use groundwork_program::{PredicateId, Term, Value, VariableId};
use rustc_hash::FxHashMap;

use super::State;
use super::candidates::{Candidates, Offered, Rank, without_row};
use super::chooser::{Chooser, Standing, over_columns};
use crate::rules::head_atom;

/// Candidates listed in one step, waiting or dropped.
const LISTED: usize = 40;
/// Candidates of a product that are looked at in one step.
const EXAMINED: usize = 10_000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Candidate {
    /// A position in the program's rules.
    pub rule: usize,
    /// The variables of the rule's choice goals.
    pub bindings: Vec<(VariableId, Value)>,
    /// The head's arguments, where those variables settle them.
    pub head: Vec<Option<Value>>,
    pub cost: Option<Value>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DropReason {
    /// With a chosen tuple it would break the rule's choice goal at this position.
    Conflict(usize),
    /// A candidate with the same left sides costs no more.
    Beaten,
}

#[derive(Clone, Debug)]
pub struct Step {
    /// Just before the choice, best first. The chosen one is among them.
    pub waiting: Vec<Candidate>,
    /// Including those that are not listed.
    pub waiting_count: u64,
    pub chosen: Candidate,
    /// The first of those that waited or arrived, and were ruled out in this step.
    pub dropped: Vec<(Candidate, DropReason)>,
    /// The number of tuples of each predicate, before the choice and after its consequences.
    pub lengths: [Vec<usize>; 2],
}

#[derive(Clone, Debug)]
pub struct Derivation {
    pub rule: usize,
    /// A value for each of the rule's variables.
    pub bindings: Vec<Value>,
    /// The positive atoms of the body, as predicate and row.
    pub premises: Vec<(PredicateId, usize)>,
}

#[derive(Clone, Debug, Default)]
pub struct Record {
    pub steps: Vec<Step>,
    /// The run took more steps than were kept.
    pub is_truncated: bool,
    /// The first derivation of each row that is no fact.
    pub derivations: FxHashMap<(PredicateId, usize), Derivation>,
    most_steps: usize,
    /// The last step is still drawing its consequences.
    is_open: bool,
}

impl Record {
    pub(super) fn new(most_steps: usize) -> Self {
        Self { most_steps, ..Self::default() }
    }

    fn open_step(&mut self) -> Option<&mut Step> {
        self.steps.last_mut().filter(|_| self.is_open)
    }
}

impl State {
    fn lengths(&self) -> Vec<usize> {
        self.store.relations[..self.program.predicates.len()].iter().map(|relation| relation.len()).collect()
    }

    fn candidate(&mut self, chooser: &Chooser, tuple: &[Value]) -> Candidate {
        let arguments = head_atom(&self.program.rules[chooser.rule]).map_or(&[][..], |head| &head.arguments);
        let head = arguments.iter().map(|term| match over_columns(term, &chooser.variables)? {
            term @ (Term::Value(_) | Term::Variable(_)) => self.store.value_of(&term, tuple).ok()?,
            // A fault here is reported only if the tuple is chosen.
            term => {
                self.store.scope(tuple).integer(&term).ok().map(|number| self.store.values.integer(number))
            }
        });
        Candidate {
            rule: chooser.rule,
            head: head.collect(),
            bindings: chooser.variables.iter().copied().zip(tuple.iter().copied()).collect(),
            cost: chooser.cost.map(|(column, _)| tuple[column]),
        }
    }

    fn note_drop(&mut self, chooser: &Chooser, tuple: &[Value], reason: DropReason) {
        if self.record.as_mut().and_then(Record::open_step).is_none_or(|step| step.dropped.len() >= LISTED) {
            return;
        }
        let dropped = (self.candidate(chooser, tuple), reason);
        let step = self.record.as_mut().and_then(Record::open_step);
        step.filter(|step| !step.dropped.contains(&dropped))
            .into_iter()
            .for_each(|step| step.dropped.push(dropped.clone()));
    }

    pub(super) fn note_offer(
        &mut self,
        chooser: &Chooser,
        table: &Candidates,
        tuple: &[Value],
        offered: Offered,
    ) {
        // A factor's tuple is only part of a candidate.
        if table.columns.len() < tuple.len() {
            return;
        }
        match offered {
            Offered::Replaced(row) => {
                self.note_drop(chooser, table.tuples.row(row as usize), DropReason::Beaten)
            }
            Offered::Beaten(row) if table.tuples.row(row as usize) != tuple => {
                self.note_drop(chooser, tuple, DropReason::Beaten)
            }
            Offered::Dead => {
                if let Standing::Conflicts(goal) = chooser.standing(&mut self.store, tuple) {
                    self.note_drop(chooser, tuple, DropReason::Conflict(goal));
                }
            }
            Offered::Queued | Offered::Beaten(_) => {}
        }
    }

    pub(super) fn note_choice(
        &mut self,
        choosers: &[Chooser],
        feeds_of: &[Range<usize>],
        tables: &[Candidates],
        best: usize,
        chosen: &[Value],
    ) {
        let Some(record) = &mut self.record else { return };
        record.is_truncated = record.steps.len() >= record.most_steps;
        if record.is_truncated {
            return;
        }
        let (mut waiting, mut waiting_count) = (Vec::new(), 0u64);
        for (position, chooser) in choosers.iter().enumerate() {
            let (tuples, count) = self.waiting(chooser, &tables[feeds_of[position].clone()]);
            waiting.extend(tuples.into_iter().map(|(rank, tuple)| (rank, position, tuple)));
            waiting_count = waiting_count.saturating_add(count);
        }
        waiting.sort_by_key(|(rank, position, tuple)| (*position != best || tuple != chosen, *rank));
        let step = Step {
            waiting: waiting
                .iter()
                .take(LISTED)
                .map(|(_, position, tuple)| self.candidate(&choosers[*position], tuple))
                .collect(),
            waiting_count,
            chosen: self.candidate(&choosers[best], chosen),
            dropped: Vec::new(),
            lengths: [self.lengths(), Vec::new()],
        };
        if let Some(record) = &mut self.record {
            record.steps.push(step);
            record.is_open = true;
        }
        for (_, _, tuple) in waiting.iter().filter(|(_, position, _)| *position == best) {
            if let Some(goal) = choosers[best].broken_goal(chosen, tuple) {
                self.note_drop(&choosers[best], tuple, DropReason::Conflict(goal));
            }
        }
    }

    /// The best of one rule's candidates, and the number of all.
    fn waiting(&mut self, chooser: &Chooser, factors: &[Candidates]) -> (Vec<(Rank, Vec<Value>)>, u64) {
        let (mut product, mut count) = (vec![(0, vec![Value::default(); chooser.variables.len()])], 1u64);
        for factor in factors {
            let mut live = factor.live(chooser, &mut self.store);
            live.sort_unstable();
            self.meter.charge(factor.tuples.len() as u64);
            count = count.saturating_mul(live.len() as u64);
            let extend = |(rank, tuple): &(Rank, Vec<Value>), part: Rank| {
                let mut tuple = tuple.clone();
                factor.columns.iter().for_each(|&column| tuple[column] = factor.tuple(part)[column]);
                (without_row(part).max(*rank), tuple)
            };
            product = product
                .iter()
                .flat_map(|start| live.iter().map(|&part| extend(start, part)))
                .take(EXAMINED)
                .collect();
        }
        (product, count)
    }

    pub(super) fn note_consequences(&mut self) {
        let lengths = self.record.as_ref().is_some_and(|record| record.is_open).then(|| self.lengths());
        if let Some((record, lengths)) = self.record.as_mut().zip(lengths) {
            record.open_step().into_iter().for_each(|step| step.lengths[1].clone_from(&lengths));
            record.is_open = false;
        }
    }
}
