//! The example library: lessons first, then each language from its easiest examples to its hardest.

use groundwork_examples::{EXAMPLES, Example, Level};
use groundwork_protocol::Language;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::Dialog;
use crate::app::App;
use crate::view::controls::Button;
use crate::wording::{LANGUAGES, purpose, syntax_of};

const LEVELS: [Level; 3] = [Level::Beginner, Level::Intermediate, Level::Advanced];

impl App {
    pub(super) fn library(&self, query: &str, only: Option<Language>) -> Html {
        let is_wanted =
            |example: &Example| example.matches(query) && only.is_none_or(|only| only == example.language);
        let group = |title: &'static str, purpose: &'static str, belongs: &dyn Fn(&Example) -> bool| {
            let mut cards = Vec::new();
            for level in LEVELS {
                let here = EXAMPLES
                    .iter()
                    .filter(|example| example.level == level && belongs(example) && is_wanted(example));
                cards.extend(here.map(|example| self.card(example)));
            }
            (!cards.is_empty()).then(|| html! { <section><h3>{ title }<small>{ purpose }</small></h3><ul>{ cards }</ul></section> })
        };
        let mut groups = Vec::from_iter(group("Lessons", "Guided, a few minutes each.", &|example| {
            !example.steps.is_empty()
        }));
        for language in LANGUAGES {
            let belongs = |example: &Example| example.steps.is_empty() && example.language == language;
            groups.extend(group(syntax_of(language).name(), purpose(language), &belongs));
        }

        let filter = |language: Option<Language>| {
            let choose = self.click(move |app| {
                if let Some(Dialog::Library { language: only, .. }) = &mut app.screen.dialog {
                    *only = language;
                }
            });
            let name = language.map_or("All", |language| syntax_of(language).name());
            Button::new(name, choose).class("quiet").pressed(only == language).html()
        };
        let oninput = self.handle.callback(|app, event: InputEvent| {
            if let Some(Dialog::Library { query, .. }) = &mut app.screen.dialog {
                *query = event.target_unchecked_into::<HtmlInputElement>().value();
            }
        });
        html! {
            <div class="library">
                <div class="library-filters">
                    <input type="search" aria-label="Search the examples" placeholder="Search: colouring, greedy, schedule…" autofocus=true {oninput} />
                    <div>{ std::iter::once(None).chain(LANGUAGES.map(Some)).map(filter).collect::<Html>() }</div>
                </div>
                if groups.is_empty() {
                    <p class="empty">{ "No example matches." }</p>
                }
                <div>{ groups }</div>
            </div>
        }
    }

    fn card(&self, example: &Example) -> Html {
        html! {
            <li>
                <a href={format!("#example={}", example.id)} onclick={self.click(|app| app.screen.close_dialog())}>
                    <img src={format!("thumbnails/{}.svg", example.id)} alt="" loading="lazy" />
                    <b>{ example.title }</b>
                    <span>{ example.summary }</span>
                    <small data-level={example.level.name()}>{ example.level.name() }</small>
                </a>
            </li>
        }
    }
}
