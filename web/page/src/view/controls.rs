//! The shared controls, with buttons that act on the page.

pub(super) use groundwork_web_controls::{Button, field, select, switch, tabs, text_input};
use yew::prelude::*;

use crate::app::App;

impl App {
    pub(super) fn click(&self, action: impl Fn(&mut App) + 'static) -> Callback<MouseEvent> {
        self.handle.callback(move |app, _| action(app))
    }

    pub(super) fn button(&self, label: &'static str, action: fn(&mut App)) -> Button {
        Button::new(label, self.click(action))
    }
}
