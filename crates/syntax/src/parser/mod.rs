//! Recursive descent for the three languages, over one cursor.
//!
//! Invariant: parsing always ends with a list of statements. A faulty statement is reported once and left
//! out, and recursion stops at the nesting limit.

mod directive;
mod facts;
mod literal;
mod mistakes;
mod npspec;
mod psplus;
mod rule;
mod term;

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::lexer::Lexer;
use crate::tree::{Cell, Name, Statement, StatementKind};
use crate::{Diagnostic, Language, Severity, Span, Token, TokenKind, is_line_break};

/// The most that the nesting limit can be raised to, so that every stack holds what recurses on a term.
pub const MAX_NESTING: usize = 1000;

/// Past this many, a text is not a program with slips in it.
const MAX_ERRORS: usize = 50;

pub struct Parsed<'a> {
    pub statements: Vec<Statement<'a>>,
    /// Errors and limits only.
    pub diagnostics: Vec<Diagnostic>,
}

pub fn parse(text: &str, file: u32, language: Language, nesting: usize) -> Parsed<'_> {
    if u32::try_from(text.len()).is_err() {
        let refusal = Diagnostic::new(Severity::Limit, None, "a file can hold at most 4 GiB");
        return Parsed { statements: Vec::new(), diagnostics: vec![refusal] };
    }
    let mut lexer = Lexer::new(text, language, 0);
    let mut parser = Parser {
        text,
        file,
        language,
        token: lexer.significant(),
        lexer,
        previous_end: 0,
        statement_start: 0,
        depth: 0,
        nesting: nesting.min(MAX_NESTING),
        statements: Vec::new(),
        fact_groups: FxHashMap::default(),
        cells: Vec::new(),
        diagnostics: Vec::new(),
    };
    while !parser.at(TokenKind::End) && parser.diagnostics.len() < MAX_ERRORS {
        parser.statement();
    }
    parser.explain_clingo();
    Parsed { statements: parser.statements, diagnostics: parser.diagnostics }
}

/// The fault has been reported, and the statement is given up.
struct Reported;

type Parse<T> = Result<T, Reported>;

