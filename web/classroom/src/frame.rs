//! The tabs, and the places of the picture, the side panel and the bar below them.

use groundwork_web_controls::tabs;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::{Classroom, Tool};

/// With the name that the style sheet knows it by.
const TOOLS: [(Tool, &str, &str); 5] = [
    (Tool::Run, "Models", "models"),
    (Tool::Step, "Step", "step"),
    (Tool::WhatIf, "What if", "what-if"),
    (Tool::Why, "Why", "why"),
    (Tool::Hood, "Under the hood", "hood"),
];

impl Classroom {
    /// The picture keeps its place in the tree whichever tool is open, and so its layout and zoom.
    pub fn view(&self, picture: Html) -> Html {
        let open = TOOLS.iter().position(|entry| entry.0 == self.tool).unwrap_or(0);
        let name = |&(tool, name, _): &(Tool, &'static str, &str)| match self.pins.len() {
            pins @ 1.. if tool == Tool::WhatIf => format!("{name} ({pins})").into(),
            _ => name.into(),
        };
        let choose = self.callback(|classroom, position: usize| classroom.open(TOOLS[position].0));
        // Left on a tab after a click, the focus would have the arrow keys change tools rather than step.
        let leave_tabs = self.callback(|classroom, click: MouseEvent| {
            if let Some(panel) = classroom.panel.cast::<HtmlElement>().filter(|_| click.detail() > 0) {
                let _ = panel.focus();
            }
        });
        let (side, bar) = match self.tool {
            Tool::Run => Default::default(),
            Tool::Step => (self.step_panel(), self.step_bar()),
            Tool::WhatIf => (self.what_if_panel(), Html::default()),
            Tool::Why => (self.why_panel(), Html::default()),
            Tool::Hood => (self.hood_panel(), Html::default()),
        };
        html! {
            <div class="classroom" data-tool={TOOLS[open].2} data-busy={self.asker.is_busy.to_string()}>
                <div class="classroom-tabs" onclick={leave_tabs}>
                    { tabs("Tools", TOOLS.iter().map(name).collect(), open, choose) }
                </div>
                <div class="classroom-body" role="tabpanel" aria-label={TOOLS[open].1} tabindex="-1" ref={&self.panel}>
                    <div class="classroom-picture">{ picture }</div>
                    <div class="classroom-side">{ side }{ self.progress() }</div>
                    { bar }
                </div>
                { self.menu() }
            </div>
        }
    }

    fn progress(&self) -> Html {
        match &self.asker.setback {
            Some(reason) => paragraph("setback", reason),
            None if self.asker.is_busy => {
                let cancel = self.button("Cancel", |classroom| classroom.give_up("Cancelled.".into()));
                group("working", vec!["Working…".into(), cancel.class("quiet").html()])
            }
            None => Html::default(),
        }
    }
}

// Each use of `html!` costs code, so the plain shapes are written once.

pub(crate) fn paragraph(class: &'static str, text: &str) -> Html {
    html! { <p {class}>{ text }</p> }
}

pub(crate) fn heading(text: &str) -> Html {
    html! { <h2>{ text }</h2> }
}

pub(crate) fn code(text: &str) -> Html {
    html! { <code>{ text }</code> }
}

pub(crate) fn group(class: &'static str, children: Vec<Html>) -> Html {
    html! { <div {class}>{ children }</div> }
}

pub(crate) fn all(children: Vec<Html>) -> Html {
    children.into_iter().collect()
}
