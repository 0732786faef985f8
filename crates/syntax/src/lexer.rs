//! The one lexer, for the parsers and the editor's colours.
//!
//! Invariant: it never fails, and tokens and blanks together cover the text. An invisible
//! character inside a token does not split it.

use crate::lines::is_line_break;
use crate::spelling::{
    continues_name, is_blank, is_dash, is_invisible, is_spelt, starts_name, starts_variable,
};
use crate::{Language, Operator, Relation, Token, TokenKind};

/// Every token of `text`, comments included.
pub fn tokens(text: &str, language: Language) -> impl Iterator<Item = Token> + Clone {
    let mut lexer = Lexer::new(text, language, 0);
    std::iter::from_fn(move || Some(lexer.token()).filter(|token| token.kind != TokenKind::End))
}

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    text: &'a str,
    language: Language,
    at: usize,
}

impl<'a> Lexer<'a> {
    pub(crate) fn new(text: &'a str, language: Language, offset: u32) -> Self {
        Self { text, language, at: offset as usize }
    }

    /// The next token that is no comment.
    #[inline]
    pub(crate) fn significant(&mut self) -> Token {
        loop {
            let token = self.token();
            if token.kind != TokenKind::Comment {
                return token;
            }
        }
    }

    #[inline]
    fn token(&mut self) -> Token {
        self.skip_while(is_blank);
        let start = self.at as u32;
        let kind = match self.bump() {
            None => TokenKind::End,
            Some(',') => TokenKind::Comma,
            Some('(') => TokenKind::OpenParen,
            Some(')') => TokenKind::CloseParen,
            Some('0'..='9') => self.number(),
            Some('.') => self.either('.', TokenKind::Interval, TokenKind::FullStop),
            Some(first) if starts_name(first) => self.word(first, start as usize),
            Some(first) => self.sign(first),
        };
        Token { kind, start, end: self.at as u32 }
    }

    #[inline]
    fn number(&mut self) -> TokenKind {
        self.skip_ascii(u8::is_ascii_digit);
        while self.eat_if(|c| c.is_ascii_digit()) {}
        if !matches!(self.text.as_bytes()[self.at..], [b'.', b'0'..=b'9', ..]) {
            return TokenKind::Integer;
        }
        self.at += 1;
        self.skip_while(|c| c.is_ascii_digit());
        TokenKind::Decimal
    }

    #[inline]
    fn word(&mut self, first: char, start: usize) -> TokenKind {
        self.skip_ascii(u8::is_ascii_alphanumeric);
        while self.eat_if(continues_name) {}
        let word = &self.text[start..self.at];
        if word == "_" {
            return TokenKind::Wildcard;
        }
        if self.language == Language::ChoiceDatalog && is_spelt(word, "choice") {
            self.greedy_suffix();
        }
        if starts_variable(first) { TokenKind::Variable } else { TokenKind::Name }
    }

    /// `choice-least` and `choice-most` are single words.
    fn greedy_suffix(&mut self) {
        for suffix in ["least", "most"] {
            let mut ahead = *self;
            if ahead.eat_if(is_dash) && suffix.chars().all(|c| ahead.eat(c)) && !ahead.eat_if(continues_name)
            {
                *self = ahead;
                return;
            }
        }
    }

