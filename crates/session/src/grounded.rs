//! A ground theory together with the way back from its variables to the user's atoms.

use std::rc::Rc;

use groundwork_ground::{self as ground, Dictionary, Instances, Transformations};
use groundwork_program::{Predicate, PredicateId, Program, Sense};
use groundwork_protocol::{self as protocol, Atom, EngineChoice, Model, Severity, Transformation};
use groundwork_solve::{CdclOptions, EngineKind, Fault, Origin, Search, SearchOptions, Theory};
use groundwork_syntax::{Diagnostic, Span};

use crate::context::Context;
use crate::reading::as_usize;
use crate::{Halt, cnf_job, values};

const MOST_UNTYPED_SIZE: usize = 3_000_000;

/// What the theory must preserve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    /// Whether there is a model, and the optimum. Symmetric models may be lost.
    OneModel,
    AllModels,
    /// Every instance of every statement, as written.
    Explanation,
    /// As `Explanation`, with no domain inferred, so that typing clauses are constraints like any other.
    /// Gives up at a modest size.
    Untyped,
    /// The clauses of SPEC2SAT.
    Paper,
}

pub(crate) struct Grounded {
    pub(crate) program: Rc<Program>,
    pub(crate) theory: Rc<Theory>,
    pub(crate) dictionary: Dictionary,
    pub(crate) instances: Instances,
    warnings: Vec<Diagnostic>,
}

impl Context {
    pub(crate) async fn ground(&self, purpose: Purpose) -> Result<Rc<Grounded>, Halt> {
        let program = self.program()?;
        // A theory for another purpose is let go first, so that two are not held at once.
        let cached = self.session.last_grounding().take().filter(|(known, _)| *known == purpose);
        let grounded = match cached {
            Some((_, grounded)) => grounded,
            None => Rc::new(self.ground_afresh(program, purpose).await?),
        };
        self.session.last_grounding().replace(Some((purpose, grounded.clone())));
        self.warn(&grounded.warnings);
        let theory = &grounded.theory;
        let atoms =
            visible(&grounded.program).map(|(id, _)| grounded.dictionary.tuples(id).len() as u64).sum();
        self.update(|progress| {
            progress.stats.atoms = atoms;
            progress.stats.variables = theory.variables() as u64;
            progress.stats.constraints =
                (theory.clauses().len() + theory.sums.len() + theory.rules().len()) as u64;
        });
        Ok(grounded)
    }

    async fn ground_afresh(&self, mut program: Rc<Program>, purpose: Purpose) -> Result<Grounded, Halt> {
        let mut cnf = self.session.reading().cnf.as_ref();
        if let Some(cnf) = cnf.take_if(|_| purpose == Purpose::Explanation) {
            program = Rc::new(cnf_job::with_statements(&program, cnf, &self.session.job().files[0].text));
        }
        let mut options = self.options(purpose);
        options.transformations.break_symmetry &= cnf.is_none();
        let progress = self.enter_grounding(&program).await;
        let grounding = ground::ground(program.clone(), options, progress, self.meter.clone()).await;
        let mut grounding = grounding.map_err(|diagnostic| self.session.halt(diagnostic))?;
        self.leave_grounding();
        if let Some(cnf) = cnf {
            cnf_job::add_clauses(&mut grounding, &program, cnf, &self.meter).await;
        }
        let ground::Grounding { theory, dictionary, instances, warnings } = grounding;
        Ok(Grounded { program, theory: Rc::new(theory), dictionary, instances, warnings })
    }

    fn options(&self, purpose: Purpose) -> ground::Options {
        let allows = |transformation| self.settings().allows(transformation);
        let most = if purpose == Purpose::Untyped { MOST_UNTYPED_SIZE } else { usize::MAX };
        ground::Options {
            limits: ground::Limits { size: self.ground_limits().size.min(most) },
            transformations: Transformations {
                infer_domains: allows(Transformation::Domains) && purpose != Purpose::Untyped,
                unfold: allows(Transformation::Unfolding),
                project: allows(Transformation::Projection),
                propagate_units: allows(Transformation::Units),
                merge_exclusions: allows(Transformation::AtMostOne),
                order_encoding: allows(Transformation::OrderEncoding),
                support_clauses: allows(Transformation::Support),
                skip_mirrored: allows(Transformation::Mirrors),
                break_symmetry: allows(Transformation::Symmetry) && purpose == Purpose::OneModel,
            },
            record_instances: matches!(purpose, Purpose::Explanation | Purpose::Untyped),
            paper: purpose == Purpose::Paper,
        }
    }

    /// In a CNF.
    pub(crate) fn most_literals(&self) -> usize {
        as_usize(self.settings().limits.ground)
    }

