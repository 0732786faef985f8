//! All choice models, by a search that does not try every order of independent choices.
//!
//! At a tie the search first chooses one candidate, then puts it to sleep: any run that chooses it later could
//! have chosen it first, so the rest of the search looks only for runs in which a rival rules it out. A branch
//! in which no rival can ever come is cut at once.
//!
//! That argument fails for a greedy candidate whose consequences may be cheaper than itself, because those
//! go ahead of the tie. Such a candidate stays awake, and states that were seen before are skipped instead.

use groundwork_program::{Term, Value};
use groundwork_syntax::Diagnostic;
use rustc_hash::FxHashSet;

use super::chooser::{Chooser, Level, Output, Standing};
use super::fixpoint::{Fixpoint, Inbox};
use super::{State, fingerprint};
use crate::gauge::Mark;
use crate::store::{Relation, RelationId};
use crate::strata::{Stratum, strata};

/// What a remembered fingerprint counts towards the ground limit.
const FINGERPRINT_SIZE: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mood {
    Awake,
    /// Already chosen once from the current state. It wakes at the next choice.
    Tried,
    Asleep,
}

#[derive(Clone, Copy)]
struct Waiting {
    level: Level,
    chooser: usize,
    /// In the chooser's relation of offered tuples.
    row: u32,
    mood: Mood,
}

/// The candidates of the current stratum that can still be chosen.
#[derive(Clone, Default)]
struct Pool {
    waiting: Vec<Waiting>,
    /// For each chooser, every tuple that it was offered while the tuple was free.
    offered: Vec<RelationId>,
}

impl Inbox for Pool {
    fn offer(
        &mut self,
        state: &mut State,
        chooser: &Chooser,
        feed: usize,
        tuple: &[Value],
    ) -> Result<(), Diagnostic> {
        if chooser.standing(&mut state.store, tuple) == Standing::Free
            && let (row, true) = state.store.relations[self.offered[feed]].insert(tuple)
        {
            state.gauge.add_tuples(1, tuple.len())?;
            self.waiting.push(Waiting {
                level: chooser.level(state, tuple),
                chooser: feed,
                row,
                mood: Mood::Awake,
            });
        }
        Ok(())
    }
}

impl Pool {
    fn tuple<'s>(&self, state: &'s State, candidate: Waiting) -> &'s [Value] {
        state.store.row(self.offered[candidate.chooser], candidate.row)
    }

    /// The first candidate from `start` on whose choice would rule out the sleeper.
    fn rival(&self, state: &State, choosers: &[Chooser], sleeper: Waiting, start: usize) -> Option<usize> {
        state.meter.charge((self.waiting.len() - start) as u64);
        (start..self.waiting.len()).find(|&position| {
            let other = self.waiting[position];
            other.mood != Mood::Asleep
                && other.chooser == sleeper.chooser
                && other.level <= sleeper.level
                && choosers[other.chooser]
                    .broken_goal(self.tuple(state, sleeper), self.tuple(state, other))
                    .is_some()
        })
    }

    fn sleepers(&self) -> impl Iterator<Item = Waiting> {
        self.waiting.iter().copied().filter(|candidate| candidate.mood == Mood::Asleep)
    }
}

/// The extent of everything that choices make grow.
struct Checkpoint {
    lengths: Vec<usize>,
    size: Mark,
}

/// A tie, with the candidate that was taken there.
struct Branch {
    checkpoint: Checkpoint,
    entered: usize,
    history: u128,
    /// With the mood that the taken candidate has on the other side.
    pool: Pool,
}

pub(super) struct Enumeration {
    /// The strata that depend on a choice, and that something shown depends on.
    fixpoints: Vec<(Fixpoint, Vec<RelationId>)>,
    changing: Vec<RelationId>,
    /// How many of the strata have been started.
    entered: usize,
    pool: Pool,
    /// The fingerprint of all chosen tuples.
    history: u128,
    branches: Vec<Branch>,
    is_at_model: bool,
    /// Once a candidate has stayed awake: the ties that were reached.
    states: Option<FxHashSet<u128>>,
    models: FxHashSet<u128>,
    /// No two runs show the same model, so only the first model has to be remembered.
    are_runs_distinct: bool,
}

fn strata_that_matter(state: &State) -> Vec<Stratum> {
    let program = &state.program;
    let mut strata = strata(program);
    let mut varies = vec![false; program.predicates.len()];
    strata.retain(|stratum| {
        let chooses = stratum.rules.iter().any(|&rule| !program.rules[rule].choices.is_empty());
        let is_varying = chooses || stratum.reads(program).any(|predicate| varies[predicate]);
        stratum.predicates.iter().for_each(|&predicate| varies[predicate] = is_varying);
        is_varying
    });
    let mut is_needed: Vec<bool> = program.predicates.iter().map(|predicate| predicate.shown).collect();
    strata.reverse();
    strata.retain(|stratum| {
        let matters = stratum.predicates.iter().any(|&predicate| is_needed[predicate]);
        stratum.reads(program).for_each(|predicate| is_needed[predicate] |= matters);
        matters
    });
    strata.reverse();
    strata
}

