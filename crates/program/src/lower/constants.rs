//! Named constants, from overrides, imported data and the sources, in that order of rank.
//!
//! Definitions may use one another in any order and to any length, so they are evaluated from a work list.

use groundwork_syntax::tree::{Name, Statement, StatementKind, Term, TermKind};
use groundwork_syntax::{
    Diagnostic, Language, Operator, Severity, Span, TokenKind, excerpt, normalize, tokens,
};
use rustc_hash::FxHashMap;

use super::Lowering;
use super::terms::each_name;
use crate::check::nearest;
use crate::{ConstantOutline, ImportedConstant, Value, Values};

#[derive(Default)]
pub(super) struct Constants {
    list: Vec<Constant>,
    by_name: FxHashMap<String, usize>,
}

#[derive(Default)]
struct Constant {
    name: String,
    /// Absent after a fault that has been reported.
    value: Option<Value>,
    written: Option<Span>,
    imported: Option<Span>,
    is_override: bool,
    is_used: bool,
}

impl Constants {
    pub(super) fn contains(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// `Some(None)` for a constant whose definition is faulty.
    #[inline]
    pub(super) fn look_up(&mut self, name: &str) -> Option<Option<Value>> {
        let constant = &mut self.list[*self.by_name.get(name)?];
        constant.is_used = true;
        Some(constant.value)
    }

    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|constant| constant.name.as_str())
    }

    pub(super) fn outline(&self, values: &Values) -> Vec<ConstantOutline> {
        let outline = |constant: &Constant| {
            Some(ConstantOutline {
                name: constant.name.clone(),
                value: values.text(constant.value?),
                span: constant.written,
                overridden: constant.is_override || constant.imported.is_some(),
            })
        };
        self.list.iter().filter_map(outline).collect()
    }

    fn position(&mut self, name: &str) -> usize {
        *self.by_name.entry(name.to_owned()).or_insert_with(|| {
            self.list.push(Constant { name: name.to_owned(), ..Constant::default() });
            self.list.len() - 1
        })
    }
}

struct Definition<'t> {
    name: &'t Name<'t>,
    value: &'t Term<'t>,
    is_directive: bool,
}

impl Lowering {
    pub(super) fn define_constants(
        &mut self,
        statements: &[Statement],
        imported: &[ImportedConstant],
        overrides: &[(String, String)],
    ) {
        let mut definitions: Vec<Definition> = Vec::new();
        for statement in statements {
            let StatementKind::Constant { name, value, is_directive } = &statement.kind else { continue };
            let position = self.constants.position(&name.text);
            if let Some(first) = definitions.get(position) {
                let message = format!("the constant `{}` is defined twice", excerpt(&name.text));
                let clash =
                    Diagnostic::error(name.span, message).with_related(first.name.span, "first defined here");
                self.diagnostics.push(clash.with_hint("keep one definition"));
            } else {
                self.constants.list[position].written = Some(value.span);
                definitions.push(Definition { name, value, is_directive: *is_directive });
            }
        }
        for (name, text) in overrides {
            self.override_constant(&normalize(name.trim()), text);
        }
        for constant in imported {
            self.import_constant(constant);
        }
        self.evaluate_definitions(&definitions);
    }

    fn override_constant(&mut self, name: &str, text: &str) {
        let value = plain_value(text, &mut self.program.values);
        if value.is_none() {
            let message = format!("the constant `{}` cannot be set to `{}`", excerpt(name), excerpt(text));
            let hint = "give an integer that fits in 64 bits, a name, or a text in quotes";
            self.diagnostics.push(Diagnostic::error(None, message).with_hint(hint));
        }
        let position = self.constants.position(name);
        let constant = &mut self.constants.list[position];
        (constant.value, constant.is_override) = (value, true);
    }

