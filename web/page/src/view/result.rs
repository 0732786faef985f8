//! The right pane: status, picture and sizes. A result of other text than the editor's is always marked as that.

use groundwork_protocol::{Diagnostic, EngineChoice, Severity, Status};
use groundwork_web_classroom::Tool;
use yew::prelude::*;

use super::dialogs::ENGINES;
use super::{Dialog, icons};
use crate::app::App;
use crate::editor::MAX_PROBLEMS;
use crate::project::is_same_program;
use crate::solving::Run;
use crate::wording::{counted, duration};

impl App {
    pub(super) fn result_pane(&self) -> Html {
        let run = self.solver.run.as_ref();
        let old_picture =
            self.solver.drawn.as_ref().is_some_and(|drawn| !is_same_program(&drawn.job, &self.project.job));
        let stale = old_picture || !self.is_result_current();
        html! {
            <section class="result" aria-label="Result" data-stale={stale.to_string()} data-busy={self.is_running().to_string()}>
                { self.status_bar() }
                <div class="explanations" role="group" aria-label="Messages">{ run.map(|run| self.explanations(run)) }</div>
                <div class="stage">
                    <div class="stage-content">{ self.stage() }</div>
                    if stale {
                        <p class="stale">
                            { "This result is from before your last change." }
                            if !self.is_running() {
                                { self.button("Refresh", Self::run).html() }
                            }
                        </p>
                    }
                </div>
                <p class="sizes">{ run.map(sizes) }</p>
            </section>
        }
    }

    /// Why there is no answer, or not the whole of it.
    fn explanations(&self, run: &Run) -> Html {
        let Some((outcome, _)) = &run.outcome else { return Html::default() };
        let cut_short = run.setback.as_ref().or(outcome.diagnostics.last().filter(|_| outcome.cut_short));
        let is_error =
            |problem: &&Diagnostic| problem.severity == Severity::Error && outcome.status == Status::Error;
        let problems = outcome.diagnostics.iter().filter(is_error).take(MAX_PROBLEMS).chain(cut_short);
        let items: Vec<Html> = problems.map(|problem| self.problem(problem, &run.job, true)).collect();
        let adjust =
            self.button("Adjust limits", |app| app.show_dialog(Dialog::Settings)).icon(icons::SETTINGS);
        html! {
            <>
                if outcome.status == Status::Unsatisfiable && self.classroom.tool() == Tool::Run {
                    <p class="verdict">
                        { "The rules cannot all hold: every possibility has been ruled out. " }
                        { self.button("Show why", |app| app.open_tool(Tool::Why)).html() }
                    </p>
                }
                <ul hidden={items.is_empty()}>{ items }</ul>
                { cut_short.filter(|reason| reason.message.contains("limit")).map(|_| adjust.html()).unwrap_or_default() }
            </>
        }
    }
}

fn sizes(run: &Run) -> Html {
    let finished = run.outcome.as_ref().filter(|_| run.activity().is_none());
    let stats = finished.map_or(&run.progress.stats, |(outcome, _)| &outcome.stats);
    let counts = [
        (stats.atoms, "atom"),
        (stats.variables, "variable"),
        (stats.constraints, "constraint"),
        (stats.decisions, "decision"),
        (stats.conflicts, "conflict"),
    ];
    let mut parts: Vec<String> =
        counts.iter().filter(|(count, _)| *count > 0).map(|&(count, noun)| counted(count, noun)).collect();
    if finished.is_some() && !parts.is_empty() {
        parts.push(format!("grounding {}", duration(stats.ground_seconds)));
        parts.push(format!("search {}", duration(stats.search_seconds)));
    }
    let engine = ENGINES
        .iter()
        .find(|&&(engine, _)| engine == run.job.settings.engine && engine != EngineChoice::Auto);
    parts.extend(engine.map(|(_, name)| format!("engine {name}")));
    parts.into_iter().map(|part| html! { <span>{ part }</span> }).collect()
}
