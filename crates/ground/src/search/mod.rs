//! The grounder of the search languages.
//!
//! Predicates are settled from the bottom up: data, what follows from data alone, guesses and free
//! predicates, what follows from those. Each holds only the tuples that can be true, each with a [`Truth`].
//! Then the constraints and objectives are instantiated, and see a fixed predicate only as a filter.

mod aggregate;
mod body;
mod builder;
mod core;
mod derive;
mod dictionary;
mod domain;
mod functions;
mod guess;
mod instances;
mod instantiate;
mod members;
mod objective;
mod projection;
mod shortcuts;
mod sum;
mod symmetry;
mod truth;
mod unfold;

use std::rc::Rc;

use groundwork_program::{PredicateId, Program, Role, StatementId, Table};
use groundwork_slices::{Meter, pause};
use groundwork_solve::{Origin, Theory};
use groundwork_syntax::{Diagnostic, Span};
use rustc_hash::FxHashMap;

use self::builder::Builder;
pub use self::dictionary::Dictionary;
use self::functions::Function;
pub use self::instances::{Instance, Instances, Source};
pub use self::truth::Truth;
use self::unfold::{Unfolded, unfold};
use crate::gauge::Gauge;
use crate::store::{Relation, RelationId, Store};
use crate::strata::strata;
use crate::{Options, Progress, Transformations};

pub struct Grounding {
    /// Its objective is minimised. A program that maximises reports the negated cost.
    pub theory: Theory,
    pub dictionary: Dictionary,
    pub instances: Instances,
    pub warnings: Vec<Diagnostic>,
}

/// Fails with an error in the program, or with a limit.
pub async fn ground(
    program: Rc<Program>,
    options: Options,
    progress: Rc<Progress>,
    meter: Meter,
) -> Result<Grounding, Diagnostic> {
    let unfolded = options.applied().unfold.then(|| unfold(&program)).flatten();
    let program = unfolded.as_ref().map_or(&*program, |unfolded| &unfolded.program);
    let mut grounder = Grounder::new(program, options, progress, meter);
    grounder.load_facts().await?;
    if let Some(Unfolded { universe, .. }) = unfolded {
        let values = grounder.store.relations[grounder.universe].table().clone();
        grounder.store.relations[universe] = Relation::frozen(values);
    }
    grounder.settle_predicates().await?;
    // Without its rule such a predicate would pass for one that the data fixes.
    for &predicate in unfolded.iter().flat_map(|unfolded| &unfolded.dropped) {
        grounder.truths[predicate] = Some(Vec::new());
    }
    grounder.ground_constraints().await?;
    grounder.ground_objective().await?;
    if options.record_instances {
        pause().await;
    }
    if grounder.transformations.propagate_units {
        grounder.reduce_to_core().await;
    }
    if grounder.transformations.break_symmetry {
        grounder.break_symmetry().await?;
    }
    Ok(grounder.finish())
}

struct Grounder<'p> {
    program: &'p Program,
    options: Options,
    transformations: Transformations,
    meter: Meter,
    store: Store,
    universe: RelationId,
    /// For each relation, the truth of each row; `None` if all are true.
    truths: Vec<Option<Vec<Truth>>>,
    functions: FxHashMap<RelationId, Function>,
    /// By relation and kept columns.
    projections: FxHashMap<(RelationId, Vec<usize>), Option<RelationId>>,
    derivations: FxHashMap<(PredicateId, u32), Origin>,
    builder: Builder,
}

impl<'p> Grounder<'p> {
    fn new(program: &'p Program, options: Options, progress: Rc<Progress>, meter: Meter) -> Self {
        Self {
            program,
            options,
            transformations: options.applied(),
            meter,
            store: Store { values: program.values.clone(), ..Store::default() },
            universe: program.predicates.len(),
            truths: Vec::new(),
            functions: FxHashMap::default(),
            projections: FxHashMap::default(),
            derivations: FxHashMap::default(),
            builder: Builder::new(Gauge::new(options.limits, progress), options.record_instances),
        }
    }

    fn add_relation(&mut self, relation: Relation, truths: Option<Vec<Truth>>) -> RelationId {
        self.truths.push(truths);
        self.store.add(relation)
    }

    fn is_fixed(&self, relation: RelationId) -> bool {
        self.truths[relation].is_none()
    }

    #[inline]
    fn truth(&self, relation: RelationId, row: u32) -> Truth {
        self.truths[relation].as_ref().map_or(Truth::TRUE, |truths| truths[row as usize])
    }

    /// That of the statement at work.
    fn place(&self) -> Span {
        self.program.statements[self.builder.statement()]
    }

    async fn enter(&mut self, statement: StatementId) {
        if self.options.record_instances && self.builder.statement() != statement {
            pause().await;
        }
        self.builder.enter(self.program, statement);
        self.meter.spend(10).await;
    }

    /// Makes a relation for each predicate, then the universe.
    async fn load_facts(&mut self) -> Result<(), Diagnostic> {
        let mut universe = Relation::new(1);
        for predicate in &self.program.predicates {
            let facts = self.store.sorted_set(&predicate.facts);
            facts.cells().iter().for_each(|&value| _ = universe.insert(&[value]));
            self.meter.spend(facts.cells().len() as u64).await;
            let relation =
                if predicate.role == Role::Data { Relation::frozen(facts) } else { Relation::growing(facts) };
            let is_open = matches!(predicate.role, Role::Guessed | Role::Free);
            self.add_relation(relation, is_open.then(Vec::new));
        }
        self.program.written_values.iter().for_each(|&value| _ = universe.insert(&[value]));
        for guess in &self.program.guesses {
            let Some(range) = self.appended_range(guess) else { continue };
            self.builder.enter(self.program, guess.statement);
            self.builder.gauge.check_room(guess::width(&range))?;
            for number in range {
                universe.insert(&[self.store.values.integer(number)]);
                self.meter.spend(1).await;
            }
        }
        let universe = self.store.sorted_set(universe.table());
        self.add_relation(Relation::frozen(universe), None);
        Ok(())
    }

    async fn settle_predicates(&mut self) -> Result<(), Diagnostic> {
        let mut waiting = Vec::new();
        for stratum in strata(self.program) {
            if stratum.reads(self.program).all(|predicate| self.is_fixed(predicate)) {
                self.derive(&stratum).await?;
                continue;
            }
            for &predicate in &stratum.predicates {
                self.truths[predicate] = Some(vec![Truth::TRUE; self.store.relations[predicate].len()]);
            }
            waiting.push(stratum);
        }
        for guess in 0..self.program.guesses.len() {
            self.ground_guess(guess).await?;
        }
        self.open_free_predicates().await?;
        for stratum in &waiting {
            self.derive(stratum).await?;
        }
        Ok(())
    }

    async fn reduce_to_core(&mut self) {
        if let Some(core) = core::reduce(&self.builder.theory, &self.meter).await {
            self.truths.iter_mut().flatten().flatten().for_each(|truth| *truth = core.translate(*truth));
            self.builder.theory = core.theory;
        }
    }

    fn finish(mut self) -> Grounding {
        let warnings = self.store.warnings();
        let (mut theory, instances) = self.builder.finish();
        self.truths.truncate(self.program.predicates.len());
        let tables: Vec<Table> = self.store.relations.into_iter().map(Relation::into_table).collect();
        let dictionary = Dictionary::new(self.store.values, tables, self.truths, self.derivations);
        theory.shown = dictionary.shown_variables(self.program, theory.variables());
        Grounding { theory, dictionary, instances, warnings }
    }
}
