//! What only NP-SPEC has: declarations, metapredicates, domains and aggregates.
//!
//! A statement's form tells its section, so the headings are accepted anywhere and never required.

use super::{Parse, Parser};
use crate::tree::{Domain, Fold, LiteralKind, Rows, Set, SetOperator, Space, StatementKind, Term};
use crate::{Diagnostic, Language, Operator, Relation, Span, TokenKind};

pub(super) const METAPREDICATES: [&str; 4] = ["Subset", "Permutation", "Partition", "IntFunc"];

impl<'a> Parser<'a> {
    pub(super) fn at_heading(&self) -> bool {
        self.at(TokenKind::Variable) && matches!(&*self.spelling(), "DATABASE" | "SPECIFICATION")
    }

    pub(super) fn section_heading(&mut self) -> bool {
        if self.language != Language::NpSpec || !self.at_word() {
            return false;
        }
        let word = self.spelling();
        let Some(heading) = ["DATABASE", "SPECIFICATION"].into_iter().find(|h| h.eq_ignore_ascii_case(&word))
        else {
            return false;
        };
        if word != heading {
            if !matches!(self.next_kind(), TokenKind::Name | TokenKind::Variable | TokenKind::Directive) {
                return false;
            }
            self.respell("this heading", heading);
        }
        self.advance();
        true
    }

    pub(super) fn at_declaration(&self) -> bool {
        self.at_word() && self.next_kind() == TokenKind::Relation(Relation::Equal)
    }

