//! The directives, which the three languages share.

use super::{Parse, Parser};
use crate::tree::{Cost, Name, Signature, StatementKind};
use crate::{DIRECTIVES, Language, Operator, Relation, TokenKind, excerpt};

impl<'a> Parser<'a> {
    pub(super) fn directive(&mut self) -> Parse<StatementKind<'a>> {
        let directive = self.take_name();
        match &*directive.text {
            "#const" => {
                let name = self.word("the constant's name")?;
                self.expect(TokenKind::Relation(Relation::Equal), "`=`, as in `#const n = 8.`")?;
                Ok(StatementKind::Constant { name, value: self.term()?, is_directive: true })
            }
            "#show" if self.at(TokenKind::FullStop) => Ok(StatementKind::Show(Vec::new())),
            "#show" => Ok(StatementKind::Show(self.separated(TokenKind::Comma, Self::signature)?)),
            "#data" => Ok(StatementKind::Data(self.separated(TokenKind::Comma, Self::signature)?)),
            "#minimize" | "#maximize" if self.language == Language::ChoiceDatalog => Err(self.error(
                directive.span,
                format!("Choice Datalog has no `{}`", directive.text),
                "use `choice-least` or `choice-most` for a greedy answer, or NP-SPEC or PS+ for an optimal one",
            )),
            "#minimize" | "#maximize" => {
                self.expect(TokenKind::OpenBrace, "`{`, as in `#minimize { W, X : take(X,W) }.`")?;
                let costs = self.separated(TokenKind::Semicolon, Self::cost)?;
                self.expect(TokenKind::CloseBrace, "`}`")?;
                Ok(StatementKind::Objective { maximize: directive.text == "#maximize", costs })
            }
            "#view" => {
                let kind = self.word("a kind of picture, such as `graph`")?;
                let has_arguments = self.at(TokenKind::OpenParen);
                let arguments = if has_arguments { self.parenthesised(Self::view_argument)? } else { Vec::new() };
                Ok(StatementKind::View { kind, arguments })
            }
            other => Err(self.error(
                directive.span,
                format!("there is no directive `{}`", excerpt(other)),
                format!("the directives are {}", DIRECTIVES.join(", ")),
            )),
        }
    }

    fn signature(&mut self) -> Parse<Signature<'a>> {
        let name = self.predicate_name()?;
        if self.at(TokenKind::OpenParen) {
            let hint = format!("write only `{}`", excerpt(&name.text));
            return Err(self.error(self.span(), "this directive takes names, without arguments", hint));
        }
        if !self.eat(TokenKind::Operator(Operator::Slash)) {
            return Ok(Signature { name, arity: None });
        }
        let arity = self.token.magnitude(self.text).and_then(|arity| usize::try_from(arity).ok());
        self.expect(TokenKind::Integer, "the number of arguments")?;
        Ok(Signature { name, arity: arity.or(Some(usize::MAX)) })
    }

    fn cost(&mut self) -> Parse<Cost<'a>> {
        let mut keys = self.separated(TokenKind::Comma, Self::term)?;
        let body = if self.eat(TokenKind::Colon) { self.conjunction()? } else { Vec::new() };
        Ok(Cost { weight: keys.remove(0), keys, body })
    }

    fn view_argument(&mut self) -> Parse<(Name<'a>, Option<Name<'a>>)> {
        let role = self.word("a role, as in `#view graph(edges: edge).`")?;
        if !self.colon() {
            return Ok((role, None));
        }
        let start = self.span();
        let text = if self.at(TokenKind::Quoted) {
            self.advance().unquoted(self.text)
        } else if self.called().is_some() {
            let name = self.take_name().text;
            let columns = self.parenthesised(|parser| {
                let digits = parser.spelling();
                parser.expect(TokenKind::Integer, "the number of an argument").map(|()| digits)
            })?;
            format!("{name}({})", columns.join(",")).into()
        } else if self.at_word() || self.at(TokenKind::Integer) {
            self.take_name().text
        } else {
            self.expect(TokenKind::Operator(Operator::Minus), "a name, a number or a quoted text")?;
            let digits = self.spelling();
            self.expect(TokenKind::Integer, "a number")?;
            format!("-{digits}").into()
        };
        Ok((role, Some(Name { text, span: self.since(start) })))
    }
}
