//! The settings panel. The search and the limits belong to the project; the rest to the user.

use groundwork_protocol::{EngineChoice, Limits, Transformation};
use yew::prelude::*;

use crate::app::App;
use crate::project::DEFAULT_TIME_LIMIT;
use crate::view::controls::{field, select, switch, text_input};

pub(in crate::view) const ENGINES: [(EngineChoice, &str); 4] = [
    (EngineChoice::Auto, "auto"),
    (EngineChoice::Cdcl, "cdcl"),
    (EngineChoice::Dpll, "dpll"),
    (EngineChoice::Varisat, "varisat"),
];
const THEMES: [&str; 3] = ["system", "light", "dark"];
const MEBIBYTE: u64 = 1 << 20;

/// A label, a line of help, the unit that the field counts in, and the limit.
type LimitField = (&'static str, &'static str, u64, fn(&mut Limits) -> &mut u64);

const LIMITS: [LimitField; 5] = [
    ("Memory limit", "MiB; a browser allows 4,096 at most", MEBIBYTE, |limits| &mut limits.memory),
    ("Ground limit", "Values in tuples, plus literals in constraints", 1, |limits| &mut limits.ground),
    ("Interval limit", "Values in one interval", 1, |limits| &mut limits.interval),
    ("Nesting limit", "Depth of one expression", 1, |limits| &mut limits.nesting),
    ("Input limit", "MiB of text in all files", MEBIBYTE, |limits| &mut limits.input),
];

impl App {
    pub(super) fn settings_form(&self) -> Html {
        let (settings, handle) = (self.settings(), &self.handle);
        let engine = ENGINES.iter().position(|(engine, _)| *engine == settings.engine).unwrap_or(0);
        let set_engine =
            handle.callback(|app, chosen: usize| app.edit_job().settings.engine = ENGINES[chosen].0);
        let set_seed =
            handle.callback(|app, text: String| app.edit_job().settings.seed = text.parse().unwrap_or(0));
        let seconds =
            js_sys::Number::from(settings.time_limit.unwrap_or(DEFAULT_TIME_LIMIT)).to_string_with_radix(10);
        let set_seconds = handle.callback(|app, text: String| {
            app.edit_job().settings.time_limit = Some(js_sys::parse_float(&text.replace(',', ".")));
        });
        let set_symmetry = handle.callback(|app, on: bool| {
            let switched_off = &mut app.edit_job().settings.switched_off;
            switched_off.retain(|&other| other != Transformation::Symmetry);
            switched_off.extend((!on).then_some(Transformation::Symmetry));
        });
        let symmetry = switch(settings.allows(Transformation::Symmetry), set_symmetry);
        let theme = THEMES.iter().position(|theme| *theme == self.preferences.theme).unwrap_or(0);
        let set_theme =
            handle.callback(|app, chosen: usize| app.preferences.set_theme(THEMES[chosen].into()));
        let set_live = handle.callback(|app, on| app.preferences.set_run_as_you_type(on));

        let mut rows = vec![
            heading("Search"),
            field(
                "Engine",
                "dpll is the papers' own search",
                select(&ENGINES.map(|(_, name)| name), engine, set_engine),
            ),
            field(
                "Seed",
                "Another may give another model",
                text_input(settings.seed.to_string(), r"\d{1,19}", set_seed),
            ),
            field(
                "Time limit",
                "Seconds",
                text_input(
                    seconds.map(String::from).unwrap_or_default(),
                    r"(?=.*[1-9])\d{0,9}([.,]\d+)?",
                    set_seconds,
                ),
            ),
            field("Break symmetries", "While looking for the first model", symmetry),
            heading("Page"),
            field(
                "Run as you type",
                "Whenever the program has no errors",
                switch(self.preferences.run_as_you_type, set_live),
            ),
            field("Theme", "", select(&THEMES, theme, set_theme)),
            heading("Limits"),
        ];
        for (label, help, unit, limit) in LIMITS {
            let set = handle.callback(move |app, text: String| {
                *limit(&mut app.edit_job().settings.limits) =
                    text.parse().unwrap_or(u64::MAX).saturating_mul(unit);
            });
            let value = limit(&mut { settings.limits }).div_ceil(unit);
            rows.push(field(label, help, text_input(value.to_string(), r"[1-9]\d*", set)));
        }
        html! { <div class="form">{ rows }</div> }
    }
}

fn heading(title: &'static str) -> Html {
    html! { <h3>{ title }</h3> }
}
