//! The run of a Choice Datalog job: the fixpoint gives the models, with no search engine.

use std::rc::Rc;

use groundwork_ground::{ChoiceModels, ChoiceOptions, varying};
use groundwork_program::Program;
use groundwork_protocol::{Event, Model};
use groundwork_syntax::{Diagnostic, Severity};

use super::Runner;
use crate::grounded::shown;
use crate::scene::choice_scene;
use crate::{Halt, values};

impl Runner {
    pub(super) async fn choose(&self, program: Rc<Program>) -> Result<(), Halt> {
        let cx = &self.cx;
        if self.outside.is_some() {
            cx.warn(&[Diagnostic::new(
                Severity::Warning,
                None,
                "Choice Datalog needs no solver, so none was run",
            )]);
        }
        let progress = cx.enter_grounding(&program).await;
        let options = ChoiceOptions { limits: cx.ground_limits(), seed: cx.settings().seed, record: None };
        let mut models = ChoiceModels::new(program.clone(), options, progress, cx.meter.clone());
        let shown = shown(&program);
        let varies = varying(&program);
        let is_only_model = shown.iter().all(|&(id, _)| !varies[id]);

        for number in 0..self.most_models() {
            let next = models.next().await;
            cx.warn(&models.warnings());
            if !next.map_err(|diagnostic| cx.session.halt(diagnostic))? {
                return self.conclude(true).await;
            }
            if self.wants_scene && number == 0 {
                self.emit(Event::Scene(choice_scene(&program, models.values(), |id| models.tuples(id))))
                    .await;
            }
            let relation =
                |&(id, predicate)| values::relation(models.values(), predicate, models.tuples(id).rows());
            self.found(|| Model { relations: shown.iter().map(relation).collect(), cost: None }).await;
            if is_only_model {
                return self.conclude(true).await;
            }
        }
        self.conclude(false).await
    }
}
