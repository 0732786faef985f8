//! How the rules derive an atom in a model, as a tree written out depth first.

use std::rc::Rc;

use groundwork_ground::{ChoiceModels, Truth};
use groundwork_program::{PredicateId, Program, Role, Table, Values};
use groundwork_protocol::classroom::{Line, Lines, Reply};
use groundwork_protocol::{Atom, Model, Place};
use groundwork_solve::{Checker, Fault, Lit};
use groundwork_syntax::Language;
use rustc_hash::FxHashSet;

use super::desk::{Desk, refusal};
use super::glossary::Glossary;
use super::greedy::choice_model;
use super::phrases::{self, counted};
use super::pins::{predicate_named, tuple};
use crate::grounded::{Purpose, shown, visible};
use crate::{Halt, values};

const MOST_LINES: usize = 2000;

type Row = (PredicateId, usize);

/// A whole model, with the first rule that derived each atom.
pub(super) enum World {
    Search { glossary: Rc<Glossary>, assignment: Vec<bool>, checker: Checker },
    Choice(Box<ChoiceModels>),
}

/// One use of a rule.
struct Inference {
    title: (Place, String),
    premises: Vec<Row>,
    /// Atoms that must be false.
    absent: Vec<Atom>,
}

impl World {
    fn table(&self, predicate: PredicateId) -> (&Values, &Table) {
        match self {
            Self::Search { glossary, .. } => {
                (&glossary.grounded.dictionary.values, glossary.grounded.dictionary.tuples(predicate))
            }
            Self::Choice(models) => (models.values(), models.tuples(predicate)),
        }
    }

    fn holds(&self, (predicate, row): Row) -> bool {
        match self {
            Self::Search { glossary, assignment, .. } => {
                glossary.grounded.dictionary.truth(predicate, row).holds(assignment)
            }
            Self::Choice(_) => true,
        }
    }

    pub(super) fn atom(&self, program: &Program, (predicate, row): Row) -> Atom {
        let (interned, table) = self.table(predicate);
        values::atom(interned, &program.predicates[predicate], table.row(row))
    }

    /// The true atoms of defined predicates, in the order of output.
    pub(super) fn derived(&self, program: &Program) -> Vec<Row> {
        let mut rows = Vec::new();
        for (id, _) in visible(program).filter(|(_, predicate)| predicate.role == Role::Defined) {
            let (interned, table) = self.table(id);
            let sorted = values::sorted_rows(interned, table.cells(), table.arity(), table.len());
            rows.extend(sorted.into_iter().map(|row| (id, row as usize)).filter(|&row| self.holds(row)));
        }
        rows
    }

    fn find(&self, program: &Program, atom: &Atom) -> Option<Row> {
        let predicate = predicate_named(program, &atom.predicate)?;
        let (interned, table) = self.table(predicate);
        let wanted = tuple(interned, &atom.arguments)?;
        Some((predicate, table.rows().position(|row| row == wanted)?)).filter(|&row| self.holds(row))
    }

    /// Nothing for a fact or a guess.
    fn inference(&self, desk: &Desk, program: &Program, (predicate, row): Row) -> Option<Inference> {
        match self {
            Self::Search { glossary, checker, .. } => {
                let grounded = &glossary.grounded;
                let (origin, body) = match grounded.dictionary.truth(predicate, row).lit() {
                    Some(lit) => {
                        let (_, body, origin) = grounded.theory.rule(checker.derived_by(lit.var())?);
                        (origin, body)
                    }
                    None => (grounded.dictionary.derivation(predicate, row)?, &[][..]),
                };
                let absent = body.iter().filter_map(|&lit| glossary.atom(lit)).filter(|(_, value)| !value);
                let premises = grounded.instances.get(origin)?.premises.to_vec();
                Some(Inference {
                    title: glossary.title(origin),
                    premises,
                    absent: absent.map(|(atom, _)| atom).collect(),
                })
            }
            Self::Choice(models) => {
                let derivation = models.record()?.derivations.get(&(predicate, row))?;
                let (place, line) =
                    phrases::line_of(&desk.cx.session, program, program.rules[derivation.rule].statement);
                let bindings = derivation.bindings.iter().copied().enumerate();
                let title = phrases::with(
                    line,
                    &phrases::bindings(program, derivation.rule, models.values(), bindings),
                );
                Some(Inference {
                    title: (place, title),
                    premises: derivation.premises.clone(),
                    absent: Vec::new(),
                })
            }
        }
    }
}

