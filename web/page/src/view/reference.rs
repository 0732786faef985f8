//! The one-page language references, beside the editor so that one can type while reading.

use groundwork_protocol::Language;
use yew::prelude::*;

use super::controls::tabs;
use super::icons;
use crate::app::App;
use crate::browser::fetch_text;
use crate::wording::{LANGUAGES, syntax_of};

pub(super) struct Reference {
    language: Language,
    page: Html,
}

impl App {
    pub(super) fn toggle_reference(&mut self) {
        if self.screen.reference.take().is_some() {
            self.screen.to_focus = Some(".reference-button");
        } else {
            self.open_reference(self.project.language().unwrap_or(Language::NpSpec));
            self.screen.to_focus = Some(".reference-page");
        }
    }

    fn open_reference(&mut self, language: Language) {
        self.screen.reference = Some(Reference { language, page: Html::default() });
        let path = format!("reference-{}.html", syntax_of(language).extension());
        self.handle.after(fetch_text(&path), move |app, text| {
            if let Some(reference) = app.screen.reference.as_mut().filter(|open| open.language == language) {
                reference.page = match text.and_then(|text| text.as_string()) {
                    // The site's own file, made from web/references.
                    Some(html) => Html::from_html_unchecked(html.into()),
                    None => "The reference could not be downloaded.".into(),
                };
            }
        });
    }

    pub(super) fn reference_pane(&self) -> Html {
        let Some(reference) = &self.screen.reference else { return Html::default() };
        let names = LANGUAGES.map(|language| syntax_of(language).name().into()).into();
        let open = LANGUAGES.iter().position(|&language| language == reference.language).unwrap_or(0);
        html! {
            <section class="reference" aria-label="Reference">
                <div class="file-bar">
                    { tabs("Languages", names, open, self.handle.callback(|app, tab: usize| app.open_reference(LANGUAGES[tab]))) }
                    { self.button("Close reference", Self::toggle_reference).only_icon(icons::CLOSE).html() }
                </div>
                <div class="reference-page" role="tabpanel" aria-label="Reference" tabindex="0">{ reference.page.clone() }</div>
            </section>
        }
    }
}
