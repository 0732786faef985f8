//! The values that flags take, and how they are written.

use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use groundwork_protocol::{FileKind, Language, Transformation};

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    #[default]
    Text,
    Json,
    Csv,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(crate) enum PlainFormat {
    #[default]
    Text,
    Json,
}

impl From<PlainFormat> for Format {
    fn from(format: PlainFormat) -> Self {
        match format {
            PlainFormat::Text => Self::Text,
            PlainFormat::Json => Self::Json,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum GroundFormat {
    Text,
    Dimacs,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Encoding {
    Compact,
    Paper,
}

#[derive(Clone, Copy, Default, ValueEnum)]
pub(super) enum Engine {
    #[default]
    Auto,
    Cdcl,
    Dpll,
    Varisat,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum LanguageName {
    #[value(aliases = ["npspec", "np-spec"])]
    Nps,
    #[value(aliases = ["psplus", "ps-plus", "ps+", "ps", "dc"])]
    Psp,
    #[value(aliases = ["datalog", "choice", "choice-datalog"])]
    Dl,
    #[value(alias = "dimacs")]
    Cnf,
}

impl From<LanguageName> for FileKind {
    fn from(name: LanguageName) -> Self {
        match name {
            LanguageName::Nps => Self::Source(Language::NpSpec),
            LanguageName::Psp => Self::Source(Language::PsPlus),
            LanguageName::Dl => Self::Source(Language::ChoiceDatalog),
            LanguageName::Cnf => Self::Cnf,
        }
    }
}

pub(super) fn transformation() -> impl TypedValueParser<Value = Transformation> {
    PossibleValuesParser::new(Transformation::NAMED.map(|(name, _)| name)).try_map(|word| {
        let named = Transformation::NAMED.into_iter().find(|(name, _)| *name == word);
        named.map(|(_, transformation)| transformation).ok_or("there is no such optimisation")
    })
}

#[derive(Clone)]
pub(crate) struct Header {
    pub(crate) relation: Option<String>,
    pub(crate) present: bool,
}

pub(super) fn header(text: &str) -> Result<Header, &'static str> {
    let (relation, answer) = text.split_once('=').map_or((None, text), |(name, answer)| (Some(name), answer));
    let present = match answer {
        "yes" => true,
        "no" => false,
        _ => return Err("write yes or no, as in `--header no` or `--header edge=yes`"),
    };
    Ok(Header { relation: relation.map(str::to_owned), present })
}

pub(super) fn constant(text: &str) -> Result<(String, String), &'static str> {
    match text.split_once('=').map(|(name, value)| (name.trim(), value.trim())) {
        Some((name, value)) if !name.is_empty() && !value.is_empty() => Ok((name.into(), value.into())),
        _ => Err("write a name and a value, as in `-c n=8`"),
    }
}

pub(super) fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds: &f64| seconds.is_finite() && *seconds > 0.0);
    seconds.ok_or("write a number of seconds above zero, as in 10 or 0.5")
}

pub(super) fn amount(text: &str) -> Result<u64, &'static str> {
    scaled(text, 1000).ok_or("write a whole number, as in 5000, 20k or 300M")
}

pub(super) fn bytes(text: &str) -> Result<u64, &'static str> {
    let lower = text.to_ascii_lowercase();
    let bare = lower.strip_suffix("ib").or_else(|| lower.strip_suffix('b')).unwrap_or(&lower);
    scaled(bare, 1024).ok_or("write a whole number of bytes, as in 500M or 8G")
}

fn scaled(text: &str, step: u64) -> Option<u64> {
    let suffix = text.chars().last().and_then(|last| "kmgt".find(last.to_ascii_lowercase()));
    let (digits, power) = suffix.map_or((text, 0), |position| (&text[..text.len() - 1], position as u32 + 1));
    digits.parse::<u64>().ok()?.checked_mul(step.pow(power))
}
