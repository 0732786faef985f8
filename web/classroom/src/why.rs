//! Why: the conflict if there is no model, the case against an atom, or the derivation of one.

use std::rc::Rc;

use groundwork_protocol::classroom::{Line, List, Pin, Question};
use groundwork_protocol::{Atom, Model};
use groundwork_web_controls::icons;
use groundwork_web_pictures::Mark;
use yew::prelude::*;

use crate::frame::{all, code, group, heading, paragraph};
use crate::listing::plain_row;
use crate::{Classroom, Marks, Tool, mark_all};

#[derive(Clone, Default)]
pub(crate) enum Topic {
    /// The conflict, if there is one, or else the atoms that have a derivation.
    #[default]
    Program,
    /// The conflict that this further pin leads to.
    Suppose(Pin),
    /// It leads to none.
    Possible(Pin),
    Derivation(Atom),
}

impl Classroom {
    pub(crate) fn open_topic(&mut self, topic: Topic) {
        (self.tool, self.topic) = (Tool::Why, topic);
        self.start();
    }

    /// The model under the pins, if one is known.
    pub(crate) fn model_in_question(&self) -> Option<Rc<Model>> {
        let paged = || self.subject.as_ref()?.model.clone().filter(|_| self.pins.is_empty());
        self.what_if.model_under(&self.pins).or_else(paged)
    }

    pub(crate) fn pins_in_question(&self) -> Vec<Pin> {
        let mut pins = self.pins.clone();
        if let Topic::Suppose(pin) = &self.topic {
            pins.push(pin.clone());
        }
        pins
    }

    pub(crate) fn ask_why(&mut self) {
        match (self.topic.clone(), self.model_in_question().as_deref().cloned()) {
            (Topic::Derivation(atom), Some(model)) => self.ask(Question::Derivation { model, atom }),
            (Topic::Program, Some(model)) => self.ask_for_list(List::Derived(model)),
            _ => self.ask(Question::WhyNoModel { pins: self.pins_in_question() }),
        }
    }

    pub(crate) fn found_no_conflict(&mut self) {
        match &self.topic {
            Topic::Suppose(pin) => self.topic = Topic::Possible(pin.clone()),
            _ => self.listing.lines.summary = "There is a model, so nothing clashes.".into(),
        }
    }

    fn show_derivation(&mut self, _row: u32, mut line: Line) {
        line.atoms.pop().into_iter().for_each(|atom| self.open_topic(Topic::Derivation(atom)));
    }

    /// A whole derivation is marked, until one of its rows is chosen.
    pub(crate) fn why_display(&self, marks: &mut Marks) -> Option<Rc<Model>> {
        if matches!(self.topic, Topic::Derivation(_)) && self.selected.is_none() {
            self.listing.lines.lines.iter().for_each(|line| mark_all(marks, &line.atoms, Mark::Selected));
        }
        self.model_in_question()
    }

    pub(crate) fn why_panel(&self) -> Html {
        if self.explanation.is_some() {
            return self.conflict_panel(&self.pins_in_question());
        }
        all(match &self.topic {
            Topic::Program if self.model_in_question().is_some() => {
                let hint = match self.listing.lines.total {
                    0 => "Click the picture to ask why an atom is not true.",
                    _ => {
                        "Choose one to see its derivation, or click the picture to ask why an atom is not true."
                    }
                };
                let list = self.list("atoms", &|line| vec![code(&line.text)], Self::show_derivation);
                vec![heading("Nothing clashes"), self.summary(), paragraph("summary", hint), list]
            }
            Topic::Program | Topic::Suppose(_) => vec![self.summary()],
            Topic::Possible(Pin { atom, required }) => {
                let (atom, required) = (atom.clone(), *required);
                let text = format!("Nothing stands in the way: {atom} is {required} in another model.");
                let show =
                    self.button("Show that model", move |classroom| classroom.pin(&atom, Some(required)));
                vec![heading("It is possible"), paragraph("summary", &text), group("row", vec![show.html()])]
            }
            Topic::Derivation(atom) => {
                let back = self.button("All derived atoms", |classroom| classroom.open(Tool::Why));
                let title =
                    group("row", vec![back.only_icon(icons::LEFT).html(), heading(&format!("Why {atom}?"))]);
                vec![title, self.summary(), self.list("derivation", &plain_row, Self::select)]
            }
        })
    }
}
