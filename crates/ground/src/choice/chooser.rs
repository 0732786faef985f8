//! One rule's choices: its chosen table, with an index for each dependency.
//!
//! A tuple here holds a value for each variable of the rule's choice goals, the paper's `W`.

use groundwork_program::{PredicateId, Rule, Sense, Term, Value, VariableId};
use groundwork_syntax::Diagnostic;

use super::State;
use crate::rules::each_term;
use crate::store::{NO_ROW, Relation, RelationId, Store};

/// A choice goal, over the columns of the chosen table.
pub(super) struct Dependency {
    pub from: Vec<usize>,
    to: Vec<usize>,
    /// The chosen table's index on `from`.
    chain: usize,
}

impl Dependency {
    fn differs(&self, one: &[Value], other: &[Value]) -> bool {
        self.to.iter().any(|&column| one[column] != other[column])
    }
}

/// Where a chosen tuple goes.
pub(super) enum Output {
    /// The head follows from the tuple alone. The terms' variables are the tuple's columns.
    Head(PredicateId, Vec<Term>),
    /// The head has other variables too, and is derived by joining the body with this relation.
    Joined(RelationId),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Standing {
    Free,
    Chosen,
    /// It breaks the choice goal at this position.
    Conflicts(usize),
}

pub(super) struct Chooser {
    pub rule: usize,
    pub variables: Vec<VariableId>,
    pub dependencies: Vec<Dependency>,
    /// Every left side determines the whole tuple, so two tuples conflict exactly when they share one.
    pub is_keyed: bool,
    pub cost: Option<(usize, Sense)>,
    pub chosen: RelationId,
    pub output: Output,
}

/// Lower is chosen first. Plain choices are all 0; greedy ones are their costs, in order, above that.
pub(super) type Level = u128;

pub(super) fn choice_variables(rule: &Rule) -> Vec<VariableId> {
    let mut variables: Vec<_> =
        rule.choices.iter().flat_map(|choice| choice.from.iter().chain(&choice.to)).copied().collect();
    variables.sort_unstable();
    variables.dedup();
    variables
}

/// The term with each variable replaced by its position among `variables`, if all are there.
pub(super) fn over_columns(term: &Term, variables: &[VariableId]) -> Option<Term> {
    let convert = |term| over_columns(term, variables);
    Some(match term {
        Term::Variable(variable) => Term::Variable(variables.binary_search(variable).ok()?),
        Term::Unary(op, operand, place) => Term::Unary(*op, Box::new(convert(operand)?), *place),
        Term::Binary(op, operands, place) => {
            Term::Binary(*op, Box::new([convert(&operands[0])?, convert(&operands[1])?]), *place)
        }
        Term::Value(_) | Term::Wildcard => term.clone(),
    })
}

impl Chooser {
    pub(super) fn new(position: usize, head: PredicateId, arguments: &[Term], state: &mut State) -> Self {
        let rule = &state.program.rules[position];
        let variables = choice_variables(rule);
        let columns = |list: &[VariableId]| {
            (0..variables.len()).filter(|&column| list.contains(&variables[column])).collect::<Vec<_>>()
        };
        let mut chosen = Relation::new(variables.len());
        let dependencies: Vec<_> = (rule.choices.iter())
            .map(|choice| {
                let from = columns(&choice.from);
                Dependency { chain: chosen.chain_on(&from), from, to: columns(&choice.to) }
            })
            .collect();
        let is_keyed = dependencies
            .iter()
            .all(|dependency| determines_all(&dependency.from, &dependencies, variables.len()));
        let cost =
            rule.choices.iter().find_map(|choice| Some((*columns(&choice.to).first()?, choice.greedy?)));
        // A record needs each head's premises, which only the join finds.
        let terms = arguments.iter().map(|term| over_columns(term, &variables)).collect::<Option<_>>();
        let output = match terms.filter(|_| state.record.is_none()) {
            Some(terms) => Output::Head(head, terms),
            None => Output::Joined(state.store.add(Relation::new(variables.len()))),
        };
        Self {
            rule: position,
            variables,
            dependencies,
            is_keyed,
            cost,
            chosen: state.store.add(chosen),
            output,
        }
    }

