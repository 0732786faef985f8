//! Pins on a Choice Datalog program. With no theory to assume them in, its models are enumerated and filtered.

use std::collections::{BTreeMap, BTreeSet};

use groundwork_ground::varying;
use groundwork_protocol::classroom::{Explanation, Pin, Reply};
use groundwork_protocol::{Atom, Diagnostic, Severity, Status};

use super::desk::{Desk, refusal};
use super::findings::verdict;
use super::greedy::choice_model;
use super::phrases::counted;
use super::pins::predicate_named;
use crate::Halt;

const MOST_MODELS: usize = 50_000;

impl Desk {
    /// Answers a what-if for the model after `skip` others; without `skip`, only why there is no model.
    pub(super) async fn filter_choice_models(&self, pins: &[Pin], skip: Option<u32>) -> Result<(), Halt> {
        let program = self.cx.program()?;
        let pinned: Vec<_> = pins.iter().map(|pin| Atom::parse(&pin.atom)).collect();
        let is_hidden = |atom: &&Atom| {
            predicate_named(&program, &atom.predicate).is_some_and(|id| !program.predicates[id].shown)
        };
        if let Some(atom) = pinned.iter().flatten().find(is_hidden) {
            return Err(refusal(format!("the pin on {atom} needs its predicate to be shown")));
        }
        let mut models = self.first_choice_model(None).await?;
        // Every atom of any model, with the number of admitted models that hold it.
        let mut holding = BTreeMap::<Atom, u32>::new();
        let mut broken_sets = BTreeSet::new();
        let (mut admitted, mut unsent) = (0, None);
        for enumerated in 1.. {
            let model = choice_model(&program, &models);
            let true_atoms: Vec<Atom> = model.atoms().collect();
            let holds =
                |pin: usize| pinned[pin].as_ref().is_some_and(|atom| true_atoms.binary_search(atom).is_ok());
            let broken: Vec<usize> =
                (0..pins.len()).filter(|&pin| holds(pin) != pins[pin].required).collect();
            self.cx.meter.spend(20 * (1 + true_atoms.len() as u64)).await;
            for atom in true_atoms {
                *holding.entry(atom).or_default() += u32::from(broken.is_empty());
            }
            if broken.is_empty() {
                match skip.map(|skip| admitted.cmp(&skip)) {
                    None => {
                        self.reply(Reply::Explanation(verdict(Status::Satisfiable))).await;
                        return Ok(());
                    }
                    Some(std::cmp::Ordering::Less) => unsent = Some(model),
                    Some(std::cmp::Ordering::Equal) => {
                        unsent = None;
                        self.reply(Reply::Model(model)).await;
                    }
                    Some(std::cmp::Ordering::Greater) => {}
                }
                admitted += 1;
                if self.update_is_due() {
                    self.reply(Reply::Count { models: admitted, complete: false }).await;
                }
            }
            broken_sets.insert(broken);
            if !models.next().await.map_err(|diagnostic| self.cx.session.halt(diagnostic))? {
                break;
            }
            if enumerated == MOST_MODELS {
                self.reply(Reply::Count { models: admitted, complete: false }).await;
                return Err(refusal(format!(
                    "only the first {} were looked at",
                    counted(MOST_MODELS, "choice model")
                )));
            }
        }
        if admitted == 0 {
            self.reply(Reply::Explanation(clashing_pins(pins.len(), &broken_sets))).await;
            return Ok(());
        }
        if let Some(last) = unsent {
            self.reply(Reply::Model(last)).await;
        }
        self.reply(Reply::Count { models: admitted, complete: true }).await;
        let varies = varying(&program);
        holding.retain(|atom, _| predicate_named(&program, &atom.predicate).is_some_and(|id| varies[id]));
        let held_by =
            |count| holding.iter().filter(|entry| *entry.1 == count).map(|entry| entry.0.clone()).collect();
        self.reply(Reply::Shading { forced: held_by(admitted), impossible: held_by(0), complete: true })
            .await;
        Ok(())
    }
}

/// A minimal set of pins of which each model breaks one. `broken_sets` are the pins that each model breaks.
fn clashing_pins(pins: usize, broken_sets: &BTreeSet<Vec<usize>>) -> Explanation {
    let mut is_kept = vec![true; pins];
    for pin in 0..pins {
        is_kept[pin] = false;
        is_kept[pin] = broken_sets.iter().any(|broken| broken.iter().all(|&other| !is_kept[other]));
    }
    let remark = "no way of making the program's choices agrees with these pins";
    Explanation {
        minimal: true,
        pins: (0..pins as u32).filter(|&pin| is_kept[pin as usize]).collect(),
        diagnostics: vec![Diagnostic::new(Severity::Hint, remark)],
        ..verdict(Status::Unsatisfiable)
    }
}
