//! The link and the embedding snippet, to copy by button or by hand.

use yew::prelude::*;

use super::Dialog;
use crate::app::App;
use crate::view::controls::Button;

/// Characters past which some mail and chat programs cut a link.
const LONG_LINK: usize = 2000;

impl App {
    pub(super) fn link_fields(&self, link: &AttrValue, snippet: &AttrValue, copied: Option<&str>) -> Html {
        let copy_field = |label: &'static str, verb: &'static str, text: &AttrValue| {
            let to_copy = text.clone();
            let copy = self.click(move |app| {
                app.copy(&to_copy, move |app, done| {
                    if let Some(Dialog::Links { copied, .. }) = &mut app.screen.dialog {
                        *copied = done.then_some(label);
                    }
                });
            });
            html! {
                <div class="copy-field">
                    <label><span>{ label }</span><input readonly=true value={text} /></label>
                    { Button::new(if copied == Some(label) { "Copied" } else { verb }, copy).html() }
                </div>
            }
        };
        let warning = if link.len() > LONG_LINK {
            " It is long, and some mail and chat programs cut long links."
        } else {
            ""
        };
        html! {
            <>
                <p class="note">{ format!("The link itself holds the files, constants, settings and view. Nothing is uploaded.{warning}") }</p>
                { copy_field("Link", "Copy link", link) }
                { copy_field("HTML for a course page", "Copy HTML", snippet) }
            </>
        }
    }
}
