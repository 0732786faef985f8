//! The bar across the top: where to go, what is open, and Run.

use yew::prelude::*;

use super::{Dialog, icons};
use crate::app::App;

impl App {
    pub(super) fn header(&self) -> Html {
        let ways = [
            self.button("Examples", |app| app.show_dialog(Dialog::library())).icon(icons::LIBRARY),
            self.button("New", |app| app.show_dialog(Dialog::NewProgram)).icon(icons::PLUS),
            self.button("Drafts", Self::show_drafts).icon(icons::DRAFTS),
        ];
        let running = [
            self.button("Run", Self::run).icon(icons::RUN).class("primary").tooltip("Ctrl+Enter or ⌘+Enter"),
            self.button("Stop", Self::stop).icon(icons::STOP).class("stop").disabled(!self.is_running()),
        ];
        let present = self.button("Present", Self::toggle_presenting).pressed(self.screen.presenting);
        let reference =
            self.button("Reference", Self::toggle_reference).pressed(self.screen.reference.is_some());
        let tools = if self.screen.embedded {
            vec![
                self.button("Open in Groundwork", Self::open_in_new_tab)
                    .icon(icons::OUTWARDS)
                    .class("quiet folds"),
            ]
        } else {
            vec![
                reference.icon(icons::REFERENCE).class("quiet folds reference-button"),
                present.icon(icons::PRESENT).class("quiet folds present-button"),
                self.button("Settings", |app| app.show_dialog(Dialog::Settings))
                    .icon(icons::SETTINGS)
                    .class("quiet folds"),
                self.button("Share", Self::share).icon(icons::LINK).class("folds"),
            ]
        };
        html! {
            <header class="header">
                <h1><img src="icon.svg" alt="" width="26" height="26" /><span>{ "Groundwork" }</span></h1>
                <nav aria-label="Programs">{ ways.into_iter().map(|way| way.class("quiet folds").html()).collect::<Html>() }</nav>
                <div class="running">{ running.into_iter().map(|button| button.html()).collect::<Html>() }</div>
                <div class="tools">{ tools.into_iter().map(|button| button.html()).collect::<Html>() }</div>
            </header>
        }
    }
}
