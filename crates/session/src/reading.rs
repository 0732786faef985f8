//! From a job's files to one checked program.

use std::rc::Rc;

use groundwork_import::{self as import, Input, Kind};
use groundwork_program::{self as program, Data, Outline, Program, Source};
use groundwork_protocol::{self as protocol, File, FileKind, Job, Status};
use groundwork_syntax::{Diagnostic, Language, Severity, Span};

use crate::{Halt, Session, cnf_job};

/// Spans count bytes in 32 bits.
const LARGEST_INPUT: u64 = u32::MAX as u64;

#[derive(Default)]
pub(crate) struct Reading {
    /// Absent after an error or a limit.
    pub(crate) program: Option<Rc<Program>>,
    /// The clauses of a `.cnf` job, whose program has only their atoms.
    pub(crate) cnf: Option<import::Cnf>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) outline: Outline,
}

/// By the extension if that tells, and else by the text. A table is named after its file.
pub fn kind_of(name: &str, text: &str) -> Option<FileKind> {
    Some(match import::kind_of(name, text)? {
        Kind::Source(Language::NpSpec) => FileKind::Source(protocol::Language::NpSpec),
        Kind::Source(Language::PsPlus) => FileKind::Source(protocol::Language::PsPlus),
        Kind::Source(Language::ChoiceDatalog) => FileKind::Source(protocol::Language::ChoiceDatalog),
        Kind::Cnf => FileKind::Cnf,
        Kind::Graph => FileKind::Graph,
        Kind::Hamiltonian => FileKind::Hamiltonian,
        Kind::JobShop => FileKind::JobShop,
        Kind::Table => FileKind::Table { relation: import::relation_name(name), header: None },
    })
}

impl Session {
    pub(crate) fn program(&self) -> Result<Rc<Program>, Halt> {
        let reading = self.reading();
        reading.program.clone().ok_or_else(|| {
            let is_wrong = reading.diagnostics.iter().any(|each| each.severity == Severity::Error);
            let mut diagnostics: Vec<_> =
                reading.diagnostics.iter().filter(|each| each.severity != Severity::Hint).collect();
            // The reason for stopping comes last.
            diagnostics.sort_by_key(|each| each.severity == Severity::Limit);
            Halt {
                status: if is_wrong { Status::Error } else { Status::Unknown },
                diagnostics: diagnostics.into_iter().map(|each| self.resolve(each)).collect(),
            }
        })
    }

    /// Whether the files can be read and compiled, with the reasons if not.
    pub fn check(&self) -> Result<(), Halt> {
        self.program().map(drop)
    }
}

pub(crate) fn read(job: &Job) -> Reading {
    try_read(job).unwrap_or_else(|refusal| Reading { diagnostics: vec![refusal], ..Reading::default() })
}

fn try_read(job: &Job) -> Result<Reading, Diagnostic> {
    check_size(job)?;
    let limits = program_limits(&job.settings.limits);
    if let Some(position) = job.files.iter().position(|file| file.kind == FileKind::Cnf) {
        return match &job.files[..] {
            [file] => cnf_job::read(&file.text, &limits),
            _ => Err(Diagnostic::error(
                None,
                format!(
                    "`{}` is a CNF, which is solved as it stands, with no other file",
                    job.files[position].name
                ),
            )),
        };
    }
    let language = common_language(&job.files)?;

    let (mut data, mut sources, mut diagnostics) = (Data::default(), Vec::new(), Vec::new());
    for (file, position) in job.files.iter().zip(0..) {
        let input = Input { file: position, text: &file.text };
        diagnostics.extend(import::check_encoding(input));
        diagnostics.extend(match &file.kind {
            FileKind::Graph => import::read_graph(input, &mut data, &limits),
            FileKind::Hamiltonian => import::read_hamiltonian(input, &mut data, &limits),
            FileKind::JobShop => import::read_job_shop(input, &mut data, &limits),
            FileKind::Table { relation, header } => {
                import::read_table(input, relation, *header, &mut data, &limits)
            }
            FileKind::Source(_) | FileKind::Cnf => {
                sources.push(Source { file: position, text: &file.text });
                continue;
            }
        });
    }
    // Without its data, a program would draw errors that it does not have.
    if diagnostics.iter().any(|each| matches!(each.severity, Severity::Error | Severity::Limit)) {
        return Ok(Reading { diagnostics, ..Reading::default() });
    }
    let compiled = program::compile(language, &sources, data, &job.constants, &limits);
    diagnostics.extend(compiled.diagnostics);
    diagnostics.extend(compiled.program.iter().flat_map(crate::scene::check_views));
    Ok(Reading { program: compiled.program.map(Rc::new), cnf: None, diagnostics, outline: compiled.outline })
}

fn check_size(job: &Job) -> Result<(), Diagnostic> {
    let limit = job.settings.limits.input.min(LARGEST_INPUT);
    let mut total = 0;
    for file in &job.files {
        total += file.text.len() as u64;
        if total > limit {
            return Err(Diagnostic::new(Severity::Limit, None, protocol::input_too_large(&file.name, limit)));
        }
    }
    Ok(())
}

/// A limit beyond the address space is no limit.
pub(crate) fn as_usize(limit: u64) -> usize {
    limit.try_into().unwrap_or(usize::MAX)
}

fn program_limits(limits: &protocol::Limits) -> program::Limits {
    program::Limits { nesting: as_usize(limits.nesting), interval: limits.interval, ground: limits.ground }
}

fn common_language(files: &[File]) -> Result<Language, Diagnostic> {
    let mut sources = files.iter().zip(0..).filter_map(|(file, position)| {
        let FileKind::Source(language) = file.kind else { return None };
        let language = match language {
            protocol::Language::NpSpec => Language::NpSpec,
            protocol::Language::PsPlus => Language::PsPlus,
            protocol::Language::ChoiceDatalog => Language::ChoiceDatalog,
        };
        Some((language, file, position))
    });
    let Some((language, first, _)) = sources.next() else {
        return Err(Diagnostic::error(None, "there is no program, only data")
            .with_hint("add a .nps, .psp or .dl file"));
    };
    match sources.find(|(other, ..)| *other != language) {
        None => Ok(language),
        Some((other, file, position)) => Err(Diagnostic::error(
            Span { file: position, start: 0, end: 0 },
            format!("`{}` is {}, but `{}` is {}", file.name, other.name(), first.name, language.name()),
        )
        .with_hint("write all the files of a program in one language")),
    }
}
