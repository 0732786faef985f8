//! What version 1 stores, and the word for each thing. Words are only ever added.
//!
//! A reader skips records and trailing fields that it does not know, so a later release can add what is safe
//! to ignore without a new version. A setting at its default is not written.

use groundwork_protocol::{EngineChoice, File, FileKind, Language, Limits, Settings, Transformation};

use crate::records::{push, take};
use crate::{LinkError, Pin, Shared};

/// Every record is kept in memory, and a short link can hold a million empty ones.
const MAX_RECORDS: usize = 10_000;

const ENGINES: [(&str, EngineChoice); 3] =
    [("cdcl", EngineChoice::Cdcl), ("dpll", EngineChoice::Dpll), ("varisat", EngineChoice::Varisat)];

const HEADERS: [(&str, Option<bool>); 3] = [("guess", None), ("yes", Some(true)), ("no", Some(false))];

const PLAIN_KINDS: [(&str, FileKind); 7] = [
    ("nps", FileKind::Source(Language::NpSpec)),
    ("psp", FileKind::Source(Language::PsPlus)),
    ("dl", FileKind::Source(Language::ChoiceDatalog)),
    ("cnf", FileKind::Cnf),
    ("col", FileKind::Graph),
    ("hcp", FileKind::Hamiltonian),
    ("jsp", FileKind::JobShop),
];

fn word<T: PartialEq>(words: &[(&'static str, T)], meaning: &T) -> Option<&'static str> {
    words.iter().find(|(_, known)| known == meaning).map(|&(word, _)| word)
}

fn meaning<T: Clone>(words: &[(&str, T)], word: &str) -> Option<T> {
    words.iter().find(|(known, _)| *known == word).map(|(_, meaning)| meaning.clone())
}

fn limit_words(limits: &mut Limits) -> [(&'static str, &mut u64); 5] {
    let Limits { input, nesting, interval, ground, memory } = limits;
    [("input", input), ("nesting", nesting), ("interval", interval), ("ground", ground), ("memory", memory)]
}

pub(crate) fn write(shared: &Shared) -> String {
    let mut text = String::new();
    for File { name, text: content, kind } in &shared.job.files {
        match kind {
            FileKind::Table { relation, header } => {
                push(
                    &mut text,
                    &["table", name, relation, word(&HEADERS, header).unwrap_or_default(), content],
                );
            }
            plain => push(&mut text, &["file", name, word(&PLAIN_KINDS, plain).unwrap_or_default(), content]),
        }
    }
    shared.job.constants.iter().for_each(|(name, value)| push(&mut text, &["const", name, value]));
    write_settings(&mut text, &shared.job.settings);
    shared.view.iter().for_each(|view| push(&mut text, &["view", view]));
    for pin in &shared.pins {
        push(&mut text, &[if pin.required { "require" } else { "forbid" }, &pin.atom]);
    }
    if shared.embed {
        push(&mut text, &["embed"]);
    }
    text
}

fn write_settings(text: &mut String, settings: &Settings) {
    word(&ENGINES, &settings.engine).inspect(|engine| push(text, &["engine", engine]));
    if settings.seed != 0 {
        push(text, &["seed", &settings.seed.to_string()]);
    }
    if let Some(seconds) = settings.time_limit {
        push(text, &["milliseconds", &((seconds * 1000.0).round() as u64).to_string()]);
    }
    let (mut limits, mut defaults) = (settings.limits, Limits::default());
    for ((name, value), (_, default)) in limit_words(&mut limits).into_iter().zip(limit_words(&mut defaults))
    {
        if value != default {
            push(text, &["limit", name, &value.to_string()]);
        }
    }
    for name in settings.switched_off.iter().filter_map(|off| word(&Transformation::NAMED, off)) {
        push(text, &["without", name]);
    }
}

pub(crate) fn read(mut text: &str) -> Result<Shared, LinkError> {
    let mut shared = Shared::default();
    for _ in 0..=MAX_RECORDS {
        if text.is_empty() {
            return Ok(shared);
        }
        read_record(&take(&mut text).ok_or(LinkError::Damaged)?, &mut shared)?;
    }
    Err(LinkError::TooLarge)
}

fn read_record(record: &[&str], shared: &mut Shared) -> Result<(), LinkError> {
    let number = |digits: &str| digits.parse::<u64>().map_err(|_| LinkError::Damaged);
    let (files, settings) = (&mut shared.job.files, &mut shared.job.settings);
    match *record {
        ["file", name, kind, text, ..] => {
            let kind = meaning(&PLAIN_KINDS, kind).ok_or(LinkError::NewerVersion)?;
            files.push(File { name: name.into(), text: text.into(), kind });
        }
        ["table", name, relation, header, text, ..] => {
            let header = meaning(&HEADERS, header).ok_or(LinkError::NewerVersion)?;
            let kind = FileKind::Table { relation: relation.into(), header };
            files.push(File { name: name.into(), text: text.into(), kind });
        }
        ["const", name, value, ..] => shared.job.constants.push((name.into(), value.into())),
        ["engine", name, ..] => settings.engine = meaning(&ENGINES, name).unwrap_or_default(),
        ["seed", seed, ..] => settings.seed = number(seed)?,
        ["milliseconds", count, ..] => settings.time_limit = Some(number(count)? as f64 / 1000.0),
        ["limit", name, value, ..] => {
            if let Some((_, limit)) =
                limit_words(&mut settings.limits).into_iter().find(|(known, _)| *known == name)
            {
                *limit = number(value)?;
            }
        }
        ["without", name, ..] => settings.switched_off.extend(meaning(&Transformation::NAMED, name)),
        ["view", view, ..] => shared.view = Some(view.into()),
        [sign @ ("require" | "forbid"), atom, ..] => {
            shared.pins.push(Pin { atom: atom.into(), required: sign == "require" })
        }
        ["embed", ..] => shared.embed = true,
        ["file" | "table" | "const", ..] => return Err(LinkError::Damaged),
        _ => {}
    }
    Ok(())
}
