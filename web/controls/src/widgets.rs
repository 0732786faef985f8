//! Buttons, tabs and fields. Each is written once here, which also keeps the page's wasm small.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement, HtmlSelectElement};
use yew::prelude::*;

use crate::icons::icon;

pub struct Button {
    label: AttrValue,
    onclick: Callback<MouseEvent>,
    icon: Option<&'static str>,
    class: &'static str,
    tooltip: Option<AttrValue>,
    disabled: bool,
    pressed: Option<bool>,
}

impl Button {
    pub fn new(label: impl Into<AttrValue>, onclick: Callback<MouseEvent>) -> Self {
        Self {
            label: label.into(),
            onclick,
            icon: None,
            class: "",
            tooltip: None,
            disabled: false,
            pressed: None,
        }
    }

    pub fn icon(self, icon: &'static str) -> Self {
        Self { icon: Some(icon), ..self }
    }

    /// The label stays, for screen readers and as a tooltip.
    pub fn only_icon(self, icon: &'static str) -> Self {
        Self { tooltip: Some(self.label.clone()), ..self.icon(icon).class("quiet icon-only") }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn tooltip(self, tooltip: &'static str) -> Self {
        Self { tooltip: Some(tooltip.into()), ..self }
    }

    pub fn disabled(self, disabled: bool) -> Self {
        Self { disabled, ..self }
    }

    pub fn pressed(self, pressed: bool) -> Self {
        Self { pressed: Some(pressed), ..self }
    }

    pub fn html(self) -> Html {
        html! {
            // A button that became `disabled` would drop the keyboard's focus.
            <button
                type="button"
                class={format!("button {}", self.class)}
                title={self.tooltip}
                aria-disabled={self.disabled.then_some("true")}
                aria-pressed={self.pressed.map(|pressed| pressed.to_string())}
                onclick={(!self.disabled).then_some(self.onclick)}
            >
                { self.icon.map(icon) }
                <span>{ self.label }</span>
            </button>
        }
    }
}

pub fn tabs(label: &'static str, names: Vec<AttrValue>, open: usize, choose: Callback<usize>) -> Html {
    let count = names.len();
    let tab = |(position, name): (usize, AttrValue)| {
        let step = choose.clone();
        let onkeydown = move |event: KeyboardEvent| {
            let next = match event.key().as_str() {
                "ArrowRight" => (position + 1) % count,
                "ArrowLeft" => (position + count - 1) % count,
                _ => return,
            };
            event.prevent_default();
            let tab: HtmlElement = event.target_unchecked_into();
            if let Some(next) = tab.parent_element().and_then(|list| list.children().item(next as u32)) {
                let _ = next.unchecked_into::<HtmlElement>().focus();
            }
            step.emit(next);
        };
        html! {
            <button
                type="button"
                role="tab"
                class="tab"
                aria-selected={(position == open).to_string()}
                tabindex={if position == open { "0" } else { "-1" }}
                onclick={choose.reform(move |_| position)}
                {onkeydown}
            >
                { name }
            </button>
        }
    };
    html! { <div role="tablist" class="tabs" aria-label={label}>{ names.into_iter().enumerate().map(tab).collect::<Html>() }</div> }
}

/// A control with its label, and a line on what it does.
pub fn field(label: &'static str, help: &'static str, control: Html) -> Html {
    html! { <label class="field"><span>{ label }<small>{ help }</small></span>{ control }</label> }
}

pub fn select(options: &[&'static str], chosen: usize, choose: Callback<usize>) -> Html {
    let option = |(position, &name): (usize, &&'static str)| html! { <option selected={position == chosen}>{ name }</option> };
    let onchange = choose
        .reform(|event: Event| event.target_unchecked_into::<HtmlSelectElement>().selected_index() as usize);
    html! { <select {onchange}>{ options.iter().enumerate().map(option).collect::<Html>() }</select> }
}

pub fn switch(on: bool, set: Callback<bool>) -> Html {
    let onchange = set.reform(|event: Event| event.target_unchecked_into::<HtmlInputElement>().checked());
    html! { <input type="checkbox" class="switch" checked={on} {onchange} /> }
}

/// `set` gets each text that fits the pattern. The field keeps what is typed, fitting or not.
pub fn text_input(initial: String, pattern: &'static str, set: Callback<String>) -> Html {
    let oninput = move |event: InputEvent| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if input.check_validity() {
            set.emit(input.value());
        }
    };
    html! { <input type="text" required=true spellcheck="false" {pattern} ~defaultValue={initial} {oninput} /> }
}