    pub(super) fn npspec_statement(&mut self) -> Parse<StatementKind<'a>> {
        if self.at_declaration() {
            return self.declaration();
        }
        match self.called().and_then(|word| METAPREDICATES.into_iter().find(|&known| known == word)) {
            Some(metapredicate) => self.guess(metapredicate),
            None => {
                self.reject_misspelt_metapredicate()?;
                self.rule()
            }
        }
    }

    fn declaration(&mut self) -> Parse<StatementKind<'a>> {
        let name = self.take_name();
        self.advance();
        if self.at(TokenKind::OpenBrace) {
            return Ok(StatementKind::Relation { name, set: self.set()? });
        }
        let value = self.term()?;
        if self.at(TokenKind::Interval) {
            return Err(self.error(
                self.span(),
                "a relation needs braces",
                "write it as in `node = {1..9};`",
            ));
        }
        Ok(StatementKind::Constant { name, value, is_directive: false })
    }

    fn guess(&mut self, metapredicate: &str) -> Parse<StatementKind<'a>> {
        let last = match metapredicate {
            "Partition" => ", 3",
            "IntFunc" => ", 0..9",
            _ => "",
        };
        let usage = |sign| format!("`{sign}`, as in `{metapredicate}({{1..n}}, p{last})`");
        self.advance();
        self.advance();
        let (domain, _) = self.domain(0)?;
        self.expect(TokenKind::Comma, &usage(','))?;
        let name = self.word("the name of the guessed predicate")?;
        if !last.is_empty() {
            self.expect(TokenKind::Comma, &usage(','))?;
        }
        let space = match metapredicate {
            "Subset" => Space::Subset,
            "Permutation" => Space::Permutation,
            "Partition" => Space::Partition(self.term()?),
            _ => Space::IntFunc(self.interval()?),
        };
        self.expect(TokenKind::CloseParen, &usage(')'))?;
        Ok(StatementKind::Guess { domain, name, space })
    }

    /// A domain and its depth.
    fn domain(&mut self, least_precedence: u8) -> Parse<(Domain<'a>, usize)> {
        let start = self.span();
        let (mut left, mut depth) = self.domain_operand()?;
        loop {
            let (operator, precedence) = match self.token.kind {
                TokenKind::Operator(Operator::Plus) => (SetOperator::Union, 1),
                TokenKind::Operator(Operator::Minus) => (SetOperator::Difference, 1),
                TokenKind::Operator(Operator::Star) => (SetOperator::Intersection, 2),
                TokenKind::Product | TokenKind::Times => (SetOperator::Product, 3),
                _ => return Ok((left, depth)),
            };
            if precedence < least_precedence {
                return Ok((left, depth));
            }
            self.advance();
            let (right, right_depth) = self.nested(|parser| parser.domain(precedence + 1))?;
            depth = depth.max(right_depth) + 1;
            self.check_depth(depth, self.since(start))?;
            left = Domain::Operation(operator, Box::new([left, right]), self.since(start));
        }
    }

    fn domain_operand(&mut self) -> Parse<(Domain<'a>, usize)> {
        if self.eat(TokenKind::OpenParen) {
            let inner = self.nested(|parser| parser.domain(0))?;
            self.expect(TokenKind::CloseParen, "`)`")?;
            Ok(inner)
        } else if self.at(TokenKind::OpenBrace) {
            Ok((Domain::Set(Box::new(self.set()?)), 0))
        } else {
            Ok((Domain::Relation(self.word("a domain: a relation, or a set such as `{1..n}`")?), 0))
        }
    }

    fn set(&mut self) -> Parse<Set<'a>> {
        let start = self.span();
        self.advance();
        let mut rows = Rows { source: self.text, language: self.language, arity: 0, cells: Vec::new() };
        let (mut computed, mut first) = (Vec::new(), None::<Span>);
        while !self.at(TokenKind::CloseBrace) {
            let tuple_start = self.span();
            let arity = if self.plain_tuple() {
                rows.cells.extend_from_slice(&self.cells);
                self.cells.len()
            } else {
                computed.push(self.tuple()?);
                computed.last().map_or(0, Vec::len)
            };
            let span = self.since(tuple_start);
            match first {
                None => (first, rows.arity) = (Some(span), arity),
                Some(first) if arity != rows.arity => {
                    let message =
                        format!("this tuple has length {arity}, but the first has length {}", rows.arity);
                    let clash = Diagnostic::error(span, message).with_related(first, "the first tuple");
                    return Err(self.report(clash.with_hint("all tuples of a set have one length")));
                }
                Some(_) => {}
            }
            if !self.eat(TokenKind::Comma) {
                break;
            }
        }
        self.expect(TokenKind::CloseBrace, "`,` or `}`")?;
        Ok(Set { rows, computed, span: self.since(start) })
    }

    fn tuple(&mut self) -> Parse<Vec<Term<'a>>> {
        if self.at(TokenKind::OpenParen) && self.next_kind() != TokenKind::CloseParen {
            let mark = (self.token, self.lexer, self.previous_end);
            let tuple = self.parenthesised(Self::argument)?;
            if tuple.len() > 1 || self.operator().is_none() && !self.at(TokenKind::Interval) {
                return Ok(tuple);
            }
            // The parenthesis only began an expression, as in `(n-1)*2`.
            (self.token, self.lexer, self.previous_end) = mark;
        }
        Ok(vec![self.argument()?])
    }

    pub(super) fn aggregate(&mut self) -> Option<Parse<LiteralKind<'a>>> {
        let function = match &*self.called().filter(|_| self.language == Language::NpSpec)? {
            "COUNT" => Fold::Count,
            "SUM" => Fold::Sum,
            "MIN" => Fold::Min,
            "MAX" => Fold::Max,
            _ => return None,
        };
        Some(self.aggregate_arguments(function))
    }

    fn aggregate_arguments(&mut self, function: Fold) -> Parse<LiteralKind<'a>> {
        let name = self.take_name().text;
        self.advance();
        let atom = self.atom()?;
        self.expect(
            TokenKind::Comma,
            &format!("`,` and a variable for the result, as in `{name}(p(*), N), N > 2`"),
        )?;
        let result = self.term()?;
        let range = if self.colon() { Some(Box::new(self.interval()?)) } else { None };
        self.expect(TokenKind::CloseParen, "`)`")?;
        Ok(LiteralKind::Aggregate { function, atom, result, range })
    }
}