struct Parser<'a> {
    text: &'a str,
    file: u32,
    language: Language,
    token: Token,
    /// Stands after `token`.
    lexer: Lexer<'a>,
    previous_end: u32,
    statement_start: u32,
    depth: usize,
    nesting: usize,
    statements: Vec<Statement<'a>>,
    /// The `Facts` statement of each name and arity.
    fact_groups: FxHashMap<(&'a str, usize), usize>,
    /// The tuple being read.
    cells: Vec<Cell>,
    diagnostics: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn statement(&mut self) {
        if self.plain_fact() || self.section_heading() {
            return;
        }
        let start = self.span();
        self.statement_start = start.start;
        let is_declaration = self.at_declaration();
        let kind = match self.language {
            _ if self.at(TokenKind::Directive) => self.directive(),
            Language::NpSpec => self.npspec_statement(),
            Language::PsPlus => self.psplus_statement(),
            Language::ChoiceDatalog => self.rule(),
        };
        match kind.and_then(|kind| self.terminator(&kind).map(|()| kind)) {
            Ok(kind) => self.statements.push(Statement { kind, span: self.since(start) }),
            Err(Reported) => self.recover(is_declaration),
        }
    }

    fn terminator(&mut self, statement: &StatementKind) -> Parse<()> {
        let takes_semicolon = self.language == Language::NpSpec
            && matches!(statement, StatementKind::Relation { .. } | StatementKind::Constant { .. });
        if self.eat(TokenKind::FullStop) || takes_semicolon && self.eat(TokenKind::Semicolon) {
            return Ok(());
        }
        self.missing_terminator(statement, takes_semicolon)
    }

    /// Skips to the next statement, and always moves.
    fn recover(&mut self, is_declaration: bool) {
        while !self.at(TokenKind::End) {
            let starts_statement = self.at(TokenKind::Directive) && self.on_new_line() || self.at_heading();
            if starts_statement && self.token.start > self.statement_start {
                return;
            }
            match self.advance().kind {
                TokenKind::FullStop if !self.at(TokenKind::CloseParen) && !self.at(TokenKind::Comma) => {
                    return;
                }
                TokenKind::UnclosedQuote => return,
                TokenKind::Semicolon if is_declaration => return,
                _ => {}
            }
        }
    }

    fn advance(&mut self) -> Token {
        self.previous_end = self.token.end;
        std::mem::replace(&mut self.token, self.lexer.significant())
    }

    /// Reads on from inside the current token.
    fn split_token(&mut self, length: u32) {
        self.token.end = self.token.start + length;
        self.lexer = Lexer::new(self.text, self.language, self.token.end);
        self.advance();
    }

    fn at(&self, kind: TokenKind) -> bool {
        self.token.kind == kind
    }

    fn next_kind(&self) -> TokenKind {
        self.lexer.clone().significant().kind
    }

    fn spelling(&self) -> Cow<'a, str> {
        self.token.spelling(self.text)
    }

    fn at_word(&self) -> bool {
        matches!(self.token.kind, TokenKind::Name | TokenKind::Variable)
    }

    /// The current word, if a parenthesis follows it.
    fn called(&self) -> Option<Cow<'a, str>> {
        (self.at_word() && self.next_kind() == TokenKind::OpenParen).then(|| self.spelling())
    }

    fn on_new_line(&self) -> bool {
        self.gap().contains(is_line_break)
    }

    /// The blanks and comments before the current token.
    fn gap(&self) -> &'a str {
        &self.text[self.previous_end as usize..self.token.start as usize]
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// Takes a colon, even where it and a minus sign were read as an arrow: `Z:-3..3`.
    fn colon(&mut self) -> bool {
        let is_joined = self.at(TokenKind::LeftArrow) && self.token.text(self.text).starts_with(':');
        if is_joined {
            self.split_token(1);
        }
        is_joined || self.eat(TokenKind::Colon)
    }

    fn expect(&mut self, kind: TokenKind, wanted: &str) -> Parse<()> {
        if self.eat(kind) { Ok(()) } else { Err(self.unexpected(wanted)) }
    }

    fn take_name(&mut self) -> Name<'a> {
        let name = Name { text: self.spelling(), span: self.span() };
        self.advance();
        name
    }

    fn word(&mut self, wanted: &str) -> Parse<Name<'a>> {
        if self.at_word() { Ok(self.take_name()) } else { Err(self.unexpected(wanted)) }
    }

    fn variable(&mut self) -> Parse<Name<'a>> {
        if self.at(TokenKind::Variable) { Ok(self.take_name()) } else { Err(self.not_a_variable()) }
    }

    /// One item or more.
    fn separated<T>(&mut self, by: TokenKind, mut item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.eat(by) {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// `(a, b)` or `()`.
    fn parenthesised<T>(&mut self, item: impl FnMut(&mut Self) -> Parse<T>) -> Parse<Vec<T>> {
        self.expect(TokenKind::OpenParen, "`(`")?;
        let items =
            if self.at(TokenKind::CloseParen) { Vec::new() } else { self.separated(TokenKind::Comma, item)? };
        self.expect(TokenKind::CloseParen, "`,` or `)`")?;
        Ok(items)
    }

    /// Every recursive call goes through here.
    fn nested<T>(&mut self, inner: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        self.check_depth(self.depth + 1, self.span())?;
        self.depth += 1;
        let result = inner(self);
        self.depth -= 1;
        result
    }

    fn check_depth(&mut self, depth: usize, span: Span) -> Parse<()> {
        if depth > self.nesting { Err(self.too_deep(span)) } else { Ok(()) }
    }

    fn span(&self) -> Span {
        Span { file: self.file, start: self.token.start, end: self.token.end }
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: Span) -> Span {
        Span { end: self.previous_end.max(start.start), ..start }
    }

    fn report(&mut self, diagnostic: Diagnostic) -> Reported {
        if self.diagnostics.len() < MAX_ERRORS {
            self.diagnostics.push(diagnostic);
        }
        Reported
    }

    fn error(&mut self, span: Span, message: impl Into<String>, hint: impl Into<String>) -> Reported {
        self.report(Diagnostic::error(span, message).with_hint(hint))
    }
}
