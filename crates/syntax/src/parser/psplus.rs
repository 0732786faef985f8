//! What only PS+ has: clauses, cardinality atoms, declarations and DC's `Select`.

use super::{Parse, Parser};
use crate::TokenKind;
use crate::tree::{Element, Literal, LiteralKind, StatementKind, Term};

impl<'a> Parser<'a> {
    pub(super) fn psplus_statement(&mut self) -> Parse<StatementKind<'a>> {
        match (&*self.spelling(), self.next_kind()) {
            ("pred", TokenKind::Name | TokenKind::Variable) => self.pred(),
            ("var", TokenKind::Name | TokenKind::Variable) => self.var(),
            ("Select", TokenKind::OpenParen) => self.select(),
            _ if self.at(TokenKind::LeftArrow) => Err(self.headless_rule()),
            _ => self.clause(),
        }
    }

    fn clause(&mut self) -> Parse<StatementKind<'a>> {
        let start = self.span();
        let mut first = if self.at(TokenKind::RightArrow) { Vec::new() } else { self.conjunction()? };
        if self.eat(TokenKind::RightArrow) {
            let consequent = if self.at(TokenKind::FullStop) { Vec::new() } else { self.disjunction()? };
            return Ok(StatementKind::Clause { antecedent: first, consequent });
        }
        if first.len() > 1 {
            return Err(self.unexpected("`->` after these conditions"));
        }
        let only = first.remove(0);
        match only.kind {
            LiteralKind::Atom(head) if !only.negated && !self.at(TokenKind::Bar) => {
                Ok(match self.at(TokenKind::LeftArrow) {
                    true => StatementKind::Rule { head: Some(head), body: self.body()? },
                    false => StatementKind::Lone(head),
                })
            }
            _ => {
                let mut consequent = vec![only];
                if self.eat(TokenKind::Bar) {
                    consequent.extend(self.disjunction()?);
                }
                if self.at(TokenKind::LeftArrow) {
                    let hint = "write a clause from left to right: `body -> head.`";
                    return Err(self.error(
                        self.since(start),
                        "the head of a Horn rule is a single atom",
                        hint,
                    ));
                }
                Ok(StatementKind::Clause { antecedent: Vec::new(), consequent })
            }
        }
    }

    fn disjunction(&mut self) -> Parse<Vec<Literal<'a>>> {
        self.separated(TokenKind::Bar, Self::literal)
    }

    pub(super) fn cardinality(&mut self, lower: Option<Term<'a>>) -> Parse<LiteralKind<'a>> {
        let start = self.span();
        self.advance();
        let mut elements = Vec::new();
        while !self.at(TokenKind::CloseBrace) {
            let atom = self.atom()?;
            let conditions =
                if self.eat(TokenKind::Colon) { self.nested(Self::conjunction)? } else { Vec::new() };
            elements.push(Element { atom, conditions });
            if !self.eat(TokenKind::Semicolon) && !self.eat(TokenKind::Comma) {
                break;
            }
        }
        self.expect(TokenKind::CloseBrace, "`;` or `}`")?;
        let starts_atom = self.called().is_some_and(|name| !matches!(&*name, "abs" | "min" | "max"));
        let upper = if self.at_term() && !starts_atom { Some(self.term()?) } else { None };
        if lower.is_none() && upper.is_none() {
            let hint = "write `1 { ... } 1` for exactly one, `1 { ... }` for at least one, `{ ... } 1` for at most \
                        one; program predicates are free without any rule that chooses them";
            return Err(self.error(self.since(start), "a cardinality atom needs a bound", hint));
        }
        Ok(LiteralKind::Cardinality { lower, upper, elements })
    }

    fn pred(&mut self) -> Parse<StatementKind<'a>> {
        self.advance();
        let name = self.predicate_name()?;
        let types = if self.at(TokenKind::OpenParen) {
            self.parenthesised(Self::predicate_name)?
        } else {
            Vec::new()
        };
        Ok(StatementKind::Pred { name, types })
    }

    fn var(&mut self) -> Parse<StatementKind<'a>> {
        self.advance();
        let domain = self.predicate_name()?;
        Ok(StatementKind::Var { domain, variables: self.separated(TokenKind::Comma, Self::variable)? })
    }

    fn select(&mut self) -> Parse<StatementKind<'a>> {
        const COMMA: &str = "`,`, as in `Select(1, 1, Y; edge(X,Y)) hc(X,Y).`";
        self.advance();
        self.advance();
        let lower = self.term()?;
        self.expect(TokenKind::Comma, COMMA)?;
        let upper = self.term()?;
        self.expect(TokenKind::Comma, COMMA)?;
        let locals = self.separated(TokenKind::Comma, Self::variable)?;
        let conditions = if self.eat(TokenKind::Semicolon) { self.conjunction()? } else { Vec::new() };
        self.expect(TokenKind::CloseParen, if conditions.is_empty() { "`;` or `)`" } else { "`,` or `)`" })?;
        Ok(StatementKind::Select {
            lower,
            upper,
            locals,
            element: Element { atom: self.atom()?, conditions },
        })
    }
}