    pub(crate) fn ground_limits(&self) -> ground::Limits {
        ground::Limits { size: as_usize(self.settings().limits.ground) }
    }

    /// With the job's engine and seed.
    pub(crate) fn search_options(&self) -> SearchOptions {
        let settings = self.settings();
        let engine = match settings.engine {
            EngineChoice::Auto => EngineKind::Auto,
            EngineChoice::Cdcl => EngineKind::Cdcl,
            EngineChoice::Dpll => EngineKind::Dpll,
            EngineChoice::Varisat => EngineKind::Varisat,
        };
        let cdcl = CdclOptions {
            local_search: settings.allows(Transformation::LocalSearch),
            relaxation: settings.allows(Transformation::Relaxation),
            elimination: settings.allows(Transformation::Preprocessing),
            pigeonhole: settings.allows(Transformation::Pigeonhole),
            lookahead: settings.allows(Transformation::Lookahead),
            ..CdclOptions::default()
        };
        SearchOptions { engine, seed: settings.seed, max_cnf_literals: self.most_literals(), cdcl }
    }

    pub(crate) async fn search(&self, grounded: &Grounded) -> Result<Search, Halt> {
        let search = Search::start(grounded.theory.clone(), &self.search_options(), &self.meter).await;
        search.map_err(|fault| self.halt_for(fault, grounded))
    }

    pub(crate) fn halt_for(&self, fault: Fault, grounded: &Grounded) -> Halt {
        let Fault::TooLarge { origin, limit } = fault else {
            return Halt::error(protocol::Diagnostic::new(Severity::Error, fault.to_string()));
        };
        let message = format!("the translation to CNF grew past the ground limit of {limit} literals");
        let place = grounded.statement_of(origin).map(|span| self.session.place(span));
        let refusal = protocol::Diagnostic { place, ..protocol::Diagnostic::new(Severity::Error, message) };
        Halt::limit(refusal.with_hint("the engines auto, cdcl and dpll need no CNF"))
    }
}

/// The predicates that the user has names for.
pub(crate) fn visible(program: &Program) -> impl Iterator<Item = (PredicateId, &Predicate)> {
    program.predicates.iter().enumerate().filter(|(_, predicate)| !predicate.hidden)
}

/// By name.
pub(crate) fn shown(program: &Program) -> Vec<(PredicateId, &Predicate)> {
    let mut shown: Vec<_> = visible(program).filter(|(_, predicate)| predicate.shown).collect();
    shown.sort_unstable_by_key(|(_, predicate)| &predicate.name);
    shown
}

impl Grounded {
    pub(crate) fn statement_of(&self, origin: Origin) -> Option<Span> {
        let statements = &self.program.statements;
        if statements.is_empty() { None } else { statements.get(self.instances.statement(origin)).copied() }
    }

    pub(crate) fn model(&self, assignment: &[bool]) -> Model {
        let dictionary = &self.dictionary;
        let relations = shown(&self.program).into_iter().map(|(id, predicate)| {
            let rows = dictionary.true_rows(id, assignment).map(|row| dictionary.tuples(id).row(row));
            values::relation(&dictionary.values, predicate, rows)
        });
        let cost = self.theory.objective.as_ref().map(|objective| self.user_cost(objective.cost(assignment)));
        Model { relations: relations.collect(), cost }
    }

    /// The theory always minimises.
    pub(crate) fn user_cost(&self, cost: i64) -> i64 {
        if self.program.objective == Some(Sense::Maximize) { -cost } else { cost }
    }

    pub(crate) fn atom(&self, predicate: PredicateId, row: usize) -> Atom {
        let tuple = self.dictionary.tuples(predicate).row(row);
        values::atom(&self.dictionary.values, &self.program.predicates[predicate], tuple)
    }

    /// For each variable but the helpers, an atom that stands for it and whether the two agree in sign.
    /// Where several share a variable, a guessed one is preferred.
    pub(crate) fn variable_atoms(&self) -> Vec<Option<(PredicateId, usize, bool)>> {
        let mut atoms = vec![None; self.theory.variables()];
        let is_defined =
            |&(_, predicate): &(_, &Predicate)| predicate.role == groundwork_program::Role::Defined;
        let guessed = visible(&self.program).filter(|each| !is_defined(each));
        for (id, _) in guessed.chain(visible(&self.program).filter(is_defined)) {
            for row in 0..self.dictionary.tuples(id).len() {
                if let Some(lit) = self.dictionary.truth(id, row).lit() {
                    atoms[lit.var().index()].get_or_insert((id, row, lit.is_positive()));
                }
            }
        }
        atoms
    }
}
