//! Rules, as NP-SPEC and Choice Datalog have them, and choice goals.

use super::{Parse, Parser};
use crate::tree::{Literal, LiteralKind, Name, Preference, StatementKind};
use crate::{Language, TokenKind, is_dash};

impl<'a> Parser<'a> {
    pub(super) fn rule(&mut self) -> Parse<StatementKind<'a>> {
        let is_npspec = self.language == Language::NpSpec;
        if self.at(TokenKind::LeftArrow) {
            return Err(self.headless_rule());
        }
        if self.at_negation_word() || self.at(TokenKind::Not) {
            return Err(self.error(self.span(), "a head cannot be negated", "negate atoms in the body only"));
        }
        let head = if is_npspec && self.eat(TokenKind::Bottom) { None } else { Some(self.atom()?) };
        let head = head.filter(|atom| !(is_npspec && atom.name.text == "fail" && atom.arguments.is_empty()));
        Ok(match head {
            head if self.at(TokenKind::LeftArrow) => StatementKind::Rule { head, body: self.body()? },
            Some(atom) => StatementKind::Lone(atom),
            None => StatementKind::Rule { head: None, body: Vec::new() },
        })
    }

    /// The arrow and what follows it.
    pub(super) fn body(&mut self) -> Parse<Vec<Literal<'a>>> {
        let arrow = self.spelling();
        let dashes = arrow.chars().filter(|&c| is_dash(c)).count();
        match self.language {
            // A word processor makes one long dash of two short ones.
            Language::NpSpec if arrow == "<-" || arrow.starts_with(':') => {
                self.respell("a rule's arrow", "<--")
            }
            Language::PsPlus | Language::ChoiceDatalog if dashes == 2 => self.respell("a rule's arrow", "<-"),
            _ => {}
        }
        self.advance();
        if self.at(TokenKind::FullStop) { Ok(Vec::new()) } else { self.conjunction() }
    }

    pub(super) fn choice_goal(&mut self) -> Option<Parse<LiteralKind<'a>>> {
        let word = self.called().filter(|_| self.language == Language::ChoiceDatalog)?;
        let preference = match word.strip_prefix("choice")? {
            "" => Preference::Any,
            suffix => match suffix.strip_prefix(|c| c == '_' || is_dash(c))? {
                "least" => Preference::Least,
                "most" => Preference::Most,
                _ => return None,
            },
        };
        Some(self.dependency(preference))
    }

    fn dependency(&mut self, preference: Preference) -> Parse<LiteralKind<'a>> {
        let start = self.span();
        self.advance();
        match <[_; 2]>::try_from(self.parenthesised(Self::variable_group)?) {
            Ok([from, to]) => Ok(LiteralKind::Choice { preference, from, to }),
            Err(_) => Err(self.error(
                self.since(start),
                "a choice goal takes two groups of variables",
                "`choice((X1,X2),(Y))` picks one Y for each X1 and X2; `choice((),(Y))` picks one Y in all",
            )),
        }
    }

    fn variable_group(&mut self) -> Parse<Vec<Name<'a>>> {
        if self.at(TokenKind::OpenParen) {
            self.parenthesised(Self::variable)
        } else {
            Ok(vec![self.variable()?])
        }
    }
}
