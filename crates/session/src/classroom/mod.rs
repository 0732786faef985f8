//! Questions about how a program's answer comes about: steps, pins, cores, derivations and sizes.
//!
//! Nothing here breaks symmetries, and every sentence is about the program as it was written.

mod causes;
mod choice_pins;
mod derivation;
mod desk;
mod explain;
mod findings;
mod glossary;
mod greedy;
mod lists;
mod narrator;
mod phrases;
mod pins;
#[cfg(test)]
mod tests;
mod trace;
mod typing;
mod what_if;

use std::rc::Rc;

use groundwork_protocol::classroom::{Question, Reply};
use groundwork_protocol::{EngineChoice, Job};
use groundwork_syntax::Language;

use self::desk::{Desk, Groundings, Outbox};
pub use self::explain::Explaining;
use crate::{Halt, Session, Work};

/// Answers one question at a time about one job, and grounds it at most once for each purpose.
pub struct Classroom {
    session: Session,
    groundings: Rc<Groundings>,
    current: Option<(Work<()>, Rc<Outbox>)>,
    is_answering: bool,
}

impl Classroom {
    /// `clock` gives seconds since any fixed moment. The job's engine is not used: each question has its own.
    pub fn new(mut job: Job, clock: impl Fn() -> f64 + 'static) -> Self {
        job.settings.engine = EngineChoice::Auto;
        Self {
            session: Session::new(job, clock),
            groundings: Rc::default(),
            current: None,
            is_answering: false,
        }
    }

    /// Abandons the last question. The job's time limit applies to each.
    pub fn ask(&mut self, question: Question) {
        self.is_answering = true;
        if question == Question::MoreSteps {
            self.current.iter_mut().for_each(|(work, _)| work.renew_time_limit());
            return;
        }
        let (groundings, outbox) = (self.groundings.clone(), Rc::<Outbox>::default());
        let shared = outbox.clone();
        let work = self.session.work(move |cx| answer(Desk { cx, groundings, outbox: shared }, question));
        self.current = Some((work, outbox));
    }

    /// Does one slice and gives the replies that it led to, often none. [`Reply::Done`] ends an answer.
    pub fn step(&mut self) -> Vec<Reply> {
        let Some((work, outbox)) = self.current.as_mut().filter(|_| self.is_answering) else {
            return vec![Reply::Done];
        };
        let result = work.step();
        let mut replies = outbox.replies.take();
        if outbox.findings_are_new.get() && (result.is_some() || outbox.update_is_due(self.session.now())) {
            outbox.findings_are_new.set(false);
            let findings = outbox.findings.borrow();
            replies
                .extend(findings.iter().map(|findings| Reply::Explanation(findings.abridged(&self.session))));
        }
        if let Some(result) = result {
            replies.extend(result.err().map(|halt| Reply::Stopped(reason(&halt))));
            replies.push(Reply::Done);
            self.current = None;
        }
        self.is_answering = replies.last() != Some(&Reply::Done);
        replies
    }
}

async fn answer(desk: Desk, question: Question) -> Result<(), Halt> {
    let is_choice = desk.cx.program()?.language == Language::ChoiceDatalog;
    match question {
        Question::Steps { .. } if is_choice => desk.step_through_choices().await,
        Question::Steps { pins, lookahead } => desk.step_through_search(&pins, lookahead).await,
        Question::MoreSteps => Ok(()),
        Question::WhatIf { pins, skip } if is_choice => desk.filter_choice_models(&pins, Some(skip)).await,
        Question::WhatIf { pins, skip } => desk.what_if(&pins, skip).await,
        Question::WhyNoModel { pins } if is_choice => desk.filter_choice_models(&pins, None).await,
        Question::WhyNoModel { pins } => desk.why_no_model(&pins).await,
        Question::Derivation { model, atom } => desk.derivation(&model, &atom).await,
        Question::Lines { list, from } => desk.lines(&list, from).await,
    }
}

/// As a sentence. Warnings come first in a halt, so its cause is an error, or else the last of them.
fn reason(halt: &Halt) -> String {
    let mut diagnostics = halt.diagnostics.iter();
    let error = diagnostics.clone().find(|each| each.severity == groundwork_protocol::Severity::Error);
    error.or(diagnostics.next_back()).map_or_else(String::new, |cause| phrases::sentence(&cause.message))
}
