//! Messages for what goes wrong in parsing. Each names its place and, where one is known, the fix.

use super::npspec::METAPREDICATES;
use super::{MAX_NESTING, Parse, Parser, Reported};
use crate::tree::{StatementKind, Term, TermKind};
use crate::{
    Diagnostic, Language, Operator, Relation, Severity, Span, TokenKind, excerpt, is_line_break, tokens,
};

impl Parser<'_> {
    fn found(&self) -> String {
        excerpt(&self.spelling())
    }

    /// The empty place just after the last token taken.
    fn after_previous(&self) -> Span {
        Span { file: self.file, start: self.previous_end, end: self.previous_end }
    }

    pub(super) fn unexpected(&mut self, wanted: &str) -> Reported {
        let is_inside = self.token.start > self.statement_start;
        let mut diagnostic = self.bad_token().unwrap_or_else(|| match self.token.kind {
            TokenKind::End => {
                Diagnostic::error(self.after_previous(), format!("expected {wanted}, but the file ends"))
            }
            _ if is_inside => {
                Diagnostic::error(self.span(), format!("expected {wanted}, found `{}`", self.found()))
            }
            _ => Diagnostic::error(self.span(), format!("a statement cannot start with `{}`", self.found())),
        });
        diagnostic.hints.extend(self.advice().map(String::from));
        self.report(diagnostic)
    }

    /// The message for a token that is wrong wherever it stands.
    fn bad_token(&self) -> Option<Diagnostic> {
        let first = self.token.text(self.text).chars().next()?;
        let (message, hint) = match (self.token.kind, first) {
            (TokenKind::Decimal, _) => (
                format!("`{}` is not an integer", self.found()),
                "there are no decimals: use a smaller unit, such as cents",
            ),
            (TokenKind::UnclosedQuote, _) => {
                ("this quote is never closed".into(), "close it on the same line")
            }
            (TokenKind::UnclosedComment, _) => ("this comment is never closed".into(), "end it with `*/`"),
            (TokenKind::Unknown, '%') => (
                "`%` means nothing in NP-SPEC".into(),
                "a comment starts with `//`, and the remainder is `mod`",
            ),
            (TokenKind::Unknown, _) => (
                match first {
                    '`' => "a backquote means nothing here".into(),
                    '!'..='~' => format!("`{first}` means nothing here"),
                    _ => format!("`{}` (U+{:04X}) means nothing here", self.found(), first as u32),
                },
                match first {
                    '&' => "join conditions with a comma",
                    '!' | '\\' if self.language == Language::NpSpec => {
                        "negation is `NOT`, and inequality is `!=`"
                    }
                    '!' | '\\' => "negation is `not`, and inequality is `!=`",
                    '[' | ']' => "there are no lists: arguments stand in `( )`, and sets in `{ }`",
                    '`' => "remove it: a symbol stands in `'` or `\"`, and a program needs no fence",
                    '\u{ff01}'..='\u{ff5e}' => "this is a full-width character: type the ordinary one",
                    '#' => "a comment starts with `//`",
                    '⊕' => "write `I mod n + 1` for the successor of I round 1..n",
                    _ => "remove it, or put the symbol that holds it in quotes",
                },
            ),
            _ => return None,
        };
        Some(Diagnostic::error(self.span(), message).with_hint(hint))
    }

    /// What someone who wrote the current token out of place most likely meant.
    fn advice(&self) -> Option<&'static str> {
        use Language::*;
        let before = self.text[..self.previous_end as usize].chars().next_back();
        Some(match (self.token.kind, self.language) {
            (_, PsPlus | ChoiceDatalog) if self.at_heading() => {
                "this is NP-SPEC: name the file `.nps`, or pick that language"
            }
            (TokenKind::RightArrow, NpSpec) => {
                "a rule reads `head <-- body.`; clauses with `->` are PS+ (`.psp`)"
            }
            (TokenKind::RightArrow, ChoiceDatalog) => {
                "a rule reads `head <- body.`; clauses with `->` are PS+ (`.psp`)"
            }
            (TokenKind::RightArrow, PsPlus) => {
                "a clause has one arrow, with `,` on its left and `|` on its right"
            }
            (TokenKind::Comma, PsPlus) => {
                "right of `->`, alternatives are joined by `|`; to require both, write two clauses"
            }
            (TokenKind::Bar | TokenKind::Semicolon, PsPlus) => {
                "`,` means \"and\" left of `->`, and `|` means \"or\" right of it"
            }
            (TokenKind::Bar, _) => "for \"or\", write two rules with the same head",
            (TokenKind::Semicolon, _) => {
                "a rule ends with a full stop, and its conditions are joined by commas"
            }
            (TokenKind::Relation(Relation::Less | Relation::Greater), _) if before == Some('=') => {
                "the comparisons are `<=` and `>=`, and the arrows are made with dashes"
            }
            (TokenKind::Relation(Relation::Less), _)
                if self.next_kind() == TokenKind::Operator(Operator::Minus) =>
            {
                "write the arrow without a space in it"
            }
            (TokenKind::Relation(Relation::Equal), PsPlus | ChoiceDatalog) => {
                "a constant is defined as in `#const n = 8.`"
            }
            (TokenKind::Relation(_), _) => {
                "a comparison has two sides and stands in a body: write `1 < X, X < 9`"
            }
            (TokenKind::Operator(Operator::Star), _) if before == Some('*') => "the power is `^`",
            (TokenKind::Operator(Operator::Minus), _)
                if self.gap().is_empty() && before?.is_alphanumeric() =>
            {
                "a name may hold `_` but not `-`"
            }
            (TokenKind::Interval, _) => {
                "an interval stands in a fact or a set; in a rule, write `1 <= X, X <= 9`"
            }
            (TokenKind::FullStop | TokenKind::CloseParen, _) if before == Some(',') => {
                "remove the last comma"
            }
            (TokenKind::Name | TokenKind::Variable, _)
                if self.gap().is_empty() && before?.is_ascii_digit() =>
            {
                "write a product with `*`, and a symbol that starts with a digit in quotes"
            }
            (TokenKind::Name | TokenKind::Variable, _) if self.spelling().eq_ignore_ascii_case("and") => {
                "join conditions with a comma"
            }
            (TokenKind::Name, _) if self.spelling() == "is" => "write `=` to give a variable a value",
            _ => return None,
        })
    }

    /// Keeps the statement when another plainly starts here, so that one slip gives one message.
    pub(super) fn missing_terminator(
        &mut self,
        statement: &StatementKind,
        takes_semicolon: bool,
    ) -> Parse<()> {
        let starts_statement = self.at_word() && self.advice().is_none()
            || self.on_new_line() && matches!(self.token.kind, TokenKind::Integer | TokenKind::OpenBrace)
            || matches!(self.token.kind, TokenKind::Directive | TokenKind::End);
        let (name, sign) = if takes_semicolon { ("semicolon", "`;`") } else { ("full stop", "`.`") };
        if !starts_statement {
            return Err(self.unexpected(sign));
        }
        let has_body = matches!(statement, StatementKind::Rule { .. } | StatementKind::Clause { .. });
        let column = |offset: u32| {
            self.text[..offset as usize].chars().rev().take_while(|&c| !is_line_break(c)).count()
        };
        let goes_on = has_body && self.at_word() && column(self.token.start) > column(self.statement_start);
        if goes_on {
            let joiner = if matches!(statement, StatementKind::Clause { .. }) { "`|`" } else { "a comma" };
            let message = format!("{joiner} or a full stop is missing before `{}`", self.found());
            return Err(self.error(
                self.after_previous(),
                message,
                format!("add {joiner} to go on, or `.` to end here"),
            ));
        }
        self.error(
            self.after_previous(),
            format!("missing {name} at the end of this statement"),
            format!("add {sign} here"),
        );
        Ok(())
    }

    /// Reports another language's way to write the current token. Parsing goes on as if it were right.
    pub(super) fn respell(&mut self, what: &str, right: &str) {
        let message = format!("in {}, {what} is written `{right}`", self.language.name());
        self.error(self.span(), message, format!("replace `{}` with `{right}`", self.found()));
    }

    pub(super) fn headless_rule(&mut self) -> Reported {
        let hint = match self.language {
            Language::NpSpec => "to reject a guess, write `fail <-- body.`",
            Language::PsPlus => "to forbid something, write `body -> false.`",
            Language::ChoiceDatalog => "Choice Datalog has no constraints; NP-SPEC and PS+ have",
        };
        self.error(self.span(), "this rule has no head", hint)
    }

    pub(super) fn capital_predicate(&mut self) -> Reported {
        let name = self.found();
        let is_npspec =
            self.at_heading() || [&METAPREDICATES[..], &["COUNT", "SUM"]].concat().contains(&&*name);
        let hint = match is_npspec {
            true => format!("`{name}` is NP-SPEC: name the file `.nps`, or pick that language"),
            false => format!("write `{}`", name.to_lowercase()),
        };
        self.error(
            self.span(),
            format!("`{name}` cannot name a predicate, since it starts like a variable"),
            hint,
        )
    }

    pub(super) fn not_a_variable(&mut self) -> Reported {
        if !self.at(TokenKind::Name) {
            return self.unexpected("a variable");
        }
        let name = self.found();
        let hint = format!("a variable starts with a capital: write `{}`", name.to_uppercase());
        self.error(self.span(), format!("expected a variable, found the symbol `{name}`"), hint)
    }

    pub(super) fn nested_tuple(&mut self) -> Reported {
        let hint = match self.language {
            Language::ChoiceDatalog => "give its parts as separate arguments",
            _ => "give its parts as separate arguments; `choice` goals are Choice Datalog (`.dl`)",
        };
        self.error(self.span(), "a tuple cannot be a value", hint)
    }

    pub(super) fn bare_term(&mut self, term: &Term) -> Reported {
        if self.bad_token().is_some()
            || self.at_word() && !self.on_new_line()
            || self.at(TokenKind::OpenBrace)
        {
            return self.unexpected("a comparison");
        }
        let text = excerpt(&self.text[term.span.start as usize..term.span.end as usize]);
        let hint = match &term.kind {
            TermKind::Variable(name) if matches!(&**name, "DATABASE" | "SPECIFICATION") => {
                "this is NP-SPEC: name the file `.nps`, or pick that language"
            }
            TermKind::Variable(_) => "a predicate starts with a lower-case letter",
            TermKind::Negate(_) if self.language == Language::NpSpec => "negation is `NOT`",
            TermKind::Negate(_) => "negation is `not`",
            TermKind::Binary(Operator::Minus, _) => {
                "compare it with something; a name may hold `_` but not `-`"
            }
            _ => "compare it with something, as in `X + 1 < Y`",
        };
        self.error(term.span, format!("`{text}` is a value, where an atom or a comparison is needed"), hint)
    }

    /// `subset({1..3}, p)` is no fact, for no argument is a set.
    pub(super) fn reject_misspelt_metapredicate(&mut self) -> Parse<()> {
        let Some(word) = self.called() else { return Ok(()) };
        let known = METAPREDICATES.into_iter().find(|known| known.eq_ignore_ascii_case(&word));
        let mut ahead = self.lexer;
        ahead.significant();
        if ahead.significant().kind != TokenKind::OpenBrace {
            return Ok(());
        }
        let hint = match known {
            Some(known) => format!("write `{known}`"),
            None => format!("the metapredicates are {}", METAPREDICATES.join(", ")),
        };
        Err(self.error(self.span(), format!("there is no metapredicate `{}`", self.found()), hint))
    }

    pub(super) fn too_deep(&mut self, span: Span) -> Reported {
        let message = format!("this expression passes the nesting limit of {}", self.nesting);
        let hint =
            format!("split it with a variable or a constant, or raise the limit (to {MAX_NESTING} at most)");
        self.report(Diagnostic::new(Severity::Limit, span, message).with_hint(hint))
    }

    /// Adds a phrase book to the first error in a text that has clingo's constraints, choices or aggregates.
    pub(super) fn explain_clingo(&mut self) {
        let Some(first) = self.diagnostics.first_mut().filter(|first| first.severity == Severity::Error)
        else {
            return;
        };
        let (mut previous, mut has_braces) = (TokenKind::FullStop, false);
        let mut stream = tokens(self.text, Language::PsPlus).filter(|token| token.kind != TokenKind::Comment);
        let is_clingo = stream.any(|token| {
            let is_first = std::mem::replace(&mut previous, token.kind) == TokenKind::FullStop;
            has_braces = token.kind == TokenKind::OpenBrace
                || has_braces && !matches!(token.kind, TokenKind::FullStop | TokenKind::Semicolon);
            match token.text(self.text) {
                ":-" => is_first || has_braces,
                "{" => is_first && self.language != Language::PsPlus,
                text => matches!(text, "#count" | "#sum" | "#min" | "#max" | "#program" | "#external"),
            }
        });
        if is_clingo {
            first
                .hints
                .push("this looks like a clingo program, and Groundwork does not read that language".into());
            first.hints.push(String::from(match self.language {
                Language::NpSpec => {
                    "in NP-SPEC, `{ p(X) } :- d(X).` is `Subset(d, p).`, and `:- a, not b.` is `fail <-- a, NOT b.`"
                }
                _ => "in PS+ (`.psp`), `1 { p(X) : d(X) } 1 :- a.` is `a -> 1 { p(X) : d(X) } 1.`, and `:- a, not b.` is `a -> b.`",
            }));
        }
    }
}
