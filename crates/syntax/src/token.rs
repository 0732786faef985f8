//! What the lexer yields. A token is a kind and a byte range; its text stays in the source.

use std::borrow::Cow;

use crate::Language;
use crate::spelling::{is_spelt, normalize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    pub kind: TokenKind,
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    /// A word that starts with neither a capital nor `_`.
    Name,
    Variable,
    Wildcard,
    Integer,
    Quoted,
    Directive,
    Operator(Operator),
    Relation(Relation),
    /// `<--`, `<-`, `:-` or `←`.
    LeftArrow,
    RightArrow,
    /// `~` or `¬`.
    Not,
    Top,
    Bottom,
    /// `><`.
    Product,
    /// `×`, which multiplies numbers and domains alike.
    Times,
    Interval,
    /// `,` or `∧`.
    Comma,
    /// `|` or `∨`.
    Bar,
    Colon,
    Semicolon,
    FullStop,
    OpenParen,
    CloseParen,
    OpenBrace,
    CloseBrace,
    Comment,
    Decimal,
    UnclosedQuote,
    UnclosedComment,
    Unknown,
    /// Seen by the parsers alone.
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operator {
    Plus,
    Minus,
    Star,
    Slash,
    /// Lexed as a name, since `mod` is also a fine symbol.
    Mod,
    Caret,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

/// How an editor colours a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Comment,
    Keyword,
    Directive,
    Name,
    Variable,
    Number,
    String,
    Operator,
    Punctuation,
    Invalid,
}

impl Token {
    #[inline]
    pub fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    /// The text in its one canonical spelling.
    #[inline]
    pub fn spelling(self, source: &str) -> Cow<'_, str> {
        normalize(self.text(source))
    }

    /// The magnitude of an `Integer` token, if it fits.
    #[inline]
    pub fn magnitude(self, source: &str) -> Option<u64> {
        let mut digits = self.text(source).bytes().filter(u8::is_ascii_digit);
        digits.try_fold(0u64, |number, digit| number.checked_mul(10)?.checked_add(u64::from(digit - b'0')))
    }

    /// The symbol that a `Quoted` token stands for.
    pub fn unquoted(self, source: &str) -> Cow<'_, str> {
        let mut inner = self.text(source).chars();
        inner.next();
        inner.next_back();
        if !inner.as_str().contains('\\') {
            return normalize(inner.as_str());
        }
        let mut symbol = String::new();
        while let Some(c) = inner.next() {
            match (c == '\\').then(|| inner.next()).flatten() {
                None => symbol.push(c),
                Some('n') => symbol.push('\n'),
                Some('r') => symbol.push('\r'),
                Some('t') => symbol.push('\t'),
                Some(other) if other.is_alphanumeric() => symbol.extend([c, other]),
                Some(escaped) => symbol.push(escaped),
            }
        }
        Cow::Owned(normalize(&symbol).into_owned())
    }

    pub fn class(self, source: &str, language: Language) -> Class {
        use TokenKind::*;
        let is_written = |word: &&str| is_spelt(self.text(source), word);
        match self.kind {
            Name | Variable if language.keywords().iter().any(is_written) => Class::Keyword,
            Top | Bottom => Class::Keyword,
            Name => Class::Name,
            Variable | Wildcard => Class::Variable,
            Integer => Class::Number,
            Quoted => Class::String,
            Directive => Class::Directive,
            Operator(_) | Relation(_) | LeftArrow | RightArrow | Not | Product | Times | Interval | Bar => {
                Class::Operator
            }
            Comma | Colon | Semicolon | FullStop | OpenParen | CloseParen | OpenBrace | CloseBrace | End => {
                Class::Punctuation
            }
            Comment | UnclosedComment => Class::Comment,
            Decimal | UnclosedQuote | Unknown => Class::Invalid,
        }
    }
}