impl Desk {
    /// A model of the program as written whose shown atoms are those of `model`.
    pub(super) async fn world(&self, model: &Model) -> Result<World, Halt> {
        let program = self.cx.program()?;
        if program.language == Language::ChoiceDatalog {
            let models = self.first_choice_model(Some(0)).await?;
            if choice_model(&program, &models) != *model {
                return Err(refusal("derivations are kept only for the first choice model"));
            }
            return Ok(World::Choice(Box::new(models)));
        }
        let glossary = self.glossary(Purpose::Explanation).await?;
        let grounded = &*glossary.grounded;
        let mut assumptions: Vec<Lit> = Vec::new();
        for ((id, _), relation) in shown(&program).into_iter().zip(&model.relations) {
            let mut holds = vec![false; grounded.dictionary.tuples(id).len()];
            relation.rows().filter_map(|row| grounded.row_of(id, row)).for_each(|row| holds[row] = true);
            let signed = |row: usize, truth: Truth| if holds[row] { truth } else { !truth };
            assumptions.extend(
                (0..holds.len()).filter_map(|row| signed(row, grounded.dictionary.truth(id, row)).lit()),
            );
        }
        let mut search = self.cx.search(grounded).await?;
        search.assume(&assumptions);
        // Hidden guesses must reach the model's cost too. Negation is its own inverse.
        model.cost.into_iter().for_each(|cost| search.require_cost_at_most(grounded.user_cost(cost)));
        if !self.next(&mut search, &glossary).await? {
            return Err(refusal("this is not a model of the program"));
        }
        let mut checker = Checker::new(&grounded.theory);
        let check = checker.check(&grounded.theory, search.model());
        self.checked(check.map_err(Fault::from), &glossary)?;
        Ok(World::Search { assignment: search.model().to_vec(), checker, glossary })
    }

    pub(super) async fn derivation(&self, model: &Model, atom: &Atom) -> Result<(), Halt> {
        let (program, world) = (self.cx.program()?, self.world(model).await?);
        let root = world
            .find(&program, atom)
            .ok_or_else(|| refusal(format!("the atom {atom} is false in this model")))?;
        let (mut lines, mut seen, mut inferences) = (Vec::new(), FxHashSet::default(), 0);
        let mut pending = vec![(root, 0)];
        while let Some((row, depth)) = pending.pop_if(|_| lines.len() < MOST_LINES) {
            let line = |text, note: &str, atom| Line {
                text,
                note: note.into(),
                place: None,
                atoms: vec![atom],
                number: depth,
            };
            let atom = world.atom(&program, row);
            let mut own = line(atom.to_string(), "", atom);
            let Some(Inference { title, premises, absent }) = world.inference(self, &program, row) else {
                let is_guessed = matches!(program.predicates[row.0].role, Role::Guessed | Role::Free);
                lines.push(Line { note: if is_guessed { "is guessed" } else { "is a fact" }.into(), ..own });
                continue;
            };
            own.place = Some(title.0);
            if !seen.insert(row) {
                lines.push(Line { note: "as above".into(), ..own });
                continue;
            }
            inferences += 1;
            lines.push(Line { note: format!("by {}", title.1), ..own });
            lines.extend(
                absent
                    .into_iter()
                    .map(|atom| Line { number: depth + 1, ..line(atom.to_string(), "is false", atom) }),
            );
            // Leaves come first, so that a long chain keeps each rule's conditions next to it.
            let mut premises: Vec<Row> =
                premises.into_iter().filter(|premise| !program.predicates[premise.0].hidden).collect();
            premises.sort_by_key(|premise| program.predicates[premise.0].role == Role::Defined);
            pending.extend(premises.into_iter().rev().map(|premise| (premise, depth + 1)));
        }
        let summary = match inferences {
            0 => format!("No rule is needed for {atom}."),
            _ if pending.is_empty() => format!("{atom} follows in {}.", counted(inferences, "step")),
            _ => {
                format!("The derivation of {atom} is longer than the {} shown.", counted(inferences, "step"))
            }
        };
        self.reply(Reply::Lines(Lines { summary, total: lines.len() as u32, from: 0, lines })).await;
        Ok(())
    }
}
