//! Lines of blank-separated words, of which the DIMACS, TSPLIB and OR-Library formats are made.

use groundwork_program::{Data, ImportedConstant, ImportedRelation, Table};
use groundwork_syntax::{
    Diagnostic, Severity, Span, excerpt, is_blank, is_dash, is_invisible, is_line_break,
};

use crate::Input;

#[derive(Clone, Copy)]
pub(crate) struct Word<'a> {
    pub(crate) text: &'a str,
    pub(crate) span: Span,
}

/// The words left on one line.
#[derive(Clone)]
pub(crate) struct Line<'a> {
    rest: &'a str,
    /// Where `rest` starts.
    offset: u32,
    file: u32,
}

/// The lines that are not blank.
pub(crate) fn lines(input: Input<'_>) -> impl Iterator<Item = Line<'_>> {
    let mut end = 0;
    input.text.split_inclusive(is_line_break).filter_map(move |line| {
        end += line.len();
        let rest = line.trim_start_matches(is_blank);
        (!rest.is_empty()).then_some(Line { rest, offset: (end - rest.len()) as u32, file: input.file })
    })
}

impl<'a> Iterator for Line<'a> {
    type Item = Word<'a>;

    #[inline]
    fn next(&mut self) -> Option<Word<'a>> {
        let from_word = Some(self.rest.trim_start_matches(is_blank)).filter(|rest| !rest.is_empty())?;
        let start = self.offset + (self.rest.len() - from_word.len()) as u32;
        let (text, rest) = from_word.split_at(from_word.find(char::is_whitespace).unwrap_or(from_word.len()));
        (self.rest, self.offset) = (rest, start + text.len() as u32);
        Some(Word {
            text: text.trim_end_matches(is_blank),
            span: Span { file: self.file, start, end: self.offset },
        })
    }
}

impl<'a> Line<'a> {
    pub(crate) fn text(&self) -> &'a str {
        self.rest.trim_matches(is_blank)
    }

    pub(crate) fn span(&self) -> Span {
        Span { file: self.file, start: self.offset, end: self.offset + self.rest.trim_end().len() as u32 }
    }

    pub(crate) fn skip_bytes(&mut self, length: usize) {
        (self.rest, self.offset) = (&self.rest[length..], self.offset + length as u32);
    }

    pub(crate) fn word(&mut self, wanted: &str) -> Result<Word<'a>, Diagnostic> {
        self.next()
            .ok_or_else(|| Diagnostic::error(self.span(), format!("expected {wanted}, but the line ends")))
    }

    pub(crate) fn number(&mut self, wanted: &str, low: i64, high: i64) -> Result<i64, Diagnostic> {
        self.word(wanted)?.number(wanted, low, high)
    }

    pub(crate) fn count_of(&mut self, things: &str) -> Result<i64, Diagnostic> {
        self.number(&format!("the number of {things}"), 0, i64::MAX)
    }
}

impl Word<'_> {
    #[inline]
    pub(crate) fn number(self, wanted: &str, low: i64, high: i64) -> Result<i64, Diagnostic> {
        integer(self.text).filter(|number| (low..=high).contains(number)).ok_or_else(|| {
            let range = if high == i64::MAX { String::new() } else { format!(" from {low} to {high}") };
            Diagnostic::error(self.span, format!("expected {wanted}{range}, found `{}`", excerpt(self.text)))
        })
    }
}

#[inline]
pub(crate) fn integer(text: &str) -> Option<i64> {
    if text.is_ascii() {
        return text.parse().ok();
    }
    let plain = |c: char| match c {
        '０'..='９' => char::from(b'0' + (c as u32 - '０' as u32) as u8),
        _ if is_dash(c) => '-',
        _ => c,
    };
    text.chars().filter(|&c| !is_invisible(c)).map(plain).collect::<String>().parse().ok()
}

pub(crate) fn start_of(input: Input) -> Span {
    Span { file: input.file, start: 0, end: 0 }
}

pub(crate) fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
    Diagnostic::new(Severity::Warning, span, message)
}

/// The warning for a count that the file announces and does not keep.
pub(crate) fn miscount(span: Span, things: &str, announced: i64, found: usize) -> Diagnostic {
    warning(span, format!("this line announces {announced} {things}, but the file has {found}"))
        .with_hint("check that the file is whole")
}

/// Runs a reader that stops at its first error, and gathers that with its warnings.
pub(crate) fn gather(read: impl FnOnce(&mut Vec<Diagnostic>) -> Result<(), Diagnostic>) -> Vec<Diagnostic> {
    let mut diagnostics = Vec::new();
    let result = read(&mut diagnostics);
    result.err().into_iter().chain(diagnostics).collect()
}

pub(crate) fn add_relation(data: &mut Data, name: &str, tuples: Table, span: Span) {
    data.relations.push(ImportedRelation { name: name.into(), tuples, span });
}

pub(crate) fn add_constant(data: &mut Data, name: &str, value: i64, span: Span) {
    data.constants.push(ImportedConstant { name: name.into(), value, span });
}
