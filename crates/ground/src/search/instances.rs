//! What each origin stands for: a statement, or when instances are recorded, one instance of it.

use groundwork_program::{PredicateId, StatementId, Value, VariableId};
use groundwork_solve::Origin;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// An instance of the rule at this position in the program.
    Rule(usize),
    /// The guess at this position gives a tuple of its domain exactly one value.
    OneValue(usize),
    /// The permutation at this position gives a place to one tuple.
    OnePlace(usize),
    /// The definition of a helper variable.
    Helper,
}

#[derive(Clone, Copy, Debug)]
pub struct Instance<'a> {
    pub statement: StatementId,
    pub source: Source,
    /// A rule's bindings (see [`Instances::bindings`]), a tuple of a domain, or a place.
    pub values: &'a [Value],
    /// The positive atoms of a rule's body, as predicate and row.
    pub premises: &'a [(PredicateId, usize)],
}

#[derive(Clone, Debug)]
struct Record {
    statement: StatementId,
    source: Source,
    is_relaxable: bool,
    values_end: u32,
    premises_end: u32,
}

#[derive(Clone, Debug, Default)]
pub struct Instances {
    is_recording: bool,
    records: Vec<Record>,
    values: Vec<Value>,
    premises: Vec<(PredicateId, usize)>,
    /// For each rule, the variables that an instance binds.
    variables: FxHashMap<usize, Vec<VariableId>>,
}

impl Instances {
    pub(super) fn new(is_recording: bool) -> Self {
        Self { is_recording, ..Self::default() }
    }

    pub(super) fn name_variables(&mut self, rule: usize, variables: &[VariableId]) {
        if self.is_recording {
            self.variables.insert(rule, variables.to_vec());
        }
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        statement: StatementId,
        source: Source,
        is_relaxable: bool,
        values: impl Iterator<Item = Value>,
        premises: impl Iterator<Item = (PredicateId, usize)>,
    ) -> Origin {
        if !self.is_recording {
            return Origin(statement as u32);
        }
        self.values.extend(values);
        self.premises.extend(premises);
        let (values_end, premises_end) = (self.values.len() as u32, self.premises.len() as u32);
        self.records.push(Record { statement, source, is_relaxable, values_end, premises_end });
        Origin(self.records.len() as u32 - 1)
    }

    /// The number of recorded instances. Their origins count up from zero.
    pub fn len(&self) -> usize {
        self.records.len()
    }

    pub fn is_empty(&self) -> bool {
        self.records.is_empty()
    }

    pub fn statement(&self, origin: Origin) -> StatementId {
        self.records.get(origin.0 as usize).map_or(origin.0 as usize, |record| record.statement)
    }

    /// `None` unless instances were recorded.
    pub fn get(&self, origin: Origin) -> Option<Instance<'_>> {
        let record = self.records.get(origin.0 as usize)?;
        let previous = origin.0.checked_sub(1).map(|previous| &self.records[previous as usize]);
        let (values, premises) = previous.map_or((0, 0), |record| (record.values_end, record.premises_end));
        Some(Instance {
            statement: record.statement,
            source: record.source,
            values: &self.values[values as usize..record.values_end as usize],
            premises: &self.premises[premises as usize..record.premises_end as usize],
        })
    }

    /// Empty for anything but a recorded instance of a rule.
    pub fn bindings(&self, origin: Origin) -> impl Iterator<Item = (VariableId, Value)> {
        let pairs = self.get(origin).and_then(|instance| match instance.source {
            Source::Rule(rule) => Some(self.variables.get(&rule)?.iter().zip(instance.values)),
            _ => None,
        });
        pairs.into_iter().flatten().map(|(&variable, &value)| (variable, value))
    }

    /// Whether it is a recorded constraint, which a core may leave out, rather than a definition.
    pub fn is_relaxable(&self, origin: Origin) -> bool {
        self.records.get(origin.0 as usize).is_some_and(|record| record.is_relaxable)
    }
}
