//! From the atoms that a host names to rows and literals.

use groundwork_ground::Truth;
use groundwork_program::{PredicateId, Program, Role, Value, Values};
use groundwork_protocol::classroom::Pin;
use groundwork_protocol::{self as protocol, Atom};
use groundwork_solve::Lit;

use super::desk::Desk;
use crate::Halt;
use crate::grounded::{Grounded, Purpose, visible};

pub(super) fn predicate_named(program: &Program, name: &str) -> Option<PredicateId> {
    visible(program).find(|(_, predicate)| predicate.name == name).map(|(id, _)| id)
}

/// Nothing if the program has no such value.
pub(super) fn tuple(values: &Values, arguments: &[protocol::Value]) -> Option<Vec<Value>> {
    let find = |argument: &protocol::Value| match argument {
        protocol::Value::Integer(number) => values.find_integer(*number),
        protocol::Value::Symbol(name) => values.find_symbol(name),
    };
    arguments.iter().map(find).collect()
}

/// The pins that depend on the model, as literals and as positions among all the pins.
#[derive(Default)]
pub(super) struct OpenPins {
    pub(super) lits: Vec<Lit>,
    pub(super) positions: Vec<usize>,
}

impl Desk {
    /// The simplest theory that has the pinned atoms. Simplification may drop a definition that is not shown.
    pub(super) fn purpose_for(&self, pins: &[Pin]) -> Result<Purpose, Halt> {
        let program = self.cx.program()?;
        let may_be_dropped = |pin: &Pin| {
            let pinned = Atom::parse(&pin.atom).and_then(|atom| predicate_named(&program, &atom.predicate));
            pinned.is_some_and(|id| {
                program.predicates[id].role == Role::Defined && !program.predicates[id].shown
            })
        };
        Ok(if pins.iter().any(may_be_dropped) { Purpose::Explanation } else { Purpose::AllModels })
    }
}

impl Grounded {
    pub(super) fn row_of(&self, predicate: PredicateId, arguments: &[protocol::Value]) -> Option<usize> {
        self.dictionary.find(predicate, &tuple(&self.dictionary.values, arguments)?)
    }

    pub(super) fn find(&self, atom: &Atom) -> Option<(PredicateId, usize)> {
        let predicate = predicate_named(&self.program, &atom.predicate)?;
        Some((predicate, self.row_of(predicate, &atom.arguments)?))
    }

    /// Fails with the position of a pin that grounding alone refutes. An atom that the program lacks is false.
    pub(super) fn open_pins(&self, pins: &[Pin]) -> Result<OpenPins, usize> {
        let mut open = OpenPins::default();
        for (position, pin) in pins.iter().enumerate() {
            let found = Atom::parse(&pin.atom).and_then(|atom| self.find(&atom));
            let truth = found.map_or(Truth::FALSE, |(predicate, row)| self.dictionary.truth(predicate, row));
            let truth = if pin.required { truth } else { !truth };
            if truth == Truth::FALSE {
                return Err(position);
            }
            open.lits.extend(truth.lit());
            open.positions.extend(truth.lit().map(|_| position));
        }
        Ok(open)
    }
}
