//! Searching with a SAT solver that the host runs. Nothing that it says of a model is taken on trust.

mod answer;
mod decode;

use std::cell::{Cell, RefCell};
use std::pin::Pin;
use std::rc::Rc;

use groundwork_protocol::{Diagnostic, Severity};
use groundwork_slices::Meter;
use groundwork_solve::{Cnf, CnfEngine, Encoding, EngineFault, Lit, SatAnswer, SatBackend, Search};

use self::answer::Claim;
use crate::Halt;
use crate::context::Context;
use crate::export::write_clause;
use crate::grounded::Grounded;

/// An error completes the sentence "the solver NAME ...".
pub trait OutsideSolver {
    fn name(&self) -> &str;

    /// Abandons any earlier question.
    fn start(&mut self, dimacs: &str, variables: usize) -> Result<(), String>;

    /// Waits for the reply, for a few milliseconds at most.
    fn poll(&mut self) -> Result<Option<SolverReply>, String>;
}

pub struct SolverReply {
    /// In the format of the SAT competition.
    pub output: String,
    /// What the exit status says, if it says anything.
    pub claims_model: Option<bool>,
}

#[derive(Clone)]
pub(crate) struct Outside {
    solver: Rc<RefCell<dyn OutsideSolver>>,
    gave_up: Rc<Cell<bool>>,
    is_running: bool,
    /// Behind a pointer, so that a host with no outside solver links no CNF translation.
    start: for<'a> fn(&'a Self, &'a Context, &'a Grounded) -> Starting<'a>,
}

type Starting<'a> = Pin<Box<dyn Future<Output = Result<Search, Halt>> + 'a>>;

impl Outside {
    pub(crate) fn new(solver: impl OutsideSolver + 'static) -> Self {
        Self {
            solver: Rc::new(RefCell::new(solver)),
            gave_up: Rc::default(),
            is_running: false,
            start: |outside, cx, grounded| Box::pin(outside.start_search(cx, grounded)),
        }
    }

    pub(crate) async fn search(&self, cx: &Context, grounded: &Grounded) -> Result<Search, Halt> {
        (self.start)(self, cx, grounded).await
    }

    async fn start_search(&self, cx: &Context, grounded: &Grounded) -> Result<Search, Halt> {
        let cnf = cx.translate(grounded, Encoding::Compact).await?;
        let engine = CnfEngine::new(grounded.theory.clone(), cnf, self.clone());
        Ok(Search::with_engine(grounded.theory.clone(), Box::new(engine)))
    }

    /// A solver that answers `UNKNOWN` has met a limit of its own, and has not failed.
    pub(crate) fn gave_up(&self) -> Option<Halt> {
        let message = || format!("the solver `{}` stopped without an answer", self.solver.borrow().name());
        self.gave_up.get().then(|| Halt::limit(Diagnostic::new(Severity::Warning, message())))
    }

    fn ask(&mut self, cnf: &Cnf, assumptions: &[Lit]) -> Result<SatAnswer, String> {
        let clauses = || cnf.clauses().iter().chain(assumptions.chunks(1));
        let mut solver = self.solver.borrow_mut();
        if !std::mem::replace(&mut self.is_running, true) {
            let mut dimacs =
                format!("p cnf {} {}\n", cnf.variables(), cnf.clauses().len() + assumptions.len());
            clauses().for_each(|clause| write_clause(&mut dimacs, clause));
            solver.start(&dimacs, cnf.variables())?;
        }
        let Some(reply) = solver.poll()? else { return Ok(SatAnswer::Paused) };
        self.is_running = false;
        match (answer::parse(&reply.output, cnf.variables())?, reply.claims_model) {
            (Claim::Model(model), None | Some(true)) => {
                match clauses().position(|clause| !clause.iter().any(|lit| lit.holds(&model))) {
                    Some(broken) => {
                        Err(format!("gave an assignment that is no model: it breaks clause {}", broken + 1))
                    }
                    None => Ok(SatAnswer::Model(model)),
                }
            }
            (Claim::NoModel, None | Some(false)) => Ok(SatAnswer::NoModel { failed: assumptions.to_vec() }),
            (Claim::Unknown, None) => {
                self.gave_up.set(true);
                Err("gave up".into())
            }
            _ => Err("printed one answer, and gave another by its exit status".into()),
        }
    }
}

impl SatBackend for Outside {
    fn solve(&mut self, cnf: &Cnf, assumptions: &[Lit], meter: &Meter) -> Result<SatAnswer, EngineFault> {
        // Running a program is a slice's worth of work, however quick.
        meter.charge(u64::MAX);
        let answer = self.ask(cnf, assumptions);
        answer.map_err(|fault| EngineFault(format!("the solver `{}` {fault}", self.solver.borrow().name())))
    }

    fn abandon(&mut self) {
        self.is_running = false;
    }
}
