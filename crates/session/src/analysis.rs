//! What an editor shows as the user types. Nothing is grounded.

use groundwork_program::Role;
use groundwork_protocol::{Analysis, Constant, PredicateSummary};

use crate::Session;
use crate::scene::role_of;

impl Session {
    pub fn analyse(&self) -> Analysis {
        let reading = self.reading();
        let guess_of = |name: &str| {
            let program = reading.program.as_ref()?;
            Some(program.guesses.iter().find(|guess| program.predicates[guess.predicate].name == name)?.kind)
        };
        let predicates = reading.outline.predicates.iter().map(|predicate| PredicateSummary {
            name: predicate.name.clone(),
            arity: predicate.arity,
            role: role_of(predicate.role, guess_of(&predicate.name)),
            size: (predicate.role == Role::Data).then_some(predicate.facts),
            place: predicate.span.map(|span| self.place(span)),
        });
        let constants = reading.outline.constants.iter().map(|constant| Constant {
            name: constant.name.clone(),
            value: constant.value.clone(),
            place: constant.span.map(|span| self.place(span)),
            overridden: constant.overridden,
        });
        Analysis {
            diagnostics: reading.diagnostics.iter().map(|diagnostic| self.resolve(diagnostic)).collect(),
            predicates: predicates.collect(),
            constants: constants.collect(),
        }
    }
}
