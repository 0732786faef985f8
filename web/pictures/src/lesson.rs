//! The card that leads through a lesson. Each step is a whole state of the playground, so any step can be
//! reached from any other, whatever the reader has typed in between.

use groundwork_examples::{Example, Step};
use yew::prelude::*;

use crate::toolbar::control;

/// Text in which `backticks` enclose code.
pub fn prose(text: &str) -> Html {
    let piece = |(index, piece): (usize, &str)| {
        if index % 2 == 1 {
            html! { <code>{piece}</code> }
        } else {
            piece.into()
        }
    };
    text.split('`').enumerate().map(piece).collect()
}

#[derive(Properties)]
pub struct LessonProps {
    /// It has steps, and the host has loaded the first.
    pub example: &'static Example,
    pub on_step: Callback<&'static Step>,
    pub on_close: Callback<()>,
}

impl PartialEq for LessonProps {
    fn eq(&self, other: &Self) -> bool {
        self.example.id == other.example.id
            && self.on_step == other.on_step
            && self.on_close == other.on_close
    }
}

pub struct Lesson {
    step: usize,
}

impl Component for Lesson {
    /// The step to go to.
    type Message = usize;
    type Properties = LessonProps;

    fn create(_: &Context<Self>) -> Self {
        Lesson { step: 0 }
    }

    fn changed(&mut self, context: &Context<Self>, old: &LessonProps) -> bool {
        if context.props().example.id != old.example.id {
            self.step = 0;
        }
        true
    }

    fn update(&mut self, context: &Context<Self>, step: usize) -> bool {
        self.step = step;
        context.props().on_step.emit(&context.props().example.steps[step]);
        true
    }

    fn view(&self, context: &Context<Self>) -> Html {
        let LessonProps { example, on_close, .. } = context.props();
        let Some(step) = example.steps.get(self.step) else { return Html::default() };
        let go = |step: usize| context.link().callback(move |_| step);
        let (count, close) = (example.steps.len(), on_close.reform(|_| ()));
        let onwards = match self.step + 1 < count {
            true => control("Next".into(), Some("Next part of the lesson"), None, Some(go(self.step + 1))),
            false => control("Finish".into(), None, None, Some(close)),
        };
        html! {
            <section class="lesson" aria-label="Lesson">
                <div aria-live="polite">
                    <p class="lesson-place">{format!("{} · {} of {count}", example.title, self.step + 1)}</p>
                    <h2>{step.title}</h2>
                    <p>{prose(step.text)}</p>
                </div>
                <div class="lesson-controls">
                    <progress aria-label="Lesson" max={count.to_string()} value={(self.step + 1).to_string()} />
                    {control("Back".into(), Some("Back in the lesson"), None, self.step.checked_sub(1).map(go))}
                    {onwards}
                </div>
            </section>
        }
    }
}