    fn import_constant(&mut self, ImportedConstant { name, value, span }: &ImportedConstant) {
        let value = Some(self.program.values.integer(*value));
        let position = self.constants.position(name);
        let constant = &mut self.constants.list[position];
        match constant.imported.replace(*span) {
            _ if constant.is_override => {}
            Some(first) if constant.value != value => self.diagnostics.push(
                Diagnostic::error(*span, format!("two data files give `{name}` different values"))
                    .with_related(first, "the other value")
                    .with_hint("use one data file of this kind at a time"),
            ),
            _ => constant.value = value,
        }
    }

    /// A definition has the position of its constant.
    fn evaluate_definitions(&mut self, definitions: &[Definition]) {
        let mut waits_for = vec![0; definitions.len()];
        let mut users = vec![Vec::new(); definitions.len()];
        for (user, definition) in definitions.iter().enumerate() {
            each_name(definition.value, &mut |name, _| {
                if let Some(users) = self.constants.by_name.get(name).and_then(|&used| users.get_mut(used)) {
                    users.push(user);
                    waits_for[user] += 1;
                }
            });
        }
        let mut ready: Vec<usize> = (0..definitions.len()).filter(|&at| waits_for[at] == 0).collect();
        while let Some(position) = ready.pop() {
            self.evaluate_definition(position, &definitions[position]);
            for &user in &users[position] {
                waits_for[user] -= 1;
                ready.extend((waits_for[user] == 0).then_some(user));
            }
        }
        if let Some(stuck) = waits_for.iter().position(|&count| count > 0) {
            let name = definitions[stuck].name;
            let message = format!("the definition of `{}` goes round in a circle", excerpt(&name.text));
            self.error::<()>(name.span, message, "give one of the constants a plain value");
        }
    }

    fn evaluate_definition(&mut self, position: usize, definition: &Definition) {
        let constant = &self.constants.list[position];
        match (constant.imported, constant.value) {
            _ if constant.is_override => {}
            (Some(source), Some(value)) => {
                let number = self.program.values.as_integer(value);
                if !matches!(definition.value.kind, TermKind::Integer(written) if Some(written) == number) {
                    let text = self.program.values.text(value);
                    let message = format!("`{}` is {text}, as the data file says", constant.name);
                    let warning = Diagnostic::new(Severity::Warning, definition.value.span, message);
                    self.diagnostics
                        .push(warning.with_related(source, "given here").with_hint("remove this definition"));
                }
            }
            _ => self.constants.list[position].value = self.value(definition.value),
        }
        if !definition.is_directive {
            self.program.written_values.extend(self.constants.list[position].value);
        }
    }

    pub(super) fn report_unused_overrides(&mut self) {
        let is_stray = |c: &&Constant| c.is_override && !c.is_used && c.written.or(c.imported).is_none();
        for stray in self.constants.list.iter().filter(is_stray) {
            let message =
                format!("the constant `{}` is set, but the program does not use it", excerpt(&stray.name));
            let mut warning = Diagnostic::new(Severity::Warning, None, message);
            warning.hints.extend(nearest(&stray.name, self.constants.names()));
            self.diagnostics.push(warning);
        }
    }
}

/// An override is taken as it stands: it names no other constant.
fn plain_value(text: &str, values: &mut Values) -> Option<Value> {
    let stream: Vec<_> = tokens(text, Language::PsPlus).take(3).collect();
    let (sign, token) = match stream[..] {
        [token] => (1, token),
        [sign, token] if token.kind == TokenKind::Integer => match sign.kind {
            TokenKind::Operator(Operator::Minus) => (-1, token),
            TokenKind::Operator(Operator::Plus) => (1, token),
            _ => return None,
        },
        _ => return None,
    };
    match token.kind {
        TokenKind::Integer => {
            Some(values.integer(i64::try_from(sign * i128::from(token.magnitude(text)?)).ok()?))
        }
        TokenKind::Name | TokenKind::Variable => Some(values.symbol(&token.spelling(text))),
        TokenKind::Quoted => Some(values.symbol(&token.unquoted(text))),
        _ => None,
    }
}