/// Whether the stratum's choices can be read back from what it shows, and none stays awake.
fn shows_its_choices(stratum: &Stratum, fixpoint: &Fixpoint, state: &State) -> bool {
    fixpoint.choosers.iter().all(|chooser| {
        let Output::Head(head, terms) = &chooser.output else { return false };
        let head = &state.program.predicates[*head];
        (head.shown && head.facts.is_empty() && stratum.rules.len() == 1)
            && (0..chooser.variables.len()).all(|column| terms.contains(&Term::Variable(column)))
            && terms.iter().all(|term| matches!(term, Term::Variable(_) | Term::Value(_)))
            && (chooser.cost.is_none() || !fixpoint.is_recursive())
    })
}

impl Enumeration {
    /// Takes over from the first model, which it will not repeat.
    pub(super) fn new(state: &mut State) -> Self {
        state.record = None;
        let strata = strata_that_matter(state);
        let mut changing: Vec<RelationId> =
            strata.iter().flat_map(|stratum| &stratum.predicates).copied().collect();
        let mut first_model = 0;
        for &predicate in &changing {
            let declared = &state.program.predicates[predicate];
            let tuples = state.store.sorted_set(state.store.relations[predicate].table());
            let shown = tuples.rows().filter(|_| declared.shown);
            first_model ^= shown.fold(0, |set, tuple| set ^ fingerprint::of_tuple(predicate, tuple));
            state.gauge.remove_tuples(tuples.len(), declared.arity);
            state.store.relations[predicate] = Relation::growing(state.store.sorted_set(&declared.facts));
        }
        state.store.relations.truncate(state.program.predicates.len());
        let (mut fixpoints, mut are_runs_distinct) = (Vec::new(), true);
        for stratum in &strata {
            let fixpoint = Fixpoint::new(stratum, false, state);
            are_runs_distinct &= shows_its_choices(stratum, &fixpoint, state);
            let offered = fixpoint
                .choosers
                .iter()
                .map(|chooser| state.store.add(Relation::new(chooser.variables.len())));
            let offered = offered.collect();
            fixpoints.push((fixpoint, offered));
        }
        changing.extend(state.program.predicates.len()..state.store.relations.len());
        Self {
            fixpoints,
            changing,
            entered: 0,
            pool: Pool::default(),
            history: 0,
            branches: Vec::new(),
            is_at_model: false,
            states: None,
            models: FxHashSet::from_iter([first_model]),
            are_runs_distinct,
        }
    }

    pub(super) async fn next(&mut self, state: &mut State) -> Result<bool, Diagnostic> {
        let mut is_stuck = self.is_at_model;
        self.is_at_model = true;
        loop {
            state.meter.spend(5 + self.pool.waiting.len() as u64).await;
            if is_stuck {
                let Some(branch) = self.branches.pop() else { return Ok(false) };
                self.restore(state, &branch.checkpoint);
                (self.entered, self.history, self.pool) = (branch.entered, branch.history, branch.pool);
            }
            is_stuck = if !self.pool.waiting.is_empty() {
                !self.choose(state).await?
            } else if let Some((fixpoint, offered)) = self.fixpoints.get_mut(self.entered) {
                self.entered += 1;
                self.pool.offered.clone_from(offered);
                fixpoint.start(state, &mut self.pool).await?;
                false
            } else if self.is_new_model(state)? {
                return Ok(true);
            } else {
                true
            };
        }
    }

    fn is_new_model(&mut self, state: &mut State) -> Result<bool, Diagnostic> {
        let mut model = 0;
        for &relation in &self.changing {
            if state.program.predicates.get(relation).is_some_and(|predicate| predicate.shown) {
                let tuples = state.store.relations[relation].table();
                model ^= tuples.rows().fold(0, |set, tuple| set ^ fingerprint::of_tuple(relation, tuple));
                state.meter.charge(tuples.len() as u64);
            }
        }
        self.check_memory(state)?;
        Ok(if self.are_runs_distinct { !self.models.contains(&model) } else { self.models.insert(model) })
    }

    fn check_memory(&self, state: &State) -> Result<(), Diagnostic> {
        state.gauge.check_room(
            FINGERPRINT_SIZE * (self.models.len() + self.states.as_ref().map_or(0, FxHashSet::len)),
        )
    }

    fn checkpoint(&self, state: &State) -> Checkpoint {
        let lengths = self.changing.iter().map(|&relation| state.store.relations[relation].len()).collect();
        Checkpoint { lengths, size: state.gauge.mark() }
    }

    fn restore(&self, state: &mut State, checkpoint: &Checkpoint) {
        for (&relation, &length) in self.changing.iter().zip(&checkpoint.lengths) {
            state.store.relations[relation].truncate(length);
        }
        state.gauge.reset(checkpoint.size);
    }

