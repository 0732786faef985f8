//! The stepper's sentence and controls, and beside the picture its search tree or its candidates.

use groundwork_protocol::classroom::{Line, StepKind};
use groundwork_web_controls::{grouped, icons, select, switch};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::Classroom;
use crate::frame::{all, code, group, heading, paragraph};
use crate::stepper::SPEEDS;

fn name(kind: StepKind) -> &'static str {
    match kind {
        StepKind::Start => "start",
        StepKind::Decide => "guess",
        StepKind::Propagate => "propagate",
        StepKind::Conflict => "conflict",
        StepKind::Backtrack => "backtrack",
        StepKind::Choose => "choose",
        StepKind::Model => "model",
        StepKind::End => "end",
    }
}

fn candidates(class: &'static str, title: &str, lines: &[Line], total: usize) -> Html {
    let mut rows: Vec<Html> = lines
        .iter()
        .map(|line| group("candidate", vec![code(&line.text), paragraph("kind", &line.note)]))
        .collect();
    rows.extend(
        (total > lines.len())
            .then(|| paragraph("kind", &format!("and {} more", grouped((total - lines.len()) as u64)))),
    );
    html! { <section {class} aria-label={title.to_owned()} tabindex="0">{ heading(title) }{ rows }</section> }
}

impl Classroom {
    pub(crate) fn step_panel(&self) -> Html {
        if self.is_greedy_run() {
            let Some(step) = self.stepper.current() else { return Html::default() };
            let queue = candidates("candidates queue", "Candidates", &step.queue, step.line.number as usize);
            return all(vec![queue, candidates("candidates dropped", "Dropped", &step.dropped, 0)]);
        }
        let set_lookahead = self.callback(|classroom, on| {
            classroom.stepper.lookahead = on;
            classroom.start();
        });
        let lookahead = html! {
            <label title="Test the most constrained atoms before each guess">
                { "Look ahead" }{ switch(self.stepper.lookahead, set_lookahead) }
            </label>
        };
        all(vec![
            group("row headline", vec![heading("Search tree"), lookahead]),
            self.tree(),
            self.pin_list(&self.pins, &[]),
        ])
    }

    pub(crate) fn step_bar(&self) -> Html {
        let stepper = &self.stepper;
        let (at, last) = (stepper.at, stepper.steps.len().saturating_sub(1));
        let (kind, text) = stepper.current().map_or(("start", ""), |step| (name(step.kind), &step.line.text));
        let play = match stepper.is_playing() {
            true => self.button("Pause", |classroom| classroom.stepper.pause()).only_icon(icons::PAUSE),
            false => self.button("Play", Self::play).only_icon(icons::RUN),
        };
        let step = |label, forward| self.button(label, move |classroom| classroom.step_by_hand(forward));
        let scrub = self.callback(|classroom, event: InputEvent| {
            classroom.jump_to(event.target_unchecked_into::<HtmlInputElement>().value_as_number() as usize);
        });
        let set_speed = self.callback(|classroom, speed| {
            classroom.stepper.speed = speed;
            if classroom.stepper.is_playing() {
                classroom.play();
            }
        });
        let more = if stepper.has_all_steps() { "" } else { "+" };
        let controls = vec![
            step("Step back", false).only_icon(icons::LEFT).disabled(at == 0).html(),
            play.class("primary icon-only").html(),
            step("Step forward", true).only_icon(icons::RIGHT).disabled(at == last).html(),
            html! { <input type="range" aria-label="Step" max={last.to_string()} value={at.to_string()} oninput={scrub} /> },
            paragraph("position", &format!("{} of {}{more}", grouped(at as u64), grouped(last as u64))),
            html! { <label><span>{ "Speed" }</span>{ select(&SPEEDS.map(|speed| speed.0), stepper.speed, set_speed) }</label> },
        ];
        html! {
            <div class="step-bar" data-kind={kind}>
                <div class="narration" aria-live={if stepper.is_playing() { "off" } else { "polite" }}>
                    { paragraph("chip", kind) }{ paragraph("sentence", text) }
                </div>
                { group("step-controls", controls) }
            </div>
        }
    }
}
