//! The way in: sources and imported data become a checked [`Program`].

use groundwork_syntax::{Diagnostic, Language, Severity, Span, is_blank, parse};

use crate::{Data, Program, Role, lower};

#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    /// What spans call this file.
    pub file: u32,
    pub text: &'a str,
}

#[derive(Clone, Copy, Debug)]
pub struct Limits {
    /// The depth of a term or a domain, where each operator of a chain is one level.
    pub nesting: usize,
    /// The values in one interval.
    pub interval: u64,
    /// The values in all facts and domains together.
    pub ground: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { nesting: 200, interval: 10_000_000, ground: 100_000_000 }
    }
}

impl Limits {
    /// The refusal, if `low..=high` is too long.
    pub fn check_interval(&self, low: i64, high: i64, span: Span) -> Result<(), Diagnostic> {
        let length = i128::from(high) - i128::from(low) + 1;
        if length <= i128::from(self.interval) {
            return Ok(());
        }
        let message =
            format!("{low}..{high} has {length} values, past the interval limit of {}", self.interval);
        Err(Diagnostic::new(Severity::Limit, span, message))
    }

    /// The refusal, if `values` are too many.
    pub fn check_ground(&self, values: u64, span: Span) -> Result<(), Diagnostic> {
        if values <= self.ground {
            return Ok(());
        }
        let message = format!("here the data grows past the ground limit of {} values", self.ground);
        Err(Diagnostic::new(Severity::Limit, span, message))
    }
}

#[derive(Debug)]
pub struct Compiled {
    /// Absent exactly when some diagnostic is an error or a limit.
    pub program: Option<Program>,
    /// Errors and limits, then warnings, then hints; each in the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    pub outline: Outline,
}

/// What an editor can say of a program, even of a faulty one.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    pub predicates: Vec<PredicateOutline>,
    pub constants: Vec<ConstantOutline>,
}

#[derive(Clone, Debug)]
pub struct PredicateOutline {
    pub name: String,
    pub arity: usize,
    pub role: Role,
    /// As written: a repeated fact counts twice.
    pub facts: usize,
    pub shown: bool,
    pub span: Option<Span>,
}

#[derive(Clone, Debug)]
pub struct ConstantOutline {
    pub name: String,
    /// The value in force.
    pub value: String,
    /// The value as written in a source, if it is.
    pub span: Option<Span>,
    /// Whether the value in force comes from an override or from imported data.
    pub overridden: bool,
}

pub(crate) const MAX_DIAGNOSTICS: usize = 100;

/// A constant's value comes from `overrides`, or else from `data`, or else from the sources.
pub fn compile(
    language: Language,
    sources: &[Source],
    data: Data,
    overrides: &[(String, String)],
    limits: &Limits,
) -> Compiled {
    let (mut statements, mut diagnostics) = (Vec::new(), Vec::new());
    for source in sources {
        let parsed = parse(source.text, source.file, language, limits.nesting);
        statements.extend(parsed.statements);
        diagnostics.extend(parsed.diagnostics);
    }
    let lowered = lower::lower(language, statements, data, overrides, limits);
    // With statements missing, the checks would complain of what is not wrong.
    if diagnostics.is_empty() {
        diagnostics = lowered.diagnostics;
    }
    if let [only] = sources
        && only.text.chars().all(is_blank)
    {
        let start = Span { file: only.file, ..Span::default() };
        diagnostics.push(Diagnostic::new(Severity::Warning, start, "the program is empty"));
    }
    let rank = |diagnostic: &Diagnostic| match diagnostic.severity {
        Severity::Error | Severity::Limit => 0,
        Severity::Warning => 1,
        Severity::Hint => 2,
    };
    diagnostics.sort_by_key(|diagnostic| (rank(diagnostic), diagnostic.span));
    diagnostics.dedup();
    diagnostics.truncate(MAX_DIAGNOSTICS);
    let is_sound = diagnostics.iter().all(|diagnostic| rank(diagnostic) > 0);
    Compiled { program: is_sound.then_some(lowered.program), diagnostics, outline: lowered.outline }
}
