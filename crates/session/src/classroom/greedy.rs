//! The steps of a Choice Datalog run: the candidates, the one chosen, and those dropped.

use groundwork_ground::{self as ground, Candidate, ChoiceModels, ChoiceOptions, DropReason, Record};
use groundwork_program::{Head, PredicateId, Program, Sense};
use groundwork_protocol::classroom::{Line, Step, StepKind};
use groundwork_protocol::{Atom, Model};

use super::desk::Desk;
use super::narrator::remark;
use super::phrases::{self, counted};
use crate::grounded::shown;
use crate::{Halt, Session, values};

const MOST_CHOICES: usize = 2000;

pub(super) fn choice_model(program: &Program, models: &ChoiceModels) -> Model {
    let relation = |(id, predicate)| values::relation(models.values(), predicate, models.tuples(id).rows());
    Model { relations: shown(program).into_iter().map(relation).collect(), cost: None }
}

impl Desk {
    /// With `record`, keeps its derivations and up to that many steps.
    pub(super) async fn first_choice_model(&self, record: Option<usize>) -> Result<ChoiceModels, Halt> {
        let cx = &self.cx;
        let program = cx.program()?;
        let progress = cx.enter_grounding(&program).await;
        let options = ChoiceOptions { limits: cx.ground_limits(), seed: cx.settings().seed, record };
        let mut models = ChoiceModels::new(program, options, progress, cx.meter.clone());
        models.next().await.map_err(|diagnostic| cx.session.halt(diagnostic))?;
        cx.warn(&models.warnings());
        Ok(models)
    }

    pub(super) async fn step_through_choices(&self) -> Result<(), Halt> {
        let program = self.cx.program()?;
        let models = self.first_choice_model(Some(MOST_CHOICES)).await?;
        let no_record = Record::default();
        let record = models.record().unwrap_or(&no_record);
        let lengths: Vec<usize> = (0..program.predicates.len()).map(|id| models.tuples(id).len()).collect();
        let mut teller = Teller {
            session: &self.cx.session,
            program: &program,
            models: &models,
            record,
            told: vec![0; lengths.len()],
            in_force: 0,
        };
        let mut batch = Vec::new();
        let text = "First the rules derive all that follows without a choice.".into();
        let start = teller.growth(
            StepKind::Start,
            text,
            record.steps.first().map_or(&lengths, |first| &first.lengths[0]),
        );
        self.add_step(&mut batch, start).await;
        for step in &record.steps {
            self.add_step(&mut batch, teller.choice(step)).await;
        }
        let choices = counted(record.steps.len(), "step");
        let last = if record.is_truncated {
            remark(
                StepKind::End,
                format!("The trace ends after {choices}, though the run goes on."),
                teller.in_force,
                0,
            )
        } else {
            teller.growth(
                StepKind::End,
                format!("No candidate is left, so after {choices} the model is complete."),
                &lengths,
            )
        };
        self.add_step(&mut batch, last).await;
        Ok(())
    }
}

struct Teller<'a> {
    session: &'a Session,
    program: &'a Program,
    models: &'a ChoiceModels,
    record: &'a Record,
    /// For each predicate, the rows that steps have assigned.
    told: Vec<usize>,
    in_force: usize,
}

impl Teller<'_> {
    fn atom(&self, predicate: PredicateId, row: usize) -> Atom {
        values::atom(
            self.models.values(),
            &self.program.predicates[predicate],
            self.models.tuples(predicate).row(row),
        )
    }

    /// A step that brings the shown predicates to these lengths.
    fn growth(&mut self, kind: StepKind, text: String, lengths: &[usize]) -> Step {
        let mut step = remark(kind, text, self.in_force, 0);
        for (id, _) in shown(self.program) {
            let rows = std::mem::replace(&mut self.told[id], lengths[id])..lengths[id];
            step.assigned.extend(rows.map(|row| (self.atom(id, row), true)));
        }
        self.in_force += step.assigned.len();
        step
    }

    fn choice(&mut self, recorded: &ground::Step) -> Step {
        let (chosen, rule) = (self.candidate(&recorded.chosen), &self.program.rules[recorded.chosen.rule]);
        let (place, line) = phrases::line_of(self.session, self.program, rule.statement);
        let waiting = counted(usize::try_from(recorded.waiting_count).unwrap_or(usize::MAX), "candidate");
        let why = match rule.choices.iter().find_map(|choice| choice.greedy) {
            _ if recorded.waiting_count == 1 => "the only candidate".into(),
            Some(Sense::Minimize) => format!("which has the least cost of {waiting}"),
            Some(Sense::Maximize) => format!("which has the greatest cost of {waiting}"),
            None => format!("though any of {waiting} would do"),
        };
        let text = phrases::sentence(&format!("{line} chooses {}, {why}", chosen.text));
        let mut step = self.growth(StepKind::Choose, text, &recorded.lengths[1]);
        step.line.place = Some(place);
        step.line.number = u32::try_from(recorded.waiting_count).unwrap_or(u32::MAX);
        step.line.atoms = chosen.atoms;
        // The data that the choice rests on: the edge along which a node is reached.
        if let Head::Atom(head) = &rule.head
            && let Some(derivation) =
                self.record.derivations.get(&(head.predicate, recorded.lengths[0][head.predicate]))
            && recorded.lengths[1][head.predicate] > recorded.lengths[0][head.predicate]
        {
            let data = derivation.premises.iter().filter(|premise| !self.program.predicates[premise.0].shown);
            step.line.atoms.extend(data.map(|&(id, row)| self.atom(id, row)));
        }
        step.queue = recorded.waiting.iter().map(|candidate| self.candidate(candidate)).collect();
        step.dropped =
            recorded.dropped.iter().map(|(candidate, reason)| self.dropped(candidate, *reason)).collect();
        step
    }

    /// Its head, with `_` for what the choice does not settle, and its cost as the note.
    fn candidate(&self, candidate: &Candidate) -> Line {
        let (program, interned) = (self.program, self.models.values());
        let Head::Atom(head) = &program.rules[candidate.rule].head else { return Line::default() };
        let predicate = program.predicates[head.predicate].name.clone();
        let arguments: Vec<_> =
            candidate.head.iter().map(|cell| cell.map(|cell| values::value(interned, cell))).collect();
        let note =
            candidate.cost.map_or_else(String::new, |cost| format!("cost {}", values::value(interned, cost)));
        if let Some(arguments) = arguments.iter().cloned().collect() {
            let atom = Atom { predicate, arguments };
            return Line { text: atom.to_string(), note, atoms: vec![atom], ..Line::default() };
        }
        let cells: Vec<_> =
            arguments.iter().map(|cell| cell.as_ref().map_or("_".into(), ToString::to_string)).collect();
        let bindings =
            phrases::bindings(program, candidate.rule, interned, candidate.bindings.iter().copied());
        Line {
            text: phrases::with(format!("{predicate}({})", cells.join(",")), &bindings),
            note,
            ..Line::default()
        }
    }

    fn dropped(&self, candidate: &Candidate, reason: DropReason) -> Line {
        let (note, place) = match reason {
            DropReason::Beaten => ("a rival is at least as good".into(), None),
            DropReason::Conflict(goal) => {
                let place = self.session.place(self.program.rules[candidate.rule].choices[goal].span);
                (format!("breaks {}", self.session.job().quote(place)), Some(place))
            }
        };
        Line { note, place, ..self.candidate(candidate) }
    }
}
