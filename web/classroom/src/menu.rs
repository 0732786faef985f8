//! The menu that a click on the picture opens: for each atom at that spot, pin it or ask about it.

use groundwork_protocol::PredicateRole;
use groundwork_protocol::classroom::Pin;
use groundwork_web_controls::grouped;
use groundwork_web_pictures::{Choice, Mark, Pick};
use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

use crate::frame::{code, group, heading, paragraph};
use crate::why::Topic;
use crate::{Classroom, Tool};

const MOST_CHOICES: usize = 200;

#[derive(Default)]
pub(crate) struct Menu {
    pick: Option<Pick>,
    dialog: NodeRef,
}

impl Menu {
    pub(crate) fn open(&mut self, pick: Pick) {
        self.pick = Some(pick);
    }

    /// Closing the element, and not merely removing it, gives the focus back to the picture.
    pub(crate) fn close(&mut self) {
        self.dialog.cast::<HtmlDialogElement>().iter().for_each(HtmlDialogElement::close);
        self.pick = None;
    }

    pub(crate) fn show(&self) {
        if let Some(dialog) =
            self.dialog.cast::<HtmlDialogElement>().filter(|dialog| !dialog.open() && self.pick.is_some())
        {
            let _ = dialog.show_modal();
        }
    }
}

impl Classroom {
    pub(crate) fn menu(&self) -> Html {
        let Some(Pick { label, choices, x, y }) = &self.menu.pick else { return Html::default() };
        let mut rows: Vec<Html> =
            choices.iter().take(MOST_CHOICES).map(|choice| self.choice(choice)).collect();
        if let more @ 1.. = choices.len().saturating_sub(MOST_CHOICES) {
            rows.push(paragraph("summary", &format!("The table has {} more.", grouped(more as u64))));
        }
        // The dialog has no padding, so it is itself the target only on its backdrop.
        let onpointerdown = self.callback(|classroom, event: PointerEvent| {
            if event.target_dyn_into::<Element>() == classroom.menu.dialog.cast() {
                classroom.menu.close();
            }
        });
        html! {
            <dialog
                class="pick"
                aria-label={label.clone()}
                style={format!("--x: {}px; --y: {}px; --rows: {}", *x as i32, *y as i32, rows.len())}
                ref={&self.menu.dialog}
                oncancel={self.callback(|classroom, _| classroom.menu.close())}
                {onpointerdown}
            >
                { heading(label) }
                { group("atoms-here", rows) }
            </dialog>
        }
    }

    fn choice(&self, Choice { atom, holds, marks }: &Choice) -> Html {
        let text = atom.to_string();
        let pinned = self.pins.iter().find(|pin| pin.atom == text).map(|pin| pin.required);
        let pin = |label, required| {
            let (text, is_set) = (text.clone(), pinned == Some(required));
            let toggle = move |classroom: &mut Self| {
                classroom.menu.close();
                classroom.pin(&text, (!is_set).then_some(required));
            };
            self.button(label, toggle).pressed(is_set).html()
        };
        let mut predicates = self.subject.iter().flat_map(|subject| &subject.scene.predicates);
        let is_derived =
            predicates.any(|info| info.name == atom.predicate && info.role == PredicateRole::Defined);
        let (label, topic) = match holds {
            true if is_derived => ("Why?", Topic::Derivation(atom.clone())),
            true => ("Why?", Topic::Suppose(Pin { atom: text.clone(), required: false })),
            false => ("Why not this?", Topic::Suppose(Pin { atom: text.clone(), required: true })),
        };
        let ask = self.button(label, move |classroom| {
            classroom.menu.close();
            classroom.open_topic(topic.clone());
        });
        let settled = marks.iter().find(|mark| matches!(mark, Mark::Forced | Mark::Impossible));
        let state = settled.map_or(if *holds { "true" } else { "" }, |mark| mark.caption());
        let mut parts =
            vec![code(&text), paragraph("kind", state), pin("Require", true), pin("Forbid", false)];
        // Only a whole model under the pins can be asked about.
        let is_whole = self.display.model.is_some() && self.tool != Tool::Step;
        let obeys_pins = self.pins.is_empty() || matches!(self.tool, Tool::WhatIf | Tool::Why);
        parts.extend((is_whole && obeys_pins && pinned.is_none()).then(|| ask.class("quiet").html()));
        group("atom-here", parts)
    }
}
