//! `#data`, `#show` and `#view`.

use groundwork_syntax::tree::{Name, Signature, Statement, StatementKind};
use groundwork_syntax::{Diagnostic, Language, excerpt};

use super::Lowering;
use crate::{PredicateId, Role, View, ViewArgument};

impl Lowering {
    pub(super) fn declare_data(&mut self, Signature { name, .. }: &Signature) {
        let id =
            self.predicates.find(&name.text).unwrap_or_else(|| self.predicates.give(&name.text, name.span));
        let entry = &self.predicates.list[id];
        if let Some(place) = entry.guessed.or(entry.defined) {
            let error = Diagnostic::error(name.span, format!("`{}` cannot be data", excerpt(&name.text)));
            let label = if entry.guessed.is_some() { "it is guessed here" } else { "a rule defines it here" };
            self.diagnostics.push(error.with_related(place, label).with_hint("take it out of `#data`"));
        }
    }

    pub(super) fn show(&mut self, declarations: &[Statement]) {
        let mut is_explicit = false;
        for statement in declarations {
            let (StatementKind::Show(list) | StatementKind::Data(list)) = &statement.kind else { continue };
            let shows = matches!(statement.kind, StatementKind::Show(_));
            is_explicit |= shows;
            for signature in list {
                if let Some(id) = self.signature(signature).filter(|_| shows) {
                    // A relation in capitals is shown under the name that was asked for.
                    let entry = &mut self.predicates.list[id];
                    (entry.is_shown, entry.name) = (true, signature.name.text.to_string());
                }
            }
        }
        let language = self.language();
        let usual = match language {
            Language::NpSpec => Role::Guessed,
            Language::PsPlus => Role::Free,
            Language::ChoiceDatalog => Role::Defined,
        };
        if !is_explicit {
            self.predicates.list.iter_mut().for_each(|entry| entry.is_shown = entry.role(language) == usual);
        }
    }

    fn signature(&mut self, Signature { name, arity }: &Signature) -> Option<PredicateId> {
        if self.language() == Language::PsPlus && self.predicates.find(&name.text).is_none() {
            let mut error =
                Diagnostic::error(name.span, format!("there is no predicate `{}`", excerpt(&name.text)));
            error.hints.extend(
                self.suggest(&name.text, self.predicates.list.iter().map(|entry| entry.name.as_str())),
            );
            return self.fail(error);
        }
        let id = self.predicate(name);
        // Nothing is gained by an arity that no atom has.
        if let Some(arity) = arity.filter(|_| self.predicates.list[id].arity.is_some()) {
            self.settle_arity(id, arity, name.span)?;
        }
        Some(id)
    }

    pub(super) fn views(&mut self, declarations: &[Statement]) {
        for statement in declarations {
            let StatementKind::View { kind, arguments } = &statement.kind else { continue };
            let arguments = arguments.iter().map(|(role, value)| ViewArgument {
                role: role.text.to_string(),
                value: value.as_ref().map(|value| self.view_value(value)).unwrap_or_default(),
                span: role.span.to(value.as_ref().unwrap_or(role).span),
            });
            let view =
                View { kind: kind.text.to_string(), arguments: arguments.collect(), span: statement.span };
            self.program.views.push(view);
        }
    }

    /// A predicate by the name that models give it, a constant by its value.
    fn view_value(&mut self, value: &Name) -> String {
        let (name, columns) = value.text.split_at(value.text.find('(').unwrap_or(value.text.len()));
        if let Some(id) = self.predicates.find(name) {
            return format!("{}{columns}", self.predicates.list[id].name);
        }
        let constant = self.constants.look_up(&value.text).flatten();
        constant.map_or_else(|| value.text.to_string(), |constant| self.program.values.text(constant))
    }
}
