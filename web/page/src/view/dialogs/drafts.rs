//! The list of drafts. Deleting one takes two presses, and is the only way that a draft ever goes.

use js_sys::Date;
use wasm_bindgen::JsValue;
use yew::prelude::*;

use super::Dialog;
use crate::app::App;
use crate::drafts::Draft;
use crate::view::controls::Button;
use crate::view::icons;

impl App {
    pub(in crate::view) fn show_drafts(&mut self) {
        self.save_now();
        self.show_dialog(Dialog::Drafts { drafts: self.drafts.list(), doomed: None });
    }

    pub(super) fn draft_list(&self, drafts: &[(String, Draft)], doomed: Option<&str>) -> Html {
        let note = if drafts.is_empty() {
            "None yet. Whatever you change is saved here as you type."
        } else {
            "Drafts stay in this browser. To keep one elsewhere, share it or download its files."
        };
        let rows = drafts.iter().map(|(id, draft)| self.draft_row(id, draft, doomed == Some(id)));
        html! { <><p class="note">{ note }</p><ul class="drafts">{ rows.collect::<Html>() }</ul></> }
    }

    fn draft_row(&self, id: &str, draft: &Draft, is_doomed: bool) -> Html {
        let is_open = self.saving.claim.as_ref().is_some_and(|claim| claim.id == id);
        let mut when =
            String::from(Date::new(&draft.saved.into()).to_locale_string("default", &JsValue::UNDEFINED));
        when += if self.drafts.is_refused(id) { " · only in this tab" } else { "" };
        when += if is_open { " · open" } else { "" };
        let pressed = id.to_owned();
        let delete = self.click(move |app| app.press_delete(&pressed));
        let delete = match is_doomed {
            true => Button::new("Delete for good", delete).class("danger"),
            false => Button::new(format!("Delete {}", draft.title), delete).only_icon(icons::TRASH),
        };
        html! {
            <li>
                <a href={format!("#draft={id}")} onclick={self.click(|app| app.screen.close_dialog())}>
                    <b>{ &draft.title }</b>
                    <small>{ when }</small>
                </a>
                { delete.html() }
            </li>
        }
    }

    fn press_delete(&mut self, id: &str) {
        let Some(Dialog::Drafts { doomed, .. }) = &mut self.screen.dialog else { return };
        if doomed.replace(id.into()).is_some_and(|before| before == id) {
            self.delete_draft(id);
            self.show_drafts();
        }
    }
}
