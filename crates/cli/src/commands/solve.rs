//! `groundwork solve`.

use std::mem::ManuallyDrop;

use groundwork_protocol::{Event, Goal};

use super::{conclude, note, open};
use crate::arguments::Solve;
use crate::report::{self, Extra, Style};
use crate::{outside, supervisor};

pub(super) fn solve(arguments: Solve) -> ! {
    let goal = arguments.goal();
    let solver = arguments.solver.as_deref().map(outside::Solver::new);
    let style = Style {
        format: arguments.format,
        stats: arguments.stats,
        verdict: true,
        several: goal != Goal::One,
        counting: goal == Goal::Count,
    };
    conclude(style, arguments.search.applied_to(arguments.effort.settings()), move |settings| {
        let session = open(&arguments.input, settings)?;
        let mut run = ManuallyDrop::new(match solver {
            Some(solver) => session.solve_outside(goal, solver),
            None => session.solve(goal, false),
        });
        let watcher = run.watcher();
        loop {
            if supervisor::interrupted() {
                run.interrupt();
            }
            match run.step() {
                Event::Progress(_) => note(&watcher),
                Event::Model(model) => report::lock().model(&model),
                Event::Scene(_) => {}
                Event::Finished(outcome) => return Ok((outcome, Extra::default())),
            }
        }
    })
}
