//! What a running task can reach: its session, its meter, and the progress that its host reads.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use groundwork_ground as ground;
use groundwork_program::{Program, StatementId};
use groundwork_protocol::{Diagnostic, Phase, Place, Progress, Settings};
use groundwork_slices::{Meter, pause};
use groundwork_solve::SearchStats;
use groundwork_syntax as syntax;

use crate::{Halt, Session};

#[derive(Clone)]
pub(crate) struct Context {
    pub(crate) session: Session,
    pub(crate) meter: Meter,
    state: Rc<State>,
}

#[derive(Default)]
struct State {
    progress: RefCell<Progress>,
    /// Time up to this moment is accounted for. Time between slices belongs to no phase.
    accounted: Cell<f64>,
    warnings: RefCell<Vec<Diagnostic>>,
    /// While the grounder or the choice fixpoint runs.
    grounder: RefCell<Option<(Rc<Program>, Rc<ground::Progress>)>>,
    /// A column on a very long line is dear to count in every slice.
    located: Cell<Option<(StatementId, Place)>>,
    has_read: Cell<bool>,
}

impl Context {
    pub(crate) fn new(session: Session) -> Self {
        Self { session, meter: Meter::default(), state: Rc::default() }
    }

    pub(crate) fn settings(&self) -> &Settings {
        &self.session.job().settings
    }

    /// The compiled program. Its warnings join the task's.
    pub(crate) fn program(&self) -> Result<Rc<Program>, Halt> {
        let program = self.session.program()?;
        if !self.state.has_read.replace(true) {
            self.warn(&self.session.reading().diagnostics);
        }
        Ok(program)
    }

    /// Hints are for an editor and for `check`; a run passes on only warnings.
    pub(crate) fn warn(&self, diagnostics: &[syntax::Diagnostic]) {
        let mut known = self.state.warnings.borrow_mut();
        let earlier = known.len();
        for diagnostic in diagnostics.iter().filter(|each| each.severity == syntax::Severity::Warning) {
            let warning = self.session.resolve(diagnostic);
            if !known[..earlier].contains(&warning) {
                known.push(warning);
            }
        }
    }

    pub(crate) fn warnings(&self) -> Vec<Diagnostic> {
        self.state.warnings.borrow().clone()
    }

    pub(crate) fn update(&self, change: impl FnOnce(&mut Progress)) {
        change(&mut self.state.progress.borrow_mut());
    }

    pub(crate) fn note_search(&self, search: SearchStats) {
        let stats = &mut self.state.progress.borrow_mut().stats;
        stats.decisions = search.decisions;
        stats.conflicts = search.conflicts;
        stats.propagations = search.propagations;
        stats.restarts = search.restarts;
    }

    /// Ends the slice, so that the host knows the phase even if the next slice never returns.
    pub(crate) async fn enter(&self, phase: Phase) {
        self.account_for_time();
        self.state.grounder.take();
        self.update(|progress| progress.phase = phase);
        pause().await;
    }

    /// Enters the grounding phase, whose progress is read from the result.
    pub(crate) async fn enter_grounding(&self, program: &Rc<Program>) -> Rc<ground::Progress> {
        self.enter(Phase::Grounding).await;
        let progress = Rc::<ground::Progress>::default();
        self.state.grounder.replace(Some((program.clone(), progress.clone())));
        progress
    }

    pub(crate) fn leave_grounding(&self) {
        self.state.grounder.take();
    }

    pub(crate) fn progress(&self) -> Progress {
        let mut progress = self.state.progress.borrow().clone();
        if let Some((program, grounder)) = &*self.state.grounder.borrow() {
            progress.statement = grounder.statement.get().map(|statement| self.locate(program, statement));
            progress.stats.atoms = grounder.tuples.get() as u64;
            progress.stats.constraints = grounder.constraints.get() as u64;
        }
        progress
    }

    fn locate(&self, program: &Program, statement: StatementId) -> Place {
        let known = self.state.located.get().filter(|&(known, _)| known == statement);
        let place =
            known.map_or_else(|| self.session.place(program.statements[statement]), |(_, place)| place);
        self.state.located.set(Some((statement, place)));
        place
    }

    /// At the start of a slice. Returns the time.
    pub(crate) fn resume(&self) -> f64 {
        self.state.accounted.set(self.session.now());
        self.state.accounted.get()
    }

    pub(crate) fn account_for_time(&self) {
        let now = self.session.now();
        let progress = &mut *self.state.progress.borrow_mut();
        *match progress.phase {
            Phase::Reading => &mut progress.stats.read_seconds,
            Phase::Grounding => &mut progress.stats.ground_seconds,
            Phase::Searching => &mut progress.stats.search_seconds,
        } += now - self.state.accounted.replace(now);
    }
}
