//! A program with its data and settings, and the questions that it answers.

use std::fmt::{self, Debug, Formatter};
use std::iter::FusedIterator;
use std::sync::Arc;
use std::time::{Duration, Instant};

use groundwork_protocol::{self as protocol, Event, File, FileKind, Goal, Job, Outcome, Severity, Status};
use groundwork_session::{Halt, Run, Session, kind_of};

use crate::{Diagnostic, Error, Model, Value};

/// The language of a program.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// Guess a structure and reject bad guesses (`.nps`).
    NpSpec,
    /// Clauses, cardinality atoms and Horn rules (`.psp`).
    PsPlus,
    /// Datalog with `choice`, `choice-least` and `choice-most` (`.dl`).
    ChoiceDatalog,
}

/// A size past which a problem is refused. Each has a default that lies above real use.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// Bytes of text in all files together.
    Input,
    /// Depth of one expression. It cannot be raised beyond 1,000.
    Nesting,
    /// Values in one interval.
    Interval,
    /// Values in tuples plus literals in constraints.
    Ground,
}

/// A program with its data and settings.
///
/// Building one never fails: a mistake shows when a question is asked. Each question starts afresh, on the
/// calling thread.
#[derive(Clone, Debug)]
#[must_use]
pub struct Problem {
    job: Arc<Job>,
    language: Language,
    /// Of the calls that built it.
    mistakes: Vec<String>,
}

impl Problem {
    /// A problem with the source text `program`.
    pub fn new(language: Language, program: impl Into<String>) -> Self {
        Self { job: Arc::default(), language, mistakes: Vec::new() }.source("program".into(), program.into())
    }

    /// Adds a file, in any encoding that the command line reads. The extension of `name` says what it holds:
    /// `.col`, `.hcp` and `.jsp` are instances, `NAME.csv` and `NAME.tsv` are the relation `NAME`, and any
    /// other file is more source text. Nothing is read from disk.
    pub fn file(mut self, name: &str, contents: impl AsRef<[u8]>) -> Self {
        let text = groundwork_import::decode(contents.as_ref());
        let Some(kind) = kind_of(name, "") else { return self.source(name.into(), text) };
        self.job_mut().files.push(File { name: name.into(), text, kind });
        self
    }

    /// Gives the data predicate `name` these tuples, which may be none. Call it once for a name.
    pub fn facts<V: Into<Value>>(
        mut self,
        name: &str,
        tuples: impl IntoIterator<Item = impl IntoIterator<Item = V>>,
    ) -> Self {
        if !name.starts_with(char::is_alphabetic)
            || !name.chars().all(|each| each.is_alphanumeric() || each == '_')
        {
            self.mistakes.push(format!("{name:?} cannot be the name of a predicate"));
            return self;
        }
        let tuples = tuples.into_iter().map(|tuple| {
            let values: Vec<_> = tuple.into_iter().map(|value| value.into().as_source()).collect();
            if values.is_empty() { String::new() } else { format!("({})", values.join(",")) }
        });
        let as_facts =
            |tuples: Vec<String>| tuples.iter().map(|tuple| format!("{name}{tuple}.\n")).collect::<String>();
        let text = match (self.language, Vec::from_iter(tuples)) {
            (Language::NpSpec, tuples) if tuples.contains(&String::new()) => {
                format!("SPECIFICATION\n{}", as_facts(tuples))
            }
            (Language::NpSpec, tuples) => format!("DATABASE {name} = {{{}}};", tuples.join(",\n")),
            (_, tuples) if tuples.is_empty() => format!("#data {name}."),
            (_, tuples) => as_facts(tuples),
        };
        self.source(format!("facts of {name}"), text)
    }

    /// Supplies or overrides a constant.
    pub fn constant(mut self, name: &str, value: impl Into<Value>) -> Self {
        let constants = &mut self.job_mut().constants;
        constants.retain(|(known, _)| known != name);
        constants.push((name.into(), value.into().as_source()));
        self
    }

    /// Varies the search, and picks among choice models. Within a release, one seed gives one answer.
    pub fn seed(mut self, seed: u64) -> Self {
        self.job_mut().settings.seed = seed;
        self
    }

