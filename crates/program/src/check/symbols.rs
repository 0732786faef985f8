//! Symbols that can match nothing: most often a variable in lower case, or a constant never defined.

use groundwork_syntax::{Diagnostic, Language, Severity, Span, excerpt};
use rustc_hash::FxHashMap;

use super::nearest;
use crate::compile::MAX_DIAGNOSTICS;
use crate::{ConstantOutline, Program, Value};

#[derive(Clone, Copy)]
pub(crate) enum Use {
    /// May put the symbol into a tuple.
    Made,
    /// Can only meet a value of the data.
    Matched,
    /// Can meet a value that a rule makes.
    Compared,
}

/// The symbols in rules that are in no fact and no domain.
#[derive(Default)]
pub(crate) struct Symbols(FxHashMap<Value, Uses>);

#[derive(Default)]
struct Uses {
    is_made: bool,
    matched: Option<Span>,
    compared: Option<Span>,
}

impl Symbols {
    /// A quoted symbol is surely meant as one, and gives no `place` to blame.
    pub(crate) fn record(&mut self, symbol: Value, is_new: bool, usage: Use, place: Option<Span>) {
        if is_new {
            self.0.insert(symbol, Uses::default());
        }
        if let Some(uses) = self.0.get_mut(&symbol) {
            match usage {
                Use::Made => uses.is_made = true,
                Use::Matched => uses.matched = uses.matched.or(place),
                Use::Compared => uses.compared = uses.compared.or(place),
            }
        }
    }

    pub(crate) fn warnings(&self, program: &Program, constants: &[ConstantOutline]) -> Vec<Diagnostic> {
        let blamed = self.0.iter().filter_map(|(&symbol, uses)| {
            Some((uses.matched.or(uses.compared.filter(|_| !uses.is_made))?, symbol))
        });
        let mut blamed: Vec<_> = blamed.collect();
        blamed.sort_unstable_by_key(|&(span, _)| span);
        let warning = |(span, symbol)| {
            let name = excerpt(program.values.as_symbol(symbol)?);
            let mut letters = name.chars();
            let capital: String = letters.next()?.to_uppercase().chain(letters).collect();
            let definition = match program.language {
                Language::NpSpec => format!("{name} = 8;"),
                _ => format!("#const {name} = 8."),
            };
            let message = format!("`{name}` is read as a symbol, and the data has no such symbol");
            let mut warning = Diagnostic::new(Severity::Warning, span, message);
            warning.hints.extend(nearest(&name, constants.iter().map(|constant| constant.name.as_str())));
            Some(
                warning
                    .with_hint(format!("a variable starts with a capital: `{capital}`"))
                    .with_hint(format!("a constant needs a definition, such as `{definition}`")),
            )
        };
        blamed.into_iter().take(MAX_DIAGNOSTICS).filter_map(warning).collect()
    }
}
