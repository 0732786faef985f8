//! The page's one modal dialog, and what it can hold. The browser's own element keeps and restores the focus.

mod drafts;
mod files;
mod library;
mod links;
mod settings;

use groundwork_protocol::Language;
use web_sys::{Element, HtmlDialogElement};
use yew::prelude::*;

pub(super) use self::settings::ENGINES;
use super::{Screen, icons};
use crate::app::App;
use crate::drafts::Draft;

pub(crate) enum Dialog {
    Library {
        query: String,
        language: Option<Language>,
    },
    /// `doomed` is the draft whose deletion waits to be confirmed.
    Drafts {
        drafts: Vec<(String, Draft)>,
        doomed: Option<String>,
    },
    NewProgram,
    NewTab,
    File,
    /// Asks what a file is, and shows its first lines.
    Kind {
        name: String,
        head: String,
    },
    Settings,
    /// `copied` is the label of the field that was last copied.
    Links {
        link: AttrValue,
        snippet: AttrValue,
        copied: Option<&'static str>,
    },
}

impl Dialog {
    pub(super) fn library() -> Self {
        Self::Library { query: String::new(), language: None }
    }
}

impl Screen {
    pub(crate) fn close_dialog(&mut self) {
        self.dialog = None;
    }

    pub(super) fn sync_dialog(&self) {
        match self.dialog_element.cast::<HtmlDialogElement>() {
            Some(element) if element.open() && self.dialog.is_none() => element.close(),
            Some(element) if !element.open() && self.dialog.is_some() => drop(element.show_modal()),
            _ => {}
        }
    }
}

impl App {
    pub(crate) fn show_dialog(&mut self, dialog: Dialog) {
        self.screen.dialog = Some(dialog);
    }

    pub(super) fn dialog(&self) -> Html {
        let content = self.screen.dialog.as_ref().map(|dialog| match dialog {
            Dialog::Library { query, language } => ("Examples", self.library(query, *language)),
            Dialog::Drafts { drafts, doomed } => ("Drafts", self.draft_list(drafts, doomed.as_deref())),
            Dialog::NewProgram => ("New program", self.new_program_choices()),
            Dialog::NewTab => ("Add a data tab", self.new_tab_choices()),
            Dialog::File => ("File options", self.file_options()),
            Dialog::Kind { name, head } => ("What kind of file is this?", self.kind_choices(name, head)),
            Dialog::Settings => ("Settings", self.settings_form()),
            Dialog::Links { link, snippet, copied } => {
                ("Link and embed", self.link_fields(link, snippet, *copied))
            }
        });
        // The content fills the element, so only a press on the backdrop has the element as its target.
        let close = self.handle.callback(|app, ()| app.screen.close_dialog());
        let oncancel = close.reform(|_| ());
        let onmousedown = move |event: MouseEvent| {
            if event.target_unchecked_into::<Element>().tag_name() == "DIALOG" {
                close.emit(());
            }
        };
        html! {
            <dialog ref={&self.screen.dialog_element} aria-labelledby="dialog-title" {oncancel} {onmousedown}>
                if let Some((title, body)) = content {
                    <div class="dialog-head">
                        <h2 id="dialog-title">{ title }</h2>
                        { self.button("Close", |app| app.screen.close_dialog()).only_icon(icons::CLOSE).html() }
                    </div>
                    <div class="dialog-body">{ body }</div>
                }
            </dialog>
        }
    }
}
