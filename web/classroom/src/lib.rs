//! The classroom's tools, laid around the page's picture: step, what if, why, and under the hood.
//!
//! [`Classroom`] is state that the page owns, not a component. It asks a worker of its own, which makes every
//! sentence about the program; here the answers become panels, marks on the picture and places to light up.

mod asking;
mod explanation;
mod frame;
mod hood;
mod listing;
mod menu;
mod stepper;
mod stepper_view;
mod tree;
mod what_if;
mod why;

use std::rc::Rc;

pub use groundwork_examples::Tool;
use groundwork_protocol::classroom::{Explanation, Line, Pin, Reply};
use groundwork_protocol::{Atom, FileKind, Job, Language, Model, Place, Scene};
use groundwork_web_controls::Button;
use groundwork_web_pictures::{Mark, Overlay, Pick};
use yew::prelude::*;

use crate::asking::Asker;
use crate::hood::Hood;
use crate::listing::Listing;
use crate::menu::Menu;
use crate::stepper::Stepper;
use crate::what_if::WhatIf;
use crate::why::Topic;

/// A change to the classroom, which the page passes to [`Classroom::act`].
pub type Action = Box<dyn FnOnce(&mut Classroom)>;

/// The program that was last run, and the model that the page's pager is at.
#[derive(Clone)]
pub struct Subject {
    pub job: Rc<Job>,
    pub scene: Rc<Scene>,
    pub model: Option<Rc<Model>>,
}

/// What the open tool wants shown outside its own panel.
#[derive(Default)]
pub struct Display {
    pub model: Option<Rc<Model>>,
    pub overlay: Rc<Overlay>,
    pub lit: Vec<Place>,
}

pub struct Classroom {
    send: Callback<Action>,
    on_pick: Callback<Pick>,
    subject: Option<Subject>,
    tool: Tool,
    pins: Vec<Pin>,
    asker: Asker,
    stepper: Stepper,
    what_if: WhatIf,
    topic: Topic,
    hood: Hood,
    /// These three belong to the open tool, and start empty with each question.
    explanation: Option<Explanation>,
    listing: Listing,
    selected: Option<Line>,
    menu: Menu,
    panel: NodeRef,
    display: Display,
}

impl Classroom {
    pub fn new(send: Callback<Action>) -> Self {
        Self {
            on_pick: callback(&send, |classroom, pick| classroom.menu.open(pick)),
            send,
            subject: None,
            tool: Tool::Run,
            pins: Vec::new(),
            asker: Asker::default(),
            stepper: Stepper::default(),
            what_if: WhatIf::default(),
            topic: Topic::default(),
            hood: Hood::default(),
            explanation: None,
            listing: Listing::default(),
            selected: None,
            menu: Menu::default(),
            panel: NodeRef::default(),
            display: Display::default(),
        }
    }

    /// For another project, whose subject is still to come.
    pub fn reset(&mut self, tool: Tool, pins: &[Pin]) {
        (self.subject, self.pins, self.hood) = (None, pins.to_vec(), Hood::default());
        self.act(Box::new(move |classroom| classroom.open(tool)));
    }

    /// Puts the open tool's question again if the subject has changed.
    pub fn follow(&mut self, subject: Option<Subject>) {
        let identity =
            |subject: &Subject| (Rc::as_ptr(&subject.scene), subject.model.as_ref().map(Rc::as_ptr));
        let (old, new) = (self.subject.as_ref().map(identity), subject.as_ref().map(identity));
        if old == new {
            return;
        }
        self.subject = subject;
        let is_new_run = old.map(|old| old.0) != new.map(|new| new.0);
        if is_new_run {
            self.asker.forget_job();
            self.what_if = WhatIf::default();
            self.hood.statement = None;
            self.menu.close();
        }
        if is_new_run || (self.tool == Tool::Why && self.pins.is_empty() && self.explanation.is_none()) {
            self.open(self.tool);
        }
        self.refresh_display();
    }

    pub fn act(&mut self, action: Action) {
        action(self);
        self.refresh_display();
    }

    pub fn open(&mut self, tool: Tool) {
        (self.tool, self.topic) = (tool, Topic::default());
        self.start();
    }

    pub fn tool(&self) -> Tool {
        self.tool
    }

    /// Whether the model on show is the one that the page's pager is at.
    pub fn follows_pager(&self) -> bool {
        matches!(self.tool, Tool::Run | Tool::Hood)
    }

    pub fn pins(&self) -> &[Pin] {
        &self.pins
    }

