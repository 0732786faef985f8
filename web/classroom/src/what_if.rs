//! What if: the pins, a model that obeys them, and what they force and rule out.

use std::rc::Rc;

use groundwork_protocol::classroom::{Pin, Question, Reply};
use groundwork_protocol::{Atom, Model};
use groundwork_web_controls::{counted, grouped, icons};
use groundwork_web_pictures::Mark;
use yew::prelude::*;

use crate::frame::{all, code, group, heading, paragraph};
use crate::{Classroom, Marks, Tool, mark_all};

#[derive(Default)]
pub(crate) struct WhatIf {
    /// The pins that the rest is about.
    pins: Vec<Pin>,
    /// Models before the one asked for.
    skip: u32,
    model: Option<Rc<Model>>,
    /// The model is of other pins, and stays only so that the picture does not flash.
    is_outdated: bool,
    is_optimal: bool,
    /// The number of models, and whether that is all.
    count: Option<(u32, bool)>,
    shading: Option<Shading>,
}

struct Shading {
    forced: Vec<Atom>,
    impossible: Vec<Atom>,
    complete: bool,
}

impl WhatIf {
    pub(crate) fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Model(model) => (self.model, self.is_outdated) = (Some(Rc::new(model)), false),
            Reply::Optimal => self.is_optimal = true,
            Reply::Count { models, complete } => self.count = Some((models, complete)),
            // Paging asks again, and must not take away what is known.
            Reply::Shading { forced, impossible, complete } if !self.is_shaded() => {
                self.shading = Some(Shading { forced, impossible, complete });
            }
            _ => {}
        }
    }

    fn is_shaded(&self) -> bool {
        self.shading.as_ref().is_some_and(|shading| shading.complete)
    }

    pub(crate) fn model_under(&self, pins: &[Pin]) -> Option<Rc<Model>> {
        self.model.clone().filter(|_| self.pins == pins && !self.is_outdated)
    }

    fn has_next(&self) -> bool {
        let is_pageable = self.model.as_ref().is_some_and(|model| model.cost.is_none());
        is_pageable && self.count.is_some_and(|(models, _)| self.skip + 1 < models)
    }
}

impl Classroom {
    pub(crate) fn ask_what_if(&mut self, skip: u32) {
        let known = &mut self.what_if;
        if known.pins != self.pins {
            *known = WhatIf {
                pins: self.pins.clone(),
                model: known.model.take(),
                is_outdated: true,
                ..WhatIf::default()
            };
        }
        (known.skip, known.is_optimal) = (skip, false);
        self.ask(Question::WhatIf { pins: self.pins.clone(), skip });
    }

    pub(crate) fn turn_model(&mut self, forward: bool) {
        match self.what_if.skip {
            skip if forward && self.what_if.has_next() => self.ask_what_if(skip + 1),
            skip @ 1.. if !forward => self.ask_what_if(skip - 1),
            _ => {}
        }
    }

    /// Without `required`, takes the pin away. A search that is being stepped through starts again under the pins.
    pub(crate) fn pin(&mut self, atom: &str, required: Option<bool>) {
        self.pins.retain(|pin| pin.atom != atom);
        self.pins.extend(required.map(|required| Pin { atom: atom.into(), required }));
        self.open(if self.tool == Tool::Step && !self.is_greedy_run() { Tool::Step } else { Tool::WhatIf });
    }

    pub(crate) fn what_if_display(&self, marks: &mut Marks) -> Option<Rc<Model>> {
        if let Some(Shading { forced, impossible, .. }) = &self.what_if.shading {
            mark_all(marks, forced, Mark::Forced);
            mark_all(marks, impossible, Mark::Impossible);
        }
        self.what_if.model.clone().filter(|_| self.asker.is_busy || !self.what_if.is_outdated)
    }

    pub(crate) fn what_if_panel(&self) -> Html {
        if self.explanation.is_some() {
            return self.conflict_panel(&self.pins);
        }
        let known = &self.what_if;
        let count = known.count.map(|(models, complete)| match complete {
            true => counted(models.into(), "model"),
            false => format!("At least {}", counted(models.into(), "model")),
        });
        let cost = known.model_under(&self.pins).and_then(|model| model.cost);
        let pager = match cost {
            Some(cost) if known.is_optimal => paragraph("best", &format!("The best has cost {cost}.")),
            Some(cost) => paragraph("best", &format!("The best so far has cost {cost}.")),
            None => {
                let turn =
                    |label, forward| self.button(label, move |classroom| classroom.turn_model(forward));
                let position = paragraph("", &format!("Model {}", grouped(u64::from(known.skip) + 1)));
                let previous = turn("Previous model under the pins", false)
                    .only_icon(icons::LEFT)
                    .disabled(known.skip == 0);
                let next = turn("Next model under the pins", true)
                    .only_icon(icons::RIGHT)
                    .disabled(!known.has_next());
                group("row", vec![position, previous.html(), next.html()])
            }
        };
        let shading = known.shading.as_ref().map(|Shading { forced, impossible, complete }| {
            if forced.is_empty() && impossible.is_empty() && *complete {
                return "Nothing is forced, and nothing is impossible.".into();
            }
            let (forced, impossible) =
                (counted(forced.len() as u64, "atom"), grouped(impossible.len() as u64));
            let so_far = if *complete { "" } else { ", so far" };
            let cost = if cost.is_some() { ", whatever the cost" } else { "" };
            format!("{forced} forced and {impossible} impossible{cost}{so_far}.")
        });
        let hint = match self.pins.len() {
            0 => "Click a square, node, edge or table row to require or forbid it.",
            _ => "Click something impossible to ask why not.",
        };
        all(vec![
            group("row headline", vec![heading(count.as_deref().unwrap_or("Models")), pager]),
            paragraph("summary shading", &shading.unwrap_or_default()),
            self.pin_list(&self.pins, &[]),
            paragraph("summary", hint),
        ])
    }

    /// `clashing` are positions in `pins`. One that is only supposed, for a question, cannot be removed.
    pub(crate) fn pin_list(&self, pins: &[Pin], clashing: &[u32]) -> Html {
        let row = |(pin, position): (&Pin, u32)| {
            let (atom, is_pinned) = (pin.atom.clone(), self.pins.contains(pin));
            let remove =
                self.button(format!("Remove the pin on {atom}"), move |classroom| classroom.pin(&atom, None));
            let kind = match (is_pinned, pin.required) {
                (true, true) => "required",
                (true, false) => "forbidden",
                (false, true) => "if true",
                (false, false) => "if false",
            };
            let mut parts = vec![code(&pin.atom), paragraph("kind", kind)];
            let clashes = clashing.contains(&position);
            parts.extend(clashes.then(|| paragraph("chip", "clashes")));
            let remove = is_pinned.then(|| remove.only_icon(icons::CLOSE).html());
            group(
                if clashes { "pin clashing" } else { "pin" },
                vec![group("pinned", parts), remove.unwrap_or_default()],
            )
        };
        let mut rows: Vec<Html> = pins.iter().zip(0..).map(row).collect();
        let clear = self.button("Remove all pins", |classroom| {
            classroom.pins.clear();
            classroom.open(classroom.tool);
        });
        rows.extend((self.pins.len() > 1).then(|| clear.class("quiet").html()));
        group("pins", rows)
    }
}