    /// Ends each question after this long. There is no time limit by default.
    pub fn time_limit(mut self, limit: Duration) -> Self {
        self.job_mut().settings.time_limit = Some(limit.as_secs_f64());
        self
    }

    /// Changes a limit.
    pub fn limit(mut self, limit: Limit, most: u64) -> Self {
        let limits = &mut self.job_mut().settings.limits;
        *match limit {
            Limit::Input => &mut limits.input,
            Limit::Nesting => &mut limits.nesting,
            Limit::Interval => &mut limits.interval,
            Limit::Ground => &mut limits.ground,
        } = most;
        self
    }

    /// Looks for mistakes without grounding. Without an error, gives the warnings and hints.
    pub fn check(&self) -> Result<Vec<Diagnostic>, Error> {
        let session = self.session()?;
        session.check().map_err(|halt| self.error(halt))?;
        Ok(Diagnostic::all(session.analyse().diagnostics, &self.job))
    }

    /// One model, an optimal one if there is an objective, or `None` if there is no model.
    pub fn solve(&self) -> Result<Option<Model>, Error> {
        let mut best = None;
        for model in self.ask(Goal::One) {
            match model {
                Ok(model) => best = Some(model),
                Err(error) => return Err(Error { best, ..error }),
            }
        }
        Ok(best)
    }

    /// Every model, each found when it is asked for. With an objective, every optimal model.
    ///
    /// The time limit runs from this call. If it ends an optimisation, the best model found comes before
    /// the error, and need not be optimal.
    pub fn models(&self) -> Models {
        self.ask(Goal::Models(None))
    }

    /// The number of models that [`Problem::models`] would give.
    pub fn count(&self) -> Result<u64, Error> {
        let mut run = self.session()?.solve(Goal::Count, false);
        loop {
            if let Event::Finished(outcome) = run.step() {
                return self.answered(outcome);
            }
        }
    }

    fn job_mut(&mut self) -> &mut Job {
        Arc::make_mut(&mut self.job)
    }

    fn source(mut self, name: String, text: String) -> Self {
        let kind = FileKind::Source(match self.language {
            Language::NpSpec => protocol::Language::NpSpec,
            Language::PsPlus => protocol::Language::PsPlus,
            Language::ChoiceDatalog => protocol::Language::ChoiceDatalog,
        });
        self.job_mut().files.push(File { name, text, kind });
        self
    }

    fn session(&self) -> Result<Session, Error> {
        if let Some(mistake) = self.mistakes.first() {
            return Err(self.error(Halt::error(protocol::Diagnostic::new(Severity::Error, mistake))));
        }
        // Some targets have no clock, so it is read only when it matters.
        let start = self.job.settings.time_limit.map(|_| Instant::now());
        Ok(Session::new(self.job.clone(), move || start.map_or(0.0, |start| start.elapsed().as_secs_f64())))
    }

    fn ask(&self, goal: Goal) -> Models {
        Models { problem: self.clone(), run: Some(self.session().map(|session| session.solve(goal, false))) }
    }

    fn error(&self, halt: Halt) -> Error {
        let diagnostics = Diagnostic::all(halt.diagnostics, &self.job);
        Error { is_limit: halt.status != Status::Error, diagnostics, best: None }
    }

    /// The count, unless the run failed or was cut short.
    fn answered(&self, outcome: Outcome) -> Result<u64, Error> {
        if outcome.cut_short || outcome.status == Status::Error {
            return Err(self.error(Halt { status: outcome.status, diagnostics: outcome.diagnostics }));
        }
        Ok(outcome.count)
    }
}

/// The iterator of [`Problem::models`]. An error is its last item.
#[must_use]
pub struct Models {
    problem: Problem,
    run: Option<Result<Run, Error>>,
}

impl Iterator for Models {
    type Item = Result<Model, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let Ok(run) = self.run.as_mut()? else { return self.run.take()?.err().map(Err) };
        loop {
            match run.step() {
                Event::Model(model) => return Some(Ok(Model::new(model))),
                Event::Finished(outcome) => {
                    self.run = None;
                    return self.problem.answered(outcome).err().map(Err);
                }
                Event::Progress(_) | Event::Scene(_) => {}
            }
        }
    }
}

impl FusedIterator for Models {}

impl Debug for Models {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        out.debug_struct("Models").finish_non_exhaustive()
    }
}
