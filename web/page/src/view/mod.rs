//! The page's HTML, as plain functions of the state. Users' text enters it only as text.
//!
//! yew pairs children from the last, so a child that comes and goes must leave an empty node in its place.
//! Otherwise the elements before it are made anew, and a field among them loses its text and the focus.

mod about;
mod constants;
mod controls;
mod dialogs;
mod header;
mod problems;
mod reference;
mod result;
mod source;
mod splitter;
mod stage;
mod status;
mod table_preview;

use groundwork_examples::Step;
use groundwork_web_controls::icons;
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use self::controls::Button;
pub(crate) use self::dialogs::Dialog;
use self::reference::Reference;
use self::stage::StageCallbacks;
use crate::app::{App, Handle};
use crate::browser;
use crate::notices::{Notice, Offered};
use crate::preferences::Preferences;

const PRESENTING_SPLIT: i32 = 52;

/// What is open, folded or under way on the screen. None of it is stored.
pub(crate) struct Screen {
    pub(crate) embedded: bool,
    pub(crate) dragging_files: bool,
    pub(crate) lesson_step: Option<&'static Step>,
    /// Keys the lesson's card, so that a lesson that is opened again starts again.
    pub(crate) examples_opened: u32,
    presenting: bool,
    about_is_open: bool,
    dialog: Option<Dialog>,
    dialog_element: NodeRef,
    reference: Option<Reference>,
    /// The constant whose field is being typed in, and its text, which may not be a number yet.
    typed_constant: Option<(String, String)>,
    /// A selector for the element that gets the focus once it is drawn.
    to_focus: Option<&'static str>,
    stage: StageCallbacks,
}

impl Screen {
    pub(crate) fn new(handle: &Handle) -> Self {
        let embedded = browser::window()
            .location()
            .search()
            .is_ok_and(|query| query.split(['?', '&', '=']).any(|word| word == "embed"));
        Self {
            embedded,
            dragging_files: false,
            lesson_step: None,
            examples_opened: 0,
            presenting: false,
            about_is_open: browser::matches_media("(min-width: 821px) and (min-height: 600px)"),
            dialog: None,
            dialog_element: NodeRef::default(),
            reference: None,
            typed_constant: None,
            to_focus: None,
            stage: StageCallbacks::new(handle),
        }
    }

    /// For another project.
    pub(crate) fn reset(&mut self) {
        (self.lesson_step, self.typed_constant) = (None, None);
        self.close_dialog();
    }
}

impl App {
    pub(crate) fn page(&self) -> Html {
        let class = classes!("app", self.screen.embedded.then_some("embedded"));
        html! {
            <div {class}>
                { self.header() }
                <main
                    class="workspace"
                    style={format!("--split: {}%", self.preferences.split)}
                    aria-busy={self.transfers.busy.to_string()}
                >
                    { self.source_pane() }
                    { self.splitter() }
                    { self.result_pane() }
                    { self.reference_pane() }
                </main>
                <div class="notices" aria-live="polite">
                    { self.notices.0.iter().map(|notice| self.notice(notice)).collect::<Html>() }
                </div>
                { self.dialog() }
                <div class="drop-zone" hidden={!self.screen.dragging_files}>{ "Drop programs or data to open them" }</div>
            </div>
        }
    }

    fn notice(&self, notice: &Notice) -> Html {
        let dismissing = |then: Option<Offered>| {
            let text = notice.text.clone();
            self.click(move |app| {
                app.notices.withdraw(&text);
                then.iter().for_each(|action| action(app));
            })
        };
        let offer = notice
            .offer
            .as_ref()
            .map(|(label, action)| Button::new(*label, dismissing(Some(action.clone()))).html());
        html! {
            <div
                key={notice.text.as_str()}
                class="notice"
                role={notice.is_problem.then_some("alert")}
            >
                <p>{ &notice.text }</p>
                { offer.unwrap_or_default() }
                { Button::new("Dismiss", dismissing(None)).only_icon(icons::CLOSE).html() }
            </div>
        }
    }

    /// Sets what lies outside the page's own elements.
    pub(crate) fn sync_screen(&mut self) {
        let (root, document) = (browser::root(), browser::document());
        let theme = if self.preferences.is_dark() { "dark" } else { "light" };
        if root.get_attribute("data-theme").as_deref() != Some(theme) {
            let _ = root.set_attribute("data-theme", theme);
        }
        let _ = root.class_list().toggle_with_force("presenting", self.screen.presenting);
        let title = format!("{} · Groundwork", self.project.title());
        if document.title() != title {
            document.set_title(&title);
        }
        self.screen.sync_dialog();
        if let Some(element) =
            self.screen.to_focus.take().and_then(|selector| document.query_selector(selector).ok()?)
        {
            let _ = element.unchecked_into::<HtmlElement>().focus();
        }
    }

    fn toggle_presenting(&mut self) {
        self.screen.presenting ^= true;
        // Larger type needs a wider editor, for as long as it lasts.
        let split = Preferences::load().split;
        self.preferences.split = if self.screen.presenting { split.max(PRESENTING_SPLIT) } else { split };
    }

    /// Escape.
    pub(crate) fn leave_overlay(&mut self) {
        if self.screen.reference.is_some() {
            self.toggle_reference();
        } else if self.screen.presenting {
            self.toggle_presenting();
        }
    }

    pub(crate) fn step_presentation(&mut self, step: fn(&mut Self)) {
        if self.screen.presenting {
            step(self);
        }
    }
}
