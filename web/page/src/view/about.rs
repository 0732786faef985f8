//! The head of the editor's pane: the project's name, whether it is saved, and an example's explanation or lesson.

use groundwork_web_pictures::{Lesson, prose};
use yew::prelude::*;

use super::icons;
use crate::app::App;
use crate::wording::describe;

impl App {
    pub(super) fn about(&self) -> Html {
        let example = self.project.example;
        if let Some(example) = example.filter(|_| self.screen.lesson_step.is_some()) {
            let on_close = self.handle.callback(|app, ()| app.screen.lesson_step = None);
            let on_step = self.handle.callback(Self::open_lesson_step);
            return html! { <div class="about"><Lesson key={self.screen.examples_opened} {example} {on_step} {on_close} /></div> };
        }
        let is_open = self.screen.about_is_open;
        let fold = self
            .button("Explanation", |app| app.screen.about_is_open ^= true)
            .only_icon(icons::DOWN)
            .pressed(is_open);
        html! {
            <div class="about">
                <div class="about-title">
                    <h2>{ self.project.title() }</h2>
                    <span class="chip">{ describe(&self.project.job.files[0].kind).0 }</span>
                    <span class="saved">{ self.saved_state() }</span>
                    { example.map(|_| fold.html()).unwrap_or_default() }
                </div>
                if let Some(example) = example.filter(|_| is_open) {
                    <p>{ prose(example.explanation) }</p>
                    <p class="try"><b>{ "Try" }</b><span>{ prose(example.try_this) }</span></p>
                }
            </div>
        }
    }

    fn saved_state(&self) -> &'static str {
        match self.saving.claim {
            _ if self.saving.is_pending() => "Saving…",
            _ if self.saving.has_failed => "Not saved",
            Some(_) => "Draft saved",
            None => "",
        }
    }
}
