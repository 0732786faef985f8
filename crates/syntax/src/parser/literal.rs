//! What a body or a clause is made of: atoms, comparisons and their negations, and the way in to each
//! language's own literals.

use super::{Parse, Parser};
use crate::tree::{Atom, Literal, LiteralKind, Name, Term, TermKind};
use crate::{Language, Relation, TokenKind, is_dash};

impl<'a> Parser<'a> {
    pub(super) fn conjunction(&mut self) -> Parse<Vec<Literal<'a>>> {
        self.separated(TokenKind::Comma, Self::literal)
    }

    pub(super) fn literal(&mut self) -> Parse<Literal<'a>> {
        let start = self.span();
        let negated = self.negation_sign();
        if self.at_parenthesised_comparison() {
            self.advance();
            let inner = self.nested(Self::literal)?;
            self.expect(TokenKind::CloseParen, "`)`")?;
            return Ok(Literal { negated: negated != inner.negated, span: self.since(start), ..inner });
        }
        Ok(Literal { kind: self.positive_literal()?, negated, span: self.since(start) })
    }

    pub(super) fn at_negation_word(&self) -> bool {
        self.at_word() && self.spelling().eq_ignore_ascii_case("not")
    }

    fn negation_sign(&mut self) -> bool {
        let is_word = self.at_negation_word()
            && matches!(
                self.next_kind(),
                TokenKind::Name
                    | TokenKind::Variable
                    | TokenKind::Integer
                    | TokenKind::Quoted
                    | TokenKind::OpenParen
                    | TokenKind::OpenBrace
            );
        if !is_word {
            return self.eat(TokenKind::Not);
        }
        let right = if self.language == Language::NpSpec { "NOT" } else { "not" };
        if self.spelling() != right {
            self.respell("negation", right);
        }
        self.advance();
        true
    }

    /// The papers write `(C = D)`. No term holds a comparison, so finding one inside settles it.
    fn at_parenthesised_comparison(&self) -> bool {
        let (mut ahead, mut open) = (self.lexer, usize::from(self.at(TokenKind::OpenParen)));
        while (1..=self.nesting).contains(&open) {
            match ahead.significant().kind {
                TokenKind::Relation(_) => return true,
                TokenKind::OpenParen => open += 1,
                TokenKind::CloseParen => open -= 1,
                TokenKind::FullStop | TokenKind::Semicolon | TokenKind::End => break,
                _ => {}
            }
        }
        false
    }

    fn positive_literal(&mut self) -> Parse<LiteralKind<'a>> {
        let is_psplus = self.language == Language::PsPlus;
        if let Some(special) = self.aggregate().or_else(|| self.choice_goal()) {
            return special;
        }
        match self.token.kind {
            TokenKind::Top | TokenKind::Bottom => {
                return Ok(LiteralKind::Truth(self.advance().kind == TokenKind::Top));
            }
            TokenKind::OpenBrace if is_psplus => return self.cardinality(None),
            _ if !self.at_term() => return Err(self.unexpected("an atom or a comparison")),
            _ => {}
        }
        let left = self.term()?;
        if is_psplus && self.at(TokenKind::OpenBrace) {
            return self.cardinality(Some(left));
        }
        match self.relation(&left) {
            Some(relation) => Ok(LiteralKind::Compare(relation, [left, self.term()?])),
            None => self.term_as_literal(left),
        }
    }

    pub(super) fn at_term(&self) -> bool {
        use TokenKind::*;
        matches!(
            self.token.kind,
            Name | Variable | Wildcard | Integer | Quoted | OpenParen | Operator(crate::Operator::Minus)
        )
    }

    fn relation(&mut self, left: &Term) -> Option<Relation> {
        let may_be_head = matches!(left.kind, TermKind::Name(_) | TermKind::Call(_))
            && left.span.start == self.statement_start;
        match self.token.kind {
            TokenKind::Relation(relation) => {
                self.advance();
                Some(relation)
            }
            // `X<-1` holds no arrow.
            TokenKind::LeftArrow
                if !may_be_head
                    && self.token.text(self.text).starts_with('<')
                    && self.text[self.token.end as usize..]
                        .starts_with(|c: char| !c.is_whitespace() && !is_dash(c)) =>
            {
                self.split_token(1);
                Some(Relation::Less)
            }
            _ => None,
        }
    }

    fn term_as_literal(&mut self, term: Term<'a>) -> Parse<LiteralKind<'a>> {
        let span = term.span;
        match term.kind {
            TermKind::Call(atom) => Ok(LiteralKind::Atom(*atom)),
            TermKind::Name(text)
                if self.language == Language::PsPlus && (text == "true" || text == "false") =>
            {
                Ok(LiteralKind::Truth(text == "true"))
            }
            TermKind::Name(text) => {
                Ok(LiteralKind::Atom(Atom { name: Name { text, span }, arguments: Vec::new(), span }))
            }
            _ => Err(self.bare_term(&term)),
        }
    }
}
