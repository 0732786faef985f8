//! Why there is no model: a minimal set of statements and pins, then a minimal set of their instances.
//!
//! Definitions are always in force and never in a core. Whenever the work is cut short, the findings in hand
//! are a true core.

use std::rc::Rc;

use groundwork_program::{Head, Program, StatementId};
use groundwork_protocol::classroom::{Explanation, Pin, Reply};
use groundwork_protocol::{Atom, Phase, Status};
use groundwork_solve::{Core, CoreSearch, Lit, Membership, Origin};
use groundwork_syntax::Language;

use super::desk::{Desk, Outbox, refusal};
use super::findings::{Findings, verdict};
use super::glossary::Glossary;
use super::pins::predicate_named;
use super::typing::{has_free_domains, typing_statements};
use crate::grounded::Purpose;
use crate::{Halt, Session, Watcher, Work};

/// The explanation of a job, in the making.
pub struct Explaining {
    /// Says whether there is a model.
    work: Work<bool>,
    outbox: Rc<Outbox>,
}

impl Session {
    pub fn explain(&self) -> Explaining {
        let outbox = Rc::<Outbox>::default();
        let shared = outbox.clone();
        let work = self.work(async move |cx| {
            let desk = Desk { cx, groundings: Rc::default(), outbox: shared };
            if desk.cx.program()?.language == Language::ChoiceDatalog {
                return desk.first_choice_model(None).await.map(|_| true);
            }
            let has_model = desk.has_model(&[]).await?;
            if !has_model {
                desk.find_core(&[]).await?;
            }
            Ok(has_model)
        });
        Explaining { work, outbox }
    }
}

impl Explaining {
    /// Does one slice. Cut short, it gives the core that it has, which is then not known to be minimal.
    pub fn step(&mut self) -> Option<Explanation> {
        let (status, diagnostics) = match self.work.step()? {
            Ok(_) => (Status::Satisfiable, self.work.context.warnings()),
            Err(halt) => (halt.status, halt.diagnostics),
        };
        let findings = self.outbox.findings.borrow();
        let mut explanation = match findings.as_ref().filter(|_| status != Status::Error) {
            Some(findings) if findings.minimal => findings.in_words(&self.work.context.session, usize::MAX),
            Some(findings) => findings.abridged(&self.work.context.session),
            None => verdict(status),
        };
        explanation.diagnostics.splice(..0, diagnostics);
        Some(Explanation { cut_short: status == Status::Unknown, ..explanation })
    }

    pub fn watcher(&self) -> Watcher {
        self.work.watcher()
    }

    /// The next step ends the work.
    pub fn interrupt(&mut self) {
        self.work.interrupt();
    }
}

/// All that a core can name.
fn constraint_statements(program: &Program) -> Vec<StatementId> {
    let rules =
        program.rules.iter().filter(|rule| matches!(rule.head, Head::Fail)).map(|rule| rule.statement);
    let mut statements: Vec<_> = rules.chain(program.guesses.iter().map(|guess| guess.statement)).collect();
    statements.sort_unstable();
    statements.dedup();
    statements
}

impl Desk {
    pub(super) async fn why_no_model(&self, pins: &[Pin]) -> Result<(), Halt> {
        if self.has_model(pins).await? {
            self.reply(Reply::Explanation(verdict(Status::Satisfiable))).await;
            return Ok(());
        }
        self.find_core(pins).await
    }

    /// Asks the simplified theory, which is much quicker to build and to search.
    async fn has_model(&self, pins: &[Pin]) -> Result<bool, Halt> {
        let glossary = self.glossary(self.purpose_for(pins)?).await?;
        let Ok(open) = glossary.grounded.open_pins(pins) else { return Ok(false) };
        self.cx.enter(Phase::Searching).await;
        let mut search = self.cx.search(&glossary.grounded).await?;
        search.assume(&open.lits);
        self.next(&mut search, &glossary).await
    }