    fn sign(&mut self, first: char) -> TokenKind {
        use TokenKind as Kind;
        match first {
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            ';' => Kind::Semicolon,
            '∧' => Kind::Comma,
            '|' | '∨' | '∣' => Kind::Bar,
            '…' => Kind::Interval,
            '×' => Kind::Times,
            '¬' => Kind::Not,
            '⊤' => Kind::Top,
            '⊥' => Kind::Bottom,
            '←' | '⟵' => Kind::LeftArrow,
            '→' | '⟶' => Kind::RightArrow,
            '≠' => Kind::Relation(Relation::NotEqual),
            '≤' | '⩽' => Kind::Relation(Relation::LessEqual),
            '≥' | '⩾' => Kind::Relation(Relation::GreaterEqual),
            '+' => Kind::Operator(Operator::Plus),
            '*' | '∗' | '⋅' => Kind::Operator(Operator::Star),
            '^' => Kind::Operator(Operator::Caret),
            // `≠`, decomposed.
            '=' if self.eat('\u{338}') => Kind::Relation(Relation::NotEqual),
            '=' => self.either('=', Kind::Relation(Relation::Equal), Kind::Relation(Relation::Equal)),
            '!' => self.either('=', Kind::Relation(Relation::NotEqual), Kind::Unknown),
            '~' | '∼' => self.either('=', Kind::Relation(Relation::NotEqual), Kind::Not),
            '<' if self.eat_if(is_dash) => {
                self.eat_if(is_dash);
                Kind::LeftArrow
            }
            '<' if self.eat('>') => Kind::Relation(Relation::NotEqual),
            '<' => self.either('=', Kind::Relation(Relation::LessEqual), Kind::Relation(Relation::Less)),
            '>' if self.eat('<') => Kind::Product,
            '>' => {
                self.either('=', Kind::Relation(Relation::GreaterEqual), Kind::Relation(Relation::Greater))
            }
            ':' if self.eat_if(is_dash) => Kind::LeftArrow,
            ':' => Kind::Colon,
            '/' if self.eat('/') => self.rest_of_line(Kind::Comment),
            '/' if self.eat('*') => self.block_comment(),
            '/' => Kind::Operator(Operator::Slash),
            '%' if self.language == Language::NpSpec => self.rest_of_line(Kind::Unknown),
            '%' => self.rest_of_line(Kind::Comment),
            '#' if self.eat_if(starts_name) => {
                while self.eat_if(continues_name) {}
                Kind::Directive
            }
            '\'' | '"' => self.quoted(&[first]),
            '‘' | '’' | '‚' => self.quoted(&['‘', '’', '\'']),
            '“' | '”' | '„' => self.quoted(&['“', '”', '"']),
            _ if is_dash(first) => self.either('>', Kind::RightArrow, Kind::Operator(Operator::Minus)),
            _ => Kind::Unknown,
        }
    }

    fn rest_of_line(&mut self, kind: TokenKind) -> TokenKind {
        self.skip_while(|c| !is_line_break(c));
        kind
    }

    fn block_comment(&mut self) -> TokenKind {
        while let Some(c) = self.bump() {
            if c == '*' && self.eat('/') {
                return TokenKind::Comment;
            }
        }
        TokenKind::UnclosedComment
    }

    fn quoted(&mut self, closers: &[char]) -> TokenKind {
        let mut is_escaped = false;
        while let Some(c) = self.peek().filter(|&c| !is_line_break(c)) {
            self.at += c.len_utf8();
            let is_apostrophe = c == '’' && self.peek().is_some_and(starts_name);
            if closers.contains(&c) && !is_escaped && !is_apostrophe {
                return TokenKind::Quoted;
            }
            is_escaped = c == '\\' && !is_escaped;
        }
        TokenKind::UnclosedQuote
    }

    #[inline]
    fn either(&mut self, second: char, with: TokenKind, without: TokenKind) -> TokenKind {
        if self.eat(second) { with } else { without }
    }

    #[inline]
    fn peek(&self) -> Option<char> {
        let byte = *self.text.as_bytes().get(self.at)?;
        if byte.is_ascii() { Some(char::from(byte)) } else { self.text[self.at..].chars().next() }
    }

    #[inline]
    fn bump(&mut self) -> Option<char> {
        self.peek().inspect(|c| self.at += c.len_utf8())
    }

    #[inline]
    fn skip_while(&mut self, test: impl Fn(char) -> bool) {
        while let Some(c) = self.peek().filter(|&c| test(c)) {
            self.at += c.len_utf8();
        }
    }

    /// A head start on the common case, with nothing to decode.
    #[inline]
    fn skip_ascii(&mut self, test: impl Fn(&u8) -> bool) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|byte| test(byte)).count();
    }

    #[inline]
    fn eat(&mut self, wanted: char) -> bool {
        self.eat_if(|c| c == wanted)
    }

    /// Takes the next visible character if it passes the test.
    #[inline]
    fn eat_if(&mut self, test: impl Fn(char) -> bool) -> bool {
        let mut ahead = *self;
        ahead.skip_while(|c| !c.is_ascii() && is_invisible(c));
        let passes = ahead.bump().is_some_and(test);
        if passes {
            self.at = ahead.at;
        }
        passes
    }
}
