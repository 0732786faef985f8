//! The input languages: their names, their reserved words, and how to tell them apart.

use crate::{TokenKind, tokens};

pub const DIRECTIVES: &[&str] = &["#const", "#show", "#data", "#minimize", "#maximize", "#view"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Language {
    NpSpec,
    /// PS+, which includes Datalog with constraints.
    PsPlus,
    ChoiceDatalog,
}

impl Language {
    pub const ALL: [Self; 3] = [Self::NpSpec, Self::PsPlus, Self::ChoiceDatalog];

    pub fn name(self) -> &'static str {
        match self {
            Self::NpSpec => "NP-SPEC",
            Self::PsPlus => "PS+",
            Self::ChoiceDatalog => "Choice Datalog",
        }
    }

    /// Without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::NpSpec => "nps",
            Self::PsPlus => "psp",
            Self::ChoiceDatalog => "dl",
        }
    }

    pub fn from_extension(extension: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|language| language.extension().eq_ignore_ascii_case(extension))
    }

    /// The words to colour and to complete. Most are special only where the grammar expects them.
    pub fn keywords(self) -> &'static [&'static str] {
        match self {
            Self::NpSpec => &[
                "DATABASE",
                "SPECIFICATION",
                "Subset",
                "Permutation",
                "Partition",
                "IntFunc",
                "fail",
                "NOT",
                "COUNT",
                "SUM",
                "MIN",
                "MAX",
                "mod",
                "abs",
                "min",
                "max",
            ],
            Self::PsPlus => &["pred", "var", "Select", "true", "false", "not", "mod", "abs", "min", "max"],
            Self::ChoiceDatalog => &[
                "choice",
                "choice-least",
                "choice-most",
                "choice_least",
                "choice_most",
                "not",
                "mod",
                "abs",
                "min",
                "max",
            ],
        }
    }

    /// The language of an unnamed text. `None` when nothing tells: bare facts suit more than one.
    pub fn sniff(text: &str) -> Option<Self> {
        let mut found = None;
        let mut stream =
            tokens(text, Self::ChoiceDatalog).filter(|t| t.kind != TokenKind::Comment).peekable();
        while let Some(token) = stream.next() {
            let next = stream.peek().map(|next| next.kind);
            match (token.kind, &*token.spelling(text), next) {
                (_, "DATABASE" | "SPECIFICATION" | "<--", _)
                | (_, "Subset" | "Permutation" | "Partition" | "IntFunc", Some(TokenKind::OpenParen))
                | (TokenKind::Relation(_), _, Some(TokenKind::OpenBrace)) => return Some(Self::NpSpec),
                (TokenKind::RightArrow, ..) => return Some(Self::PsPlus),
                (TokenKind::OpenBrace | TokenKind::Bar, ..)
                | (_, "Select", Some(TokenKind::OpenParen))
                | (_, "pred" | "var", Some(TokenKind::Name)) => found = Some(Self::PsPlus),
                (TokenKind::LeftArrow, ..) => found = found.or(Some(Self::ChoiceDatalog)),
                _ => {}
            }
        }
        found
    }
}