    /// There is no model. Leaves the findings in the outbox as they improve.
    pub(super) async fn find_core(&self, pins: &[Pin]) -> Result<(), Halt> {
        let publish = |findings: &Findings| {
            self.outbox.findings.replace(Some(findings.clone()));
            self.outbox.findings_are_new.set(true);
        };
        let glossary = self.glossary(Purpose::AllModels).await?;
        let mut findings = Findings {
            statements: constraint_statements(&glossary.grounded.program),
            glossary,
            typing: Vec::new(),
            instances: Vec::new(),
            pins: (0..pins.len()).collect(),
            minimal: false,
            remark: None,
        };
        // A CNF has statements only once it is grounded as written.
        if !findings.statements.is_empty() {
            publish(&findings);
        }
        let (glossary, domains_are_inferred) = self.as_written().await?;
        let grounded = &*glossary.grounded;
        self.cx.enter(Phase::Searching).await;
        findings.glossary = glossary.clone();
        let settle = |findings: &mut Findings, statements, positions: Vec<usize>| {
            (findings.statements, findings.pins) = (statements, positions);
            if domains_are_inferred {
                let atoms = findings.pins.iter().filter_map(|&pin| Atom::parse(&pins[pin].atom));
                let pinned = atoms.filter_map(|atom| predicate_named(&grounded.program, &atom.predicate));
                findings.typing = typing_statements(grounded, &findings.statements, pinned);
            }
            publish(findings);
        };
        let open = match grounded.open_pins(pins) {
            Ok(open) => open,
            Err(refuted) => {
                let Pin { atom, required } = &pins[refuted];
                let why = if *required {
                    "nothing in the program can make it true"
                } else {
                    "it follows from the data"
                };
                (findings.minimal, findings.remark) = (true, Some(format!("as for {atom}, {why}")));
                settle(&mut findings, Vec::new(), vec![refuted]);
                return Ok(());
            }
        };

        let statement = |origin| grounded.instances.statement(origin);
        let by_statement = |origin| Membership::Group(statement(origin) as u32);
        let core = self.shrink(&glossary, by_statement, &open.lits, |core| {
            let statements = core.groups.iter().map(|&group| group as usize).collect();
            settle(&mut findings, statements, core.pins.iter().map(|&pin| open.positions[pin]).collect());
        });
        let core = core.await?;

        // Each statement and pin is needed now, so only the instances can shrink.
        let by_instance = |origin| match core.groups.binary_search(&(statement(origin) as u32)) {
            Ok(_) => Membership::Group(origin.0),
            Err(_) => Membership::LeftOut,
        };
        let pins: Vec<Lit> = core.pins.iter().map(|&pin| open.lits[pin]).collect();
        let instances = self.shrink(&glossary, by_instance, &pins, |core| {
            findings.instances.clone_from(&core.groups);
            findings.minimal = core.minimal;
            publish(&findings);
        });
        instances.await.map(drop)
    }

    /// The program with every instance recorded, and whether its domains had to be inferred.
    async fn as_written(&self) -> Result<(Rc<Glossary>, bool), Halt> {
        let is_typed = has_free_domains(&*self.cx.program()?) && self.cx.session.reading().cnf.is_none();
        // Besides being too large, the instances that typing would rule out may overflow.
        if is_typed && let Ok(glossary) = self.glossary(Purpose::Untyped).await {
            return Ok((glossary, false));
        }
        Ok((self.glossary(Purpose::Explanation).await?, is_typed))
    }

    async fn shrink(
        &self,
        glossary: &Glossary,
        of_constraint: impl Fn(Origin) -> Membership,
        pins: &[Lit],
        mut report: impl FnMut(&Core),
    ) -> Result<Core, Halt> {
        let grounded = &glossary.grounded;
        let membership = |origin| {
            if grounded.instances.is_relaxable(origin) { of_constraint(origin) } else { Membership::Kept }
        };
        let (options, meter) = (self.cx.search_options(), &self.cx.meter);
        let search = CoreSearch::start(&grounded.theory, membership, pins, &options, meter).await;
        let Some(mut search) = self.checked(search, glossary)? else {
            let halt =
                refusal("internal error: the program has a model as written, and none when simplified");
            return Err(Halt { status: Status::Error, ..halt });
        };
        loop {
            let core = search.core();
            report(&core);
            if core.minimal {
                return Ok(core);
            }
            self.checked(search.shrink(meter).await, glossary)?;
        }
    }
}
