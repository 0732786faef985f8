//! What a program means, by the definitions and by brute force. Nothing here is clever, on purpose.

mod choice;
mod datalog;
mod npspec;
mod psplus;
mod terms;

use std::collections::{BTreeMap, BTreeSet};

use groundwork_protocol::Language;

use self::terms::tuples;
use crate::tree::{Head, Literal, Name, Statement, Term, Value, rules};

pub(crate) type Tuple = Vec<Value>;
type Relations = BTreeMap<Name, BTreeSet<Tuple>>;
/// The shown atoms, as text.
pub(crate) type Model = BTreeSet<String>;

/// The program is too large for brute force, or its arithmetic overflows.
pub(crate) struct OutOfReach;

type Reached<T> = Result<T, OutOfReach>;

#[derive(Debug, Default, PartialEq)]
pub(crate) struct Answer {
    /// With an objective, the optimal ones.
    pub(crate) models: BTreeSet<Model>,
    pub(crate) cost: Option<i64>,
}

pub(crate) fn answer(program: &[Statement], language: Language) -> Reached<Answer> {
    let mut collector = Collector { program, shown: BTreeSet::new(), answer: Answer::default() };
    match language {
        Language::NpSpec => npspec::solve(program, &mut collector)?,
        Language::PsPlus => psplus::solve(program, &mut collector)?,
        Language::ChoiceDatalog => choice::solve(program, &mut collector)?,
    }
    Ok(collector.answer)
}

/// A tuple of an objective: whether it is maximised, and its weight and keys.
type Costs = BTreeSet<(bool, Tuple)>;

/// Projects models on what is shown, and keeps the best.
struct Collector<'p> {
    program: &'p [Statement],
    shown: BTreeSet<Name>,
    answer: Answer,
}

impl Collector<'_> {
    fn show_by_default(&mut self, names: impl IntoIterator<Item = Name>) {
        let lists =
            self.program.iter().filter_map(|s| if let Statement::Show(list) = s { Some(list) } else { None });
        self.shown = lists.flatten().copied().collect();
        if self.shown.is_empty() {
            self.shown.extend(names);
        }
    }

    fn add<'t>(&mut self, atoms: impl Iterator<Item = (Name, &'t Tuple)>, costs: &Costs) {
        let sense = rules(self.program).find_map(|rule| match rule.head {
            Head::Cost { maximize, .. } => Some(maximize),
            _ => None,
        });
        // The first objective gives the direction, and those of the other direction count against it.
        let weight = |(maximize, tuple): &(bool, Tuple)| match tuple[0] {
            Value::Integer(weight) if Some(*maximize) == sense => weight,
            Value::Integer(weight) => -weight,
            Value::Symbol(_) => 0,
        };
        let cost = sense.map(|_| costs.iter().map(weight).sum());
        let is_better = if sense == Some(true) { cost > self.answer.cost } else { cost < self.answer.cost };
        if is_better || self.answer.models.is_empty() {
            self.answer = Answer { models: BTreeSet::new(), cost };
        }
        if cost == self.answer.cost {
            let text = |value: &Value| match value {
                Value::Integer(number) => number.to_string(),
                Value::Symbol(name) => name.to_string(),
            };
            let shown = atoms.filter(|(name, _)| self.shown.contains(name));
            self.answer
                .models
                .insert(shown.map(|(name, tuple)| atom_text(name, tuple.iter().map(text))).collect());
        }
    }
}

pub(crate) fn atom_text(name: &str, arguments: impl Iterator<Item = String>) -> String {
    format!("{name}({})", arguments.collect::<Vec<_>>().join(","))
}

fn atoms(relations: &Relations) -> impl Iterator<Item = (Name, &Tuple)> {
    relations.iter().flat_map(|(&name, tuples)| tuples.iter().map(move |tuple| (name, tuple)))
}

fn data(program: &[Statement]) -> Reached<Relations> {
    let mut relations = Relations::new();
    for statement in program {
        if let Statement::Data(name, written) = statement {
            relations.entry(name).or_default().extend(tuples(written)?);
        }
    }
    Ok(relations)
}

/// Every value in data, declarations and rules. Directives add nothing.
fn written_values(program: &[Statement]) -> Reached<BTreeSet<Value>> {
    let mut values: BTreeSet<Value> = data(program)?.into_values().flatten().flatten().collect();
    for statement in program {
        match statement {
            Statement::Constant { value, is_directive: false, .. } => _ = values.insert(*value),
            Statement::Rule(rule) if !matches!(rule.head, Head::Cost { .. }) => {
                for leaf in
                    rule.literals().flat_map(Literal::terms).chain(rule.head_terms()).flat_map(Term::leaves)
                {
                    if let Term::Value(value) | Term::Constant(_, value) = leaf {
                        values.insert(*value);
                    }
                }
                for literal in &rule.body {
                    if let Literal::Aggregate { range: Some((low, high)), .. } = *literal {
                        values.extend((low..=high).map(Value::Integer));
                    }
                }
            }
            _ => {}
        }
    }
    Ok(values)
}

/// Every way to take one item from each column.
fn product<T: Clone>(columns: impl IntoIterator<Item = Vec<T>>) -> Reached<Vec<Vec<T>>> {
    let mut rows = vec![Vec::new()];
    for column in columns {
        if rows.len() * column.len() > 4000 {
            return Err(OutOfReach);
        }
        rows = rows
            .iter()
            .flat_map(|row| column.iter().map(move |item| [row, std::slice::from_ref(item)].concat()))
            .collect();
    }
    Ok(rows)
}
