//! A number field for each of the program's constants. A change overrides the written value and runs again.

use groundwork_protocol::{Constant, FileKind};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::controls::Button;
use super::icons;
use crate::app::App;

const MAX_FIELDS: usize = 12;

impl App {
    pub(super) fn constant_fields(&self) -> Html {
        let checked = &self.checker.latest;
        // The size of an imported graph is not the user's to set.
        let is_written = |constant: &Constant| {
            let file = constant.place.and_then(|place| checked.job.files.get(place.file));
            file.is_some_and(|file| matches!(file.kind, FileKind::Source(_)))
        };
        let fields = (checked.analysis.constants.iter())
            .filter(|constant| {
                constant.overridden || (is_written(constant) && constant.value.parse::<i64>().is_ok())
            })
            .take(MAX_FIELDS)
            .map(|constant| self.constant_field(constant));
        html! { <div class="constants" role="group" aria-label="Constants">{ fields.collect::<Html>() }</div> }
    }

    fn constant_field(&self, constant: &Constant) -> Html {
        let name = AttrValue::from(constant.name.clone());
        let overriding = self.project.job.constants.iter().find(|(other, _)| *other == constant.name);
        let typed = self.screen.typed_constant.as_ref().filter(|(other, _)| *other == constant.name);
        let value = typed.or(overriding).map_or(&constant.value, |(_, value)| value);
        let number = value.parse::<i64>().ok();

        let set = |value: Option<i64>| {
            let name = name.clone();
            self.click(move |app| {
                app.screen.typed_constant = None;
                app.change_constant(&name, value);
            })
        };
        let step = |verb: &str, by: i64, icon| {
            let value = number.and_then(|number| number.checked_add(by));
            Button::new(format!("{verb} {name}"), set(value)).only_icon(icon).disabled(value.is_none()).html()
        };
        let typed_in = name.clone();
        let oninput = self.handle.callback(move |app, text: String| {
            if let Ok(number) = text.parse() {
                app.change_constant(&typed_in, Some(number));
            }
            app.screen.typed_constant = Some((typed_in.to_string(), text));
        });
        let onkeydown = self.handle.callback(|app, event: KeyboardEvent| {
            if event.key() == "Enter" {
                app.run();
            }
        });
        html! {
            <div class="constant" key={constant.name.as_str()}>
                <label>
                    <code>{ name.clone() }</code>
                    <input
                        type={if constant.value.parse::<i64>().is_ok() { "number" } else { "text" }}
                        style={format!("width: {}ch", value.len().max(2) + 2)}
                        value={value.clone()}
                        oninput={oninput.reform(|event: InputEvent| event.target_unchecked_into::<HtmlInputElement>().value())}
                        onblur={self.handle.callback(|app, _| app.screen.typed_constant = None)}
                        {onkeydown}
                    />
                </label>
                { step("Lower", -1, icons::MINUS) }
                { step("Raise", 1, icons::PLUS) }
                { overriding.map(|_| Button::new(format!("Reset {name}"), set(None)).only_icon(icons::RESET).html()).unwrap_or_default() }
            </div>
        }
    }

    fn change_constant(&mut self, name: &str, value: Option<i64>) {
        let written = self.checker.latest.written_for(name);
        let value = value.map(|number| number.to_string()).filter(|value| written != Some(value));
        self.set_constant(name, value);
        self.run_when_checked();
    }
}