    pub fn display(&self) -> &Display {
        &self.display
    }

    /// For the picture. The same callback each time, so that the picture is not drawn again.
    pub fn on_pick(&self) -> Callback<Pick> {
        self.on_pick.clone()
    }

    /// An arrow key: the next or previous step, or model under the pins.
    pub fn advance(&mut self, forward: bool) {
        match self.tool {
            Tool::Step => self.step_by_hand(forward),
            Tool::WhatIf => self.turn_model(forward),
            Tool::Run | Tool::Why | Tool::Hood => {}
        }
    }

    /// To be called once the page is drawn.
    pub fn rendered(&self) {
        self.menu.show();
    }

    /// Clears the open tool's answers, and asks for new ones.
    fn start(&mut self) {
        (self.explanation, self.listing, self.selected) = (None, Listing::default(), None);
        self.stepper.clear();
        if self.follows_pager() {
            // A later "why" is then about the pager's model.
            self.what_if = WhatIf::default();
        }
        match self.tool {
            _ if self.subject.is_none() => self.asker.cancel(),
            Tool::Run => self.asker.cancel(),
            Tool::Step => self.ask_for_steps(),
            Tool::WhatIf => self.ask_what_if(0),
            Tool::Why => self.ask_why(),
            Tool::Hood => self.ask_for_hood(),
        }
    }

    fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Steps(steps) => self.stepper.steps.extend(steps),
            Reply::Explanation(explanation) => self.explained(explanation),
            Reply::Lines(lines) => self.listing.lines = lines,
            Reply::Stopped(reason) => self.asker.setback = Some(reason),
            Reply::Done => self.asker.is_busy = false,
            about_pins => self.what_if.receive(about_pins),
        }
    }

    fn refresh_display(&mut self) {
        let mut marks = Vec::new();
        let mut lit = Vec::new();
        let paged_model = self.subject.as_ref().and_then(|subject| subject.model.clone());
        let model = match self.tool {
            Tool::Step => self.step_display(&mut marks, &mut lit),
            _ if self.conflict_display(&mut marks, &mut lit) => None,
            Tool::WhatIf => self.what_if_display(&mut marks),
            Tool::Why => self.why_display(&mut marks),
            Tool::Run | Tool::Hood => paged_model,
        };
        if matches!(self.tool, Tool::Step | Tool::WhatIf)
            && self.explanation.is_none()
            && !self.is_greedy_run()
        {
            marks.extend(self.pins.iter().filter_map(pin_mark));
        }
        if let Some(selected) = &self.selected {
            mark_all(&mut marks, &selected.atoms, Mark::Selected);
            lit = selected.place.map_or(lit, |place| vec![place]);
        }
        if self.display.overlay.marks != marks {
            self.display.overlay = Rc::new(Overlay { marks });
        }
        (self.display.model, self.display.lit) = (model, lit);
    }

    fn is_choice_program(&self) -> bool {
        let files = self.subject.iter().flat_map(|subject| &subject.job.files);
        files.into_iter().any(|file| file.kind == FileKind::Source(Language::ChoiceDatalog))
    }

    fn is_greedy_run(&self) -> bool {
        self.tool == Tool::Step && self.is_choice_program()
    }

    fn callback<E: 'static>(&self, action: impl Fn(&mut Self, E) + 'static) -> Callback<E> {
        callback(&self.send, action)
    }

    fn button(&self, label: impl Into<AttrValue>, action: impl Fn(&mut Self) + 'static) -> Button {
        Button::new(label, self.callback(move |classroom, _| action(classroom)))
    }
}

fn callback<E: 'static>(
    send: &Callback<Action>,
    action: impl Fn(&mut Classroom, E) + 'static,
) -> Callback<E> {
    /// Compiled once for each kind of event, not once for each action.
    fn shared<E: 'static>(send: &Callback<Action>, action: Rc<Handler<E>>) -> Callback<E> {
        send.reform(move |event| {
            let action = action.clone();
            Box::new(move |classroom| action(classroom, event))
        })
    }
    shared(send, Rc::new(action))
}

type Handler<E> = dyn Fn(&mut Classroom, E);
type Marks = Vec<(Atom, Mark)>;

fn mark_all(marks: &mut Marks, atoms: &[Atom], mark: Mark) {
    marks.extend(atoms.iter().map(|atom| (atom.clone(), mark)));
}

fn pin_mark(pin: &Pin) -> Option<(Atom, Mark)> {
    Some((Atom::parse(&pin.atom)?, if pin.required { Mark::Required } else { Mark::Forbidden }))
}