    #[inline]
    pub(super) fn standing(&self, store: &mut Store, tuple: &[Value]) -> Standing {
        let chosen = &mut store.relations[self.chosen];
        let mut is_known = true;
        for (position, dependency) in self.dependencies.iter().enumerate() {
            match chosen.chains[dependency.chain].newest.get_like(chosen.table(), tuple) {
                NO_ROW => is_known = false,
                row if dependency.differs(chosen.table().row(row as usize), tuple) => {
                    return Standing::Conflicts(position);
                }
                _ => {}
            }
        }
        if is_known && (self.is_keyed || chosen.find(tuple) != NO_ROW) {
            Standing::Chosen
        } else {
            Standing::Free
        }
    }

    /// The indexes whose keys lie within the columns.
    pub(super) fn chains_within(&self, columns: &[usize]) -> Vec<usize> {
        let within =
            self.dependencies.iter().filter(|dependency| dependency.from.iter().all(|c| columns.contains(c)));
        let mut chains: Vec<usize> = within.map(|dependency| dependency.chain).collect();
        chains.sort_unstable();
        chains.dedup();
        chains
    }

    /// The first choice goal that the two tuples break together.
    pub(super) fn broken_goal(&self, one: &[Value], other: &[Value]) -> Option<usize> {
        self.dependencies.iter().position(|dependency| {
            dependency.from.iter().all(|&column| one[column] == other[column])
                && dependency.differs(one, other)
        })
    }

    #[inline]
    pub(super) fn level(&self, state: &State, tuple: &[Value]) -> Level {
        const SYMBOLS: Level = 1 << 64;
        let Some((column, sense)) = self.cost else { return 0 };
        let ascending = match state.store.values.as_integer(tuple[column]) {
            Some(number) => Level::from(number.abs_diff(i64::MIN)),
            None => SYMBOLS + Level::from(state.symbol_rank(tuple[column])),
        };
        1 + if sense == Sense::Minimize { ascending } else { 2 * SYMBOLS - ascending }
    }

    /// Adds what a chosen tuple gives to the relation that takes it. With
    /// `may_repeat` it is not first looked up there.
    #[inline]
    pub(super) fn emit(
        &self,
        state: &mut State,
        tuple: &[Value],
        may_repeat: bool,
        scratch: &mut Vec<Value>,
    ) -> Result<(), Diagnostic> {
        let (relation, tuple) = match &self.output {
            Output::Joined(relation) => (*relation, tuple),
            Output::Head(head, terms) if state.store.tuple_of(terms, tuple, scratch)? => {
                (*head, &scratch[..])
            }
            Output::Head(..) => return Ok(()),
        };
        state.gauge.enter(&state.program, state.program.rules[self.rule].statement);
        state.gauge.add_tuples(1, tuple.len() + self.variables.len())?;
        let relation = &mut state.store.relations[relation];
        if may_repeat {
            _ = relation.push(tuple)
        } else {
            _ = relation.insert(tuple)
        }
        Ok(())
    }
}

fn determines_all(from: &[usize], dependencies: &[Dependency], columns: usize) -> bool {
    let mut known: Vec<bool> = (0..columns).map(|column| from.contains(&column)).collect();
    let adds = |dependency: &&Dependency, known: &[bool]| {
        dependency.from.iter().all(|&column| known[column])
            && dependency.to.iter().any(|&column| !known[column])
    };
    while let Some(dependency) = dependencies.iter().find(|dependency| adds(dependency, &known)) {
        dependency.to.iter().for_each(|&column| known[column] = true);
    }
    !known.contains(&false)
}

impl State {
    #[cold]
    fn symbol_rank(&self, symbol: Value) -> u64 {
        let ranks = self.symbol_ranks.get_or_init(|| {
            let mut symbols: Vec<Value> = self
                .program
                .predicates
                .iter()
                .flat_map(|predicate| predicate.facts.cells())
                .copied()
                .collect();
            for rule in &self.program.rules {
                each_term(rule, &mut |term| {
                    if let Term::Value(value) = term {
                        symbols.push(*value);
                    }
                });
            }
            symbols.retain(|&value| self.store.values.as_symbol(value).is_some());
            symbols.sort_unstable_by(|&a, &b| self.store.values.order(a, b));
            symbols.into_iter().zip(0..).collect()
        });
        ranks[&symbol]
    }
}
