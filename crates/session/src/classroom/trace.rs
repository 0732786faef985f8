//! Runs the dpll engine on the program as written, no further than the steps that were asked for.

use groundwork_protocol::classroom::{Pin, StepKind};
use groundwork_slices::Meter;
use groundwork_solve::{Answer, Checker, Dpll, Engine, Fault};

use super::desk::{Desk, refusal};
use super::narrator::{Narrator, remark};
use super::phrases::counted;
use crate::Halt;
use crate::grounded::Purpose;

const MOST_STEPS: usize = 10_000;
/// Over all steps.
const MOST_ASSIGNMENTS: usize = 500_000;
/// How far the engine runs ahead of the steps.
const WORK_AHEAD: u64 = 2000;

impl Desk {
    pub(super) async fn step_through_search(&self, pins: &[Pin], lookahead: bool) -> Result<(), Halt> {
        let glossary = self.glossary(Purpose::Explanation).await?;
        let (grounded, meter) = (&*glossary.grounded, &self.cx.meter);
        let open = grounded.open_pins(pins);
        let open = open.map_err(|pin| {
            refusal(format!("the pin on {} cannot hold, whatever is guessed", pins[pin].atom))
        })?;
        let mut dpll = Dpll::new(grounded.theory.clone(), self.cx.settings().seed, meter).await;
        dpll.set_lookahead(lookahead);
        dpll.assume(&open.lits);
        dpll.take_steps();
        let mut checker = Checker::new(&grounded.theory);
        let mut narrator = Narrator::new(&glossary);
        let (mut batch, mut steps, mut assignments, mut models, mut best) = (Vec::new(), 0, 0, 0, None);
        let (mut in_force, mut depth) = (0, 0);
        let ending = 'search: loop {
            let answer =
                self.checked(dpll.search(&Meter::with_budget(WORK_AHEAD)).map_err(Fault::from), &glossary)?;
            let mut told = narrator.tell(&dpll.take_steps());
            if answer == Answer::Model {
                let check = checker.check(&grounded.theory, dpll.model());
                self.checked(check.map_err(Fault::from), &glossary)?;
                models += 1;
                let cost = grounded.theory.objective.as_ref().map(|objective| objective.cost(dpll.model()));
                cost.into_iter().for_each(|cost| dpll.require_cost_below(cost));
                best = cost.map(|cost| grounded.user_cost(cost));
                told.push(narrator.model(models, best));
            }
            for step in told {
                (steps, assignments) = (steps + 1, assignments + step.assigned.len());
                if steps > MOST_STEPS || assignments > MOST_ASSIGNMENTS {
                    break 'search format!(
                        "The trace ends after {}, though the search would go on.",
                        counted(steps - 1, "step")
                    );
                }
                (in_force, depth) = (step.keep as usize + step.assigned.len(), step.line.number);
                self.add_step(&mut batch, step).await;
            }
            meter.spend(10 * WORK_AHEAD).await;
            if answer == Answer::Exhausted {
                break match (models, best) {
                    (0, _) => "No guess is left to take back, so there is no model.".into(),
                    (_, Some(best)) => format!("No guess is left to take back, so {best} is the optimum."),
                    _ => format!(
                        "No guess is left to take back. The search found {}.",
                        counted(models, "model")
                    ),
                };
            }
        };
        self.add_step(&mut batch, remark(StepKind::End, ending, in_force, depth)).await;
        Ok(())
    }
}