    /// Makes one choice. False if no run from here gives anything new.
    async fn choose(&mut self, state: &mut State) -> Result<bool, Diagnostic> {
        let level = self.pool.waiting.iter().map(|candidate| candidate.level).min().unwrap_or(0);
        let is_eligible = |candidate: &Waiting| candidate.level == level && candidate.mood == Mood::Awake;
        let Some(first) = self.pool.waiting.iter().position(is_eligible) else { return Ok(false) };
        let is_tie = self.pool.waiting[first + 1..].iter().any(is_eligible);
        if is_tie && (self.was_reached(state)? || !self.sleepers_have_rivals(state).await) {
            return Ok(false);
        }
        // Settling a sleeper's fate first finds the dead ends soonest.
        let choosers = &self.fixpoints[self.entered - 1].0.choosers;
        let rival =
            self.pool.sleepers().next().and_then(|sleeper| self.pool.rival(state, choosers, sleeper, 0));
        let taken = rival.filter(|&rival| is_eligible(&self.pool.waiting[rival])).unwrap_or(first);
        let branch = is_tie.then(|| Branch {
            checkpoint: self.checkpoint(state),
            entered: self.entered,
            history: self.history,
            pool: self.pool.clone(),
        });
        self.commit(state, self.pool.waiting[taken]).await?;
        if let Some(mut branch) = branch {
            let fixpoint = &self.fixpoints[self.entered - 1].0;
            let is_overtaken =
                !fixpoint.is_linear() || self.pool.waiting.iter().any(|next| next.level < level);
            let stays_awake = level > 0 && fixpoint.is_recursive() && is_overtaken;
            if stays_awake {
                self.states.get_or_insert_default();
            }
            branch.pool.waiting[taken].mood = if stays_awake { Mood::Tried } else { Mood::Asleep };
            state.gauge.add(branch.pool.waiting.len() * size_of::<Waiting>() / 4 + self.changing.len())?;
            self.branches.push(branch);
        }
        Ok(true)
    }

    async fn commit(&mut self, state: &mut State, candidate: Waiting) -> Result<(), Diagnostic> {
        let fixpoint = &mut self.fixpoints[self.entered - 1].0;
        let chooser = &fixpoint.choosers[candidate.chooser];
        let tuple = self.pool.tuple(state, candidate).to_vec();
        self.history ^= fingerprint::of_tuple(chooser.chosen, &tuple);
        state.store.relations[chooser.chosen].push(&tuple);
        let offered = self.pool.offered[candidate.chooser];
        self.pool.waiting.retain_mut(|other| {
            if other.mood == Mood::Tried {
                other.mood = Mood::Awake;
            }
            other.chooser != candidate.chooser
                || (other.row != candidate.row
                    && chooser.broken_goal(&tuple, state.store.row(offered, other.row)).is_none())
        });
        fixpoint.follow(candidate.chooser, &tuple, false, state, &mut self.pool).await
    }

    fn was_reached(&mut self, state: &State) -> Result<bool, Diagnostic> {
        self.check_memory(state)?;
        let Some(states) = &mut self.states else { return Ok(false) };
        let moods =
            self.pool.waiting.iter().filter(|candidate| candidate.mood != Mood::Awake).map(|&candidate| {
                let member = fingerprint::of_tuple(
                    self.pool.offered[candidate.chooser],
                    self.pool.tuple(state, candidate),
                );
                member.rotate_left(candidate.mood as u32)
            });
        Ok(!states.insert(moods.fold(self.history, |set, member| set ^ member)))
    }

    /// False only if some sleeper can never be ruled out. To see what may yet come, it takes every candidate
    /// at once, whether or not they conflict, and then undoes that.
    async fn sleepers_have_rivals(&mut self, state: &mut State) -> bool {
        let fixpoint = &self.fixpoints[self.entered - 1].0;
        let is_alone = |&sleeper: &Waiting| self.pool.rival(state, &fixpoint.choosers, sleeper, 0).is_none();
        let mut alone: Vec<Waiting> = self.pool.sleepers().filter(is_alone).collect();
        if alone.is_empty() || !fixpoint.is_recursive() {
            return alone.is_empty();
        }
        let (checkpoint, warnings) = (self.checkpoint(state), state.store.zero_divisions.clone());
        let fixpoint = &mut self.fixpoints[self.entered - 1].0;
        let mut pool = self.pool.clone();
        // Without the dependencies the candidates may never end. Giving up only forgoes the cut.
        let patience = 16 * pool.waiting.len() + 2000;
        let mut next = 0;
        while let Some(&candidate) = pool.waiting.get(next).filter(|_| !alone.is_empty()) {
            next += 1;
            if candidate.mood == Mood::Asleep || alone.iter().all(|sleeper| sleeper.level < candidate.level) {
                continue;
            }
            let (tuple, known) = (pool.tuple(state, candidate).to_vec(), pool.waiting.len());
            // A fault in a run that may be impossible is no error.
            if known > patience
                || fixpoint.follow(candidate.chooser, &tuple, false, state, &mut pool).await.is_err()
            {
                alone.clear();
            }
            alone.retain(|&sleeper| pool.rival(state, &fixpoint.choosers, sleeper, known).is_none());
        }
        self.restore(state, &checkpoint);
        state.store.zero_divisions = warnings;
        alone.is_empty()
    }
}
