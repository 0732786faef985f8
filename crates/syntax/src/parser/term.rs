//! Terms and atoms, by precedence climbing.
//!
//! Invariant: every term is built by `build`, which holds it to the nesting limit. A long chain such as
//! `1 + 1 + ...` needs no recursion to read, but is as deep a tree as it is long.

use super::{Parse, Parser};
use crate::tree::{Atom, Name, Term, TermKind};
use crate::{Language, Operator, Span, TokenKind};

const POWER: u8 = 3;

impl<'a> Parser<'a> {
    pub(super) fn term(&mut self) -> Parse<Term<'a>> {
        self.operation(0)
    }

    /// A term, an interval or an aggregate's `*`.
    pub(super) fn argument(&mut self) -> Parse<Term<'a>> {
        let start = self.span();
        if self.eat(TokenKind::Operator(Operator::Star)) {
            return self.build(TermKind::Star, start);
        }
        let low = self.term()?;
        if !self.eat(TokenKind::Interval) {
            return Ok(low);
        }
        let high = self.term()?;
        self.build(TermKind::Interval(Box::new([low, high])), start)
    }

    pub(super) fn interval(&mut self) -> Parse<[Term<'a>; 2]> {
        let low = self.term()?;
        self.expect(TokenKind::Interval, "`..`, as in `1..9`")?;
        Ok([low, self.term()?])
    }

    pub(super) fn atom(&mut self) -> Parse<Atom<'a>> {
        let name = self.predicate_name()?;
        let arguments =
            if self.at(TokenKind::OpenParen) { self.parenthesised(Self::argument)? } else { Vec::new() };
        Ok(Atom { span: self.since(name.span), name, arguments })
    }

    /// Only NP-SPEC has relations in capitals.
    pub(super) fn predicate_name(&mut self) -> Parse<Name<'a>> {
        if self.at(TokenKind::Variable) && self.language != Language::NpSpec {
            return Err(self.capital_predicate());
        }
        self.word("a predicate")
    }

    pub(super) fn operator(&self) -> Option<(Operator, u8)> {
        match self.token.kind {
            TokenKind::Operator(sign @ (Operator::Plus | Operator::Minus)) => Some((sign, 1)),
            TokenKind::Operator(Operator::Caret) => Some((Operator::Caret, POWER)),
            TokenKind::Operator(other) => Some((other, 2)),
            TokenKind::Times => Some((Operator::Star, 2)),
            TokenKind::Name if self.spelling() == "mod" => Some((Operator::Mod, 2)),
            _ => None,
        }
    }

    fn operation(&mut self, least_precedence: u8) -> Parse<Term<'a>> {
        let start = self.span();
        let mut left = self.operand()?;
        while let Some((operator, precedence)) = self.operator().filter(|found| found.1 >= least_precedence) {
            self.advance();
            // `^` alone groups to the right.
            let right = self.nested(|parser| parser.operation(POWER.min(precedence + 1)))?;
            left = self.build(TermKind::Binary(operator, Box::new([left, right])), start)?;
        }
        Ok(left)
    }

    fn operand(&mut self) -> Parse<Term<'a>> {
        let start = self.span();
        let kind = match self.token.kind {
            TokenKind::OpenParen => return self.group(),
            TokenKind::Operator(Operator::Minus) => self.negation()?,
            _ if self.called().is_some() => self.call()?,
            _ => self.leaf()?,
        };
        self.build(kind, start)
    }

    fn group(&mut self) -> Parse<Term<'a>> {
        self.advance();
        let inner = self.nested(Self::term)?;
        if self.at(TokenKind::Comma) {
            return Err(self.nested_tuple());
        }
        self.expect(TokenKind::CloseParen, "`)`")?;
        Ok(inner)
    }

    fn call(&mut self) -> Parse<TermKind<'a>> {
        Ok(TermKind::Call(Box::new(self.nested(Self::atom)?)))
    }

    fn negation(&mut self) -> Parse<TermKind<'a>> {
        let start = self.span();
        self.advance();
        if self.at(TokenKind::Integer) && self.next_kind() != TokenKind::Operator(Operator::Caret) {
            return self.integer(-1, start);
        }
        Ok(TermKind::Negate(Box::new(self.nested(|parser| parser.operation(POWER))?)))
    }

    fn leaf(&mut self) -> Parse<TermKind<'a>> {
        let kind = match self.token.kind {
            TokenKind::Integer => return self.integer(1, self.span()),
            TokenKind::Name => TermKind::Name(self.spelling()),
            TokenKind::Variable => TermKind::Variable(self.spelling()),
            TokenKind::Quoted => TermKind::Quoted(self.token.unquoted(self.text)),
            TokenKind::Wildcard => TermKind::Wildcard,
            _ => return Err(self.unexpected("a value or a variable")),
        };
        self.advance();
        Ok(kind)
    }

    fn integer(&mut self, sign: i128, start: Span) -> Parse<TermKind<'a>> {
        let magnitude = self.advance().magnitude(self.text);
        let number = magnitude.and_then(|magnitude| i64::try_from(sign * i128::from(magnitude)).ok());
        number.map(TermKind::Integer).ok_or_else(|| {
            let range = format!("integers run from {} to {}", i64::MIN, i64::MAX);
            self.error(self.since(start), "overflow: this number does not fit in 64 bits", range)
        })
    }

    fn build(&mut self, kind: TermKind<'a>, start: Span) -> Parse<Term<'a>> {
        let depth = kind.operands().iter().map(|operand| operand.depth + 1).max().unwrap_or(0);
        let span = self.since(start);
        self.check_depth(depth, span)?;
        Ok(Term { kind, span, depth })
    }
}
