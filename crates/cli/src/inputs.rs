//! Reads the files that the command line names into a job.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use groundwork_protocol::{Diagnostic, File, FileKind, Job, Settings, Severity, input_too_large};
use groundwork_session::{Halt, kind_of};

use crate::arguments::{Input, reject};

const STANDARD_INPUT: &str = "<stdin>";

pub(crate) fn read_job(input: &Input, settings: Settings) -> Result<Job, Halt> {
    let data: Vec<_> = input.data.iter().map(|argument| split_relation(argument)).collect();
    let mut reader = Reader::new(settings.limits.input);
    let programs: Vec<_> = input.files.iter().map(|path| reader.read(path)).collect::<Result<_, _>>()?;

    // A file of facts fits several languages, so a sibling's extension counts for more than its own text.
    let by_name = |name: &str| kind_of(name, "");
    let sibling = programs
        .iter()
        .filter_map(|(name, _)| by_name(name))
        .find(|kind| matches!(kind, FileKind::Source(_)));
    let mut files = Vec::new();
    for (name, text) in programs {
        let kind = by_name(&name).or_else(|| input.language.map(FileKind::from));
        let kind = kind.or_else(|| match kind_of(&name, &text) {
            Some(FileKind::Source(_)) | None if sibling.is_some() => sibling.clone(),
            sniffed => sniffed,
        });
        let Some(kind) = kind else { return Err(unknown_language(&name)) };
        files.push(File { name, text, kind });
    }
    for (relation, path) in data {
        let (name, text) = reader.read(&path)?;
        let kind = data_kind(&name, &text, relation)?;
        files.push(File { name, text, kind });
    }
    apply_headers(input, &mut files);
    Ok(Job { files, constants: input.constants.clone(), settings })
}

/// Holds all the files of a command to one input limit, so that an endless one is refused too.
pub(crate) struct Reader {
    limit: u64,
    left: u64,
    stdin_used: bool,
}

impl Reader {
    pub(crate) fn new(limit: u64) -> Self {
        Self { limit, left: limit, stdin_used: false }
    }

    /// The file's name in messages, and its text.
    pub(crate) fn read(&mut self, path: &Path) -> Result<(String, String), Halt> {
        let is_stdin = path == Path::new("-");
        if is_stdin && std::mem::replace(&mut self.stdin_used, true) {
            reject("standard input (`-`) can be read only once");
        }
        let name = if is_stdin { STANDARD_INPUT.into() } else { path.display().to_string() };
        let mut bytes = Vec::new();
        let most = self.left.saturating_add(1);
        let size = if is_stdin {
            io::stdin().lock().take(most).read_to_end(&mut bytes).map(|size| size as u64)
        } else {
            fs::File::open(path).and_then(|file| match file.metadata()?.len() {
                size if size > self.left => Ok(size),
                size => {
                    bytes.reserve_exact(size as usize + 1);
                    file.take(most).read_to_end(&mut bytes).map(|size| size as u64)
                }
            })
        };
        let size = size.map_err(|error| wrong(format!("cannot read `{name}`: {error}"), None))?;
        self.left = self.left.checked_sub(size).ok_or_else(|| {
            Halt::limit(Diagnostic::new(Severity::Error, input_too_large(&name, self.limit)))
        })?;
        Ok((name, groundwork_import::decode(&bytes)))
    }
}

/// `NAME=FILE`, unless a file has that very name.
fn split_relation(argument: &Path) -> (Option<String>, PathBuf) {
    match argument.to_str().and_then(|text| text.split_once('=')) {
        Some((name, path)) if !argument.exists() && !name.contains(['/', '\\']) => {
            (Some(name.into()), path.into())
        }
        _ => (None, argument.into()),
    }
}

fn data_kind(name: &str, text: &str, relation: Option<String>) -> Result<FileKind, Halt> {
    let Some(relation) = relation else {
        let hint = format!(
            "end its name in .col, .hcp, .jsp, .csv or .tsv, or read it as a table: `--data NAME={name}`"
        );
        return kind_of(name, text)
            .ok_or_else(|| wrong(format!("cannot tell what kind of data `{name}` holds"), Some(hint)));
    };
    if !matches!(kind_of(name, ""), None | Some(FileKind::Table { .. })) {
        reject(&format!("only a table takes a name; write `--data {name}`"));
    }
    Ok(FileKind::Table { relation, header: None })
}

fn apply_headers(input: &Input, files: &mut [File]) {
    let (named, general): (Vec<_>, Vec<_>) = input.header.iter().partition(|flag| flag.relation.is_some());
    for flag in general.into_iter().chain(named) {
        let mut applied = false;
        for file in files.iter_mut() {
            if let FileKind::Table { relation, header } = &mut file.kind
                && flag.relation.as_ref().is_none_or(|name| name == relation)
            {
                *header = Some(flag.present);
                applied = true;
            }
        }
        if let (Some(name), false) = (&flag.relation, applied) {
            reject(&format!("--header names `{name}`, but no table is read as `{name}`"));
        }
    }
}

fn unknown_language(name: &str) -> Halt {
    if name == STANDARD_INPUT {
        reject("cannot tell the language of standard input; add --language nps, psp, dl or cnf");
    }
    let hint = "end its name in .nps, .psp or .dl, or add `--language nps`, `psp` or `dl`";
    wrong(format!("cannot tell the language of `{name}`"), Some(hint.into()))
}

fn wrong(message: String, hint: Option<String>) -> Halt {
    Halt::error(Diagnostic { hints: hint.into_iter().collect(), ..Diagnostic::new(Severity::Error, message) })
}
