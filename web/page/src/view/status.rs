//! The bar above the picture: what is happening or was found, and the way through the models.

use groundwork_protocol::{Outcome, Phase, Status};
use yew::prelude::*;

use super::icons::{self, icon};
use crate::app::App;
use crate::solving::{Purpose, Run};
use crate::wording::{counted, duration, grouped};

/// The `data-status` attribute, an icon and a headline.
type Summary = (&'static str, &'static str, &'static str);

fn summary(run: Option<&Run>) -> Summary {
    let Some(run) = run else { return ("idle", icons::RUN, "Ready") };
    let doing = match (run.activity(), &run.outcome, run.progress.phase) {
        (None, Some((outcome, _)), _) => return verdict(outcome),
        (_, _, Phase::Reading) => "Reading",
        (_, _, Phase::Grounding) => "Grounding",
        (Some((Purpose::Count, _)), ..) => "Counting",
        (Some((Purpose::First, _)), ..) if !run.costs.is_empty() => "Optimising",
        _ => "Searching",
    };
    ("running", icons::SPINNER, doing)
}

fn verdict(outcome: &Outcome) -> Summary {
    match outcome.status {
        Status::Satisfiable if outcome.cost.is_some() => ("satisfiable", icons::WARNING, "Best so far"),
        Status::Satisfiable => ("satisfiable", icons::CHECK, "Solved"),
        Status::Optimal => ("optimal", icons::CHECK, "Optimal"),
        Status::Unsatisfiable => ("unsatisfiable", icons::NONE, "No model"),
        Status::Unknown => ("unknown", icons::WARNING, "No answer"),
        Status::Error => ("error", icons::ERROR, "Error"),
    }
}

impl App {
    pub(super) fn status_bar(&self) -> Html {
        let run = self.solver.run.as_ref();
        let (status, symbol, headline) = summary(run);
        html! {
            <div class="status-bar">
                <div class="status" role="status" data-status={status}>{ icon(symbol) }{ headline }</div>
                { run.map(cost).unwrap_or_default() }
                <span class="elapsed">{ run.map(elapsed) }</span>
                { run.filter(|run| run.can_page() && self.classroom.follows_pager()).map(|run| self.pager(run)).unwrap_or_default() }
            </div>
        }
    }

    fn pager(&self, run: &Run) -> Html {
        let count = self
            .button("Count all", Self::count_models)
            .disabled(run.models.is_counted() || self.is_running());
        html! {
            <div class="pager" role="group" aria-label="Models">
                { self.button("Previous model", Self::previous_model).only_icon(icons::LEFT).disabled(!run.models.has_previous()).html() }
                <span class="position" aria-live={(!self.is_running()).then_some("polite")}>{ run.models.position() }</span>
                { self.button("Next model", Self::next_model).only_icon(icons::RIGHT).disabled(!run.has_next()).html() }
                { count.class("count").html() }
            </div>
        }
    }
}

fn elapsed(run: &Run) -> String {
    match (run.activity(), &run.outcome) {
        (Some((Purpose::Count, seconds)), _) => {
            format!("{} · {}", counted(run.progress.models, "model"), duration(seconds))
        }
        (Some((_, seconds)), _) => duration(seconds),
        (None, Some((outcome, seconds))) if outcome.status != Status::Error => duration(*seconds),
        _ => String::new(),
    }
}

/// The best cost, and a line of how it got there.
fn cost(run: &Run) -> Html {
    let (Some(&first), Some(&last)) = (run.costs.first(), run.costs.last()) else { return Html::default() };
    let mut steps = String::new();
    for (position, &cost) in run.costs.iter().enumerate() {
        let above_lowest = cost.abs_diff(first.min(last)) as f64 / first.abs_diff(last).max(1) as f64;
        let y = (22.0 - above_lowest * 20.0) as usize;
        steps += &format!(
            "{}{y}H{}",
            if position == 0 { "M0 " } else { "V" },
            (position + 1) * 100 / run.costs.len()
        );
    }
    let signed = |cost: i64| format!("{}{}", if cost < 0 { "−" } else { "" }, grouped(cost.unsigned_abs()));
    html! {
        <div class="cost">
            <span>{ "cost " }<b>{ signed(last) }</b></span>
            if run.costs.len() > 1 {
                <svg viewBox="0 0 100 24" role="img" aria-label={format!("from {}", signed(first))}><path d={steps} /></svg>
            }
        </div>
    }
}
