//! The steps of a search or greedy run so far, the one on show, and what the picture looks like at it.

use std::rc::Rc;

use gloo_timers::callback::Interval;
use groundwork_protocol::classroom::{Question, Step, StepKind};
use groundwork_protocol::{Atom, Model, Place, Relation};
use groundwork_web_pictures::Mark;

use crate::{Classroom, Marks, mark_all};

/// Names, and milliseconds a step.
pub(crate) const SPEEDS: [(&str, u32); 4] =
    [("Slow", 2500), ("Normal", 1000), ("Fast", 300), ("Fastest", 60)];
/// More steps are asked for when fewer than these lie ahead.
const STEPS_AHEAD: usize = 50;

pub(crate) struct Stepper {
    pub(crate) steps: Vec<Step>,
    pub(crate) at: usize,
    /// A position in [`SPEEDS`].
    pub(crate) speed: usize,
    pub(crate) lookahead: bool,
    player: Option<Interval>,
}

impl Default for Stepper {
    fn default() -> Self {
        Self { steps: Vec::new(), at: 0, speed: 1, lookahead: false, player: None }
    }
}

impl Stepper {
    pub(crate) fn clear(&mut self) {
        *self = Self { speed: self.speed, lookahead: self.lookahead, ..Self::default() };
    }

    pub(crate) fn pause(&mut self) {
        self.player = None;
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.player.is_some()
    }

    pub(crate) fn current(&self) -> Option<&Step> {
        self.steps.get(self.at)
    }

    pub(crate) fn has_all_steps(&self) -> bool {
        self.steps.last().is_some_and(|step| step.kind == StepKind::End)
    }

    /// The assignments in force, each with the kind of step that made it.
    fn in_force(&self) -> Vec<(&Atom, bool, StepKind)> {
        let mut in_force = Vec::new();
        for step in self.steps.iter().take(self.at + 1) {
            in_force.truncate(step.keep as usize);
            in_force.extend(step.assigned.iter().map(|(atom, value)| (atom, *value, step.kind)));
        }
        in_force
    }
}

impl Classroom {
    pub(crate) fn ask_for_steps(&mut self) {
        self.ask(Question::Steps { pins: self.pins.clone(), lookahead: self.stepper.lookahead });
    }

    fn go_to(&mut self, step: usize) {
        let stepper = &mut self.stepper;
        stepper.at = step.min(stepper.steps.len().saturating_sub(1));
        let is_running_out = stepper.at + STEPS_AHEAD >= stepper.steps.len() && !stepper.has_all_steps();
        if is_running_out && !self.asker.is_busy && self.asker.setback.is_none() {
            self.ask(Question::MoreSteps);
        }
    }

    pub(crate) fn jump_to(&mut self, step: usize) {
        self.stepper.pause();
        self.go_to(step);
    }

    pub(crate) fn step_by_hand(&mut self, forward: bool) {
        self.jump_to(self.stepper.at.saturating_add_signed(if forward { 1 } else { -1 }));
    }

    /// From the start again, if it is at the end. It pauses by itself at each model.
    pub(crate) fn play(&mut self) {
        if self.stepper.current().is_some_and(|step| step.kind == StepKind::End) {
            self.stepper.at = 0;
        }
        let tick = self.callback(|classroom, ()| classroom.tick());
        self.stepper.player = Some(Interval::new(SPEEDS[self.stepper.speed].1, move || tick.emit(())));
        self.tick();
    }

    fn tick(&mut self) {
        if self.stepper.is_playing() {
            self.go_to(self.stepper.at + 1);
        }
        let is_milestone =
            self.stepper.current().is_some_and(|step| matches!(step.kind, StepKind::Model | StepKind::End));
        if is_milestone || (self.asker.setback.is_some() && self.stepper.at + 1 >= self.stepper.steps.len()) {
            self.stepper.pause();
        }
    }

    pub(crate) fn step_display(&self, marks: &mut Marks, lit: &mut Vec<Place>) -> Option<Rc<Model>> {
        let step = self.stepper.current()?;
        lit.extend(step.line.place);
        if self.is_greedy_run() {
            step.queue
                .iter()
                .skip(1)
                .for_each(|candidate| mark_all(marks, &candidate.atoms, Mark::Candidate));
            step.dropped.iter().for_each(|candidate| mark_all(marks, &candidate.atoms, Mark::Dropped));
            mark_all(marks, &step.line.atoms, Mark::Chosen);
            return self.partial_model();
        }
        marks.extend(self.stepper.in_force().into_iter().map(|(atom, value, kind)| {
            let if_true = if kind == StepKind::Decide { Mark::Decided } else { Mark::Propagated };
            (atom.clone(), if value { if_true } else { Mark::Excluded })
        }));
        if step.kind == StepKind::Conflict {
            mark_all(marks, &step.line.atoms, Mark::Conflict);
        }
        None
    }

    fn partial_model(&self) -> Option<Rc<Model>> {
        let mut atoms: Vec<&Atom> =
            self.stepper.in_force().into_iter().map(|assignment| assignment.0).collect();
        atoms.sort_unstable();
        atoms.dedup();
        let shown = self.subject.as_ref()?.scene.predicates.iter().filter(|info| info.shown);
        let relations = shown.map(|info| {
            let mut relation = Relation { name: info.name.clone(), arity: info.arity, ..Relation::default() };
            for atom in atoms.iter().filter(|atom| atom.predicate == info.name) {
                relation.cells.extend_from_slice(&atom.arguments);
                relation.len += 1;
            }
            relation
        });
        Some(Rc::new(Model { relations: relations.collect(), cost: None }))
    }
}
