//! The fast path for data: tuples of plain values go straight into flat rows.
//!
//! Invariant: an attempt that fails takes no token and reports nothing, and the general parser reads whatever
//! this one does with the same meaning.

use super::Parser;
use crate::lexer::Lexer;
use crate::tree::{Cell, Name, Rows, Statement, StatementKind};
use crate::{Operator, Span, Token, TokenKind};

impl<'a> Parser<'a> {
    /// `name(value, ...).`
    pub(super) fn plain_fact(&mut self) -> bool {
        let (name, mut ahead) = (self.token, self.lexer);
        if name.kind != TokenKind::Name
            || ahead.significant().kind != TokenKind::OpenParen
            || !self.plain_values(&mut ahead)
        {
            return false;
        }
        let stop = ahead.significant();
        if stop.kind != TokenKind::FullStop || self.at_negation_word() {
            return false;
        }
        let arity = self.cells.len();
        let group = *self.fact_groups.entry((name.text(self.text), arity)).or_insert(self.statements.len());
        if group == self.statements.len() {
            let name = Name { text: self.spelling(), span: self.span() };
            let span = Span { end: stop.end, ..name.span };
            let rows = Rows { source: self.text, language: self.language, arity, cells: Vec::new() };
            self.statements.push(Statement { kind: StatementKind::Facts { name, rows }, span });
        }
        if let StatementKind::Facts { rows, .. } = &mut self.statements[group].kind {
            rows.cells.extend_from_slice(&self.cells);
        }
        (self.token, self.lexer) = (stop, ahead);
        self.advance();
        true
    }

    /// An element of a set, `value` or `(value, ...)`, left in `cells`.
    pub(super) fn plain_tuple(&mut self) -> bool {
        let mut ahead = self.lexer;
        let is_plain = if self.at(TokenKind::OpenParen) {
            self.plain_values(&mut ahead)
        } else {
            self.cells.clear();
            self.plain_value(self.token, &mut ahead).map(|cell| self.cells.push(cell)).is_some()
        };
        let follower = ahead.significant();
        let is_whole = is_plain && matches!(follower.kind, TokenKind::Comma | TokenKind::CloseBrace);
        if is_whole {
            (self.previous_end, self.token, self.lexer) = (follower.start, follower, ahead);
        }
        is_whole
    }

    /// Up to and including the closing parenthesis.
    fn plain_values(&mut self, ahead: &mut Lexer<'a>) -> bool {
        self.cells.clear();
        while let Some(cell) = self.plain_value(ahead.significant(), ahead) {
            self.cells.push(cell);
            match ahead.significant().kind {
                TokenKind::Comma => {}
                other => return other == TokenKind::CloseParen,
            }
        }
        false
    }

    #[inline]
    fn plain_value(&self, token: Token, ahead: &mut Lexer<'a>) -> Option<Cell> {
        match token.kind {
            TokenKind::Name | TokenKind::Quoted => Some(Cell::Token(token.start)),
            TokenKind::Integer => {
                let number = i64::try_from(token.magnitude(self.text)?).ok()?;
                Some(i32::try_from(number).map_or(Cell::Token(token.start), Cell::Small))
            }
            TokenKind::Operator(Operator::Minus) => {
                let digits = Some(ahead.significant()).filter(|next| next.kind == TokenKind::Integer)?;
                Some(Cell::Small(-i32::try_from(digits.magnitude(self.text)?).ok()?))
            }
            _ => None,
        }
    }
}
