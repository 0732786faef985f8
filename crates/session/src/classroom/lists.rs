//! Under the hood: the statements with their sizes and times, their instances, the dictionary and the CNF.
//! A list is worded one page at a time.

use std::rc::Rc;

use groundwork_program::StatementId;
use groundwork_protocol::classroom::{Line, Lines, List, Reply};
use groundwork_solve::{Cnf, Encoding, Lit, Origin, Theory, Var};
use groundwork_syntax::Language;

use super::desk::{Desk, refusal};
use super::glossary::Glossary;
use super::phrases::counted;
use crate::Halt;
use crate::grounded::Purpose;

const PAGE: usize = 200;
/// Of a clause's literals, in one line.
const MOST_LITERALS: usize = 60;

fn page(summary: String, total: usize, from: u32, line: impl Fn(usize) -> Line) -> Lines {
    Lines { summary, total: total as u32, from, lines: (from as usize..total).take(PAGE).map(line).collect() }
}

fn size(theory: &Theory) -> String {
    let constraints = theory.clauses().len() + theory.sums.len() + theory.rules().len();
    format!("{} over {}", counted(constraints, "constraint"), counted(theory.variables(), "variable"))
}

fn milliseconds(seconds: f64) -> String {
    match (seconds * 10_000.0).round() as u64 {
        0 => "under 0.1 ms".into(),
        tenths => format!("{}.{} ms", tenths / 10, tenths % 10),
    }
}

impl Desk {
    pub(super) async fn lines(&self, list: &List, from: u32) -> Result<(), Halt> {
        let program = self.cx.program()?;
        let lines = match *list {
            List::Derived(ref model) => {
                let world = self.world(model).await?;
                let rows = world.derived(&program);
                let summary = match rows.len() {
                    0 => "No rule derives an atom in this model.".into(),
                    count => format!("Rules derive {} in this model.", counted(count, "atom")),
                };
                page(summary, rows.len(), from, |index| {
                    let atom = world.atom(&program, rows[index]);
                    Line { text: atom.to_string(), atoms: vec![atom], ..Line::default() }
                })
            }
            _ if program.language == Language::ChoiceDatalog => {
                return Err(refusal(
                    "a Choice Datalog program is run directly, so it has no ground constraints and no CNF",
                ));
            }
            List::Statements => self.statements(from).await?,
            List::Instances(statement) => self.instances(statement as usize, from).await?,
            List::Dictionary { paper } => self.dictionary(paper, from).await?,
            List::Cnf { paper } => self.clauses(paper, from).await?,
        };
        self.reply(Reply::Lines(lines)).await;
        Ok(())
    }

    async fn statements(&self, from: u32) -> Result<Lines, Halt> {
        let simplified = self.glossary(Purpose::AllModels).await?;
        let glossary = self.glossary(Purpose::Explanation).await?;
        self.retime().await?;
        let grounded = &glossary.grounded;
        let mut constraints = vec![0; grounded.program.statements.len()];
        for origin in (0..grounded.instances.len() as u32).map(Origin) {
            constraints[grounded.instances.statement(origin)] += glossary.constraints_of(origin).len() as u32;
        }
        let (written, simplified) = (size(&grounded.theory), size(&simplified.grounded.theory));
        let summary = format!(
            "As written, the program grounds to {written}. Simplified, the solver gets {simplified}."
        );
        let seconds = self.groundings.seconds.borrow();
        Ok(page(summary, constraints.len(), from, |statement| {
            let place = glossary.line_of(statement).0;
            let note = milliseconds(seconds.get(&(place.file, place.start)).copied().unwrap_or(0.0));
            let text = self.cx.session.job().quote(place);
            Line { text, note, place: Some(place), atoms: Vec::new(), number: constraints[statement] }
        }))
    }

    async fn instances(&self, statement: StatementId, from: u32) -> Result<Lines, Halt> {
        let glossary = self.glossary(Purpose::Explanation).await?;
        let instances = &glossary.grounded.instances;
        let own = (0..instances.len() as u32)
            .map(Origin)
            .filter(|&origin| instances.statement(origin) == statement);
        let origins: Vec<Origin> =
            own.filter(|&origin| !glossary.constraints_of(origin).is_empty()).collect();
        let summary = match origins.len() {
            0 => "This statement leaves no constraint for the solver.".into(),
            count => format!("This statement has {}.", counted(count, "ground instance")),
        };
        Ok(page(summary, origins.len(), from, |index| glossary.instance(origins[index])))
    }

    /// The same as `groundwork ground --format dimacs` writes.
    async fn cnf(&self, paper: bool) -> Result<(Rc<Glossary>, Rc<Cnf>), Halt> {
        let (purpose, encoding) =
            if paper { (Purpose::Paper, Encoding::Paper) } else { (Purpose::AllModels, Encoding::Compact) };
        let glossary = self.glossary(purpose).await?;
        let known = self.groundings.cnfs.borrow()[usize::from(paper)].clone();
        let cnf = match known {
            Some(cnf) => cnf,
            None => Rc::new(self.cx.translate(&glossary.grounded, encoding).await?),
        };
        self.groundings.cnfs.borrow_mut()[usize::from(paper)] = Some(cnf.clone());
        Ok((glossary, cnf))
    }

    async fn dictionary(&self, paper: bool, from: u32) -> Result<Lines, Halt> {
        let (glossary, cnf) = self.cnf(paper).await?;
        let helpers = (0..cnf.variables() as u32).filter(|&var| glossary.entry(Var(var)).is_none()).count();
        let (atoms, helpers) = (counted(cnf.variables() - helpers, "atom"), counted(helpers, "helper"));
        let summary = format!("{}: {atoms} and {helpers}.", counted(cnf.variables(), "variable"));
        Ok(page(summary, cnf.variables(), from, |index| {
            let lit = Var(index as u32).positive();
            let atoms = Vec::from_iter(glossary.atom(lit).map(|(atom, _)| atom));
            Line { text: lit.to_dimacs().to_string(), note: glossary.literal(lit), atoms, ..Line::default() }
        }))
    }

    async fn clauses(&self, paper: bool, from: u32) -> Result<Lines, Halt> {
        let (glossary, cnf) = self.cnf(paper).await?;
        let clauses = cnf.clauses();
        let summary =
            format!("{} over {}.", counted(clauses.len(), "clause"), counted(cnf.variables(), "variable"));
        Ok(page(summary, clauses.len(), from, |index| {
            let clause = clauses.get(index);
            let written = |word: &dyn Fn(Lit) -> String, separator| {
                let words = clause.iter().take(MOST_LITERALS).map(|&lit| word(lit));
                words
                    .chain((clause.len() > MOST_LITERALS).then(|| "…".into()))
                    .collect::<Vec<_>>()
                    .join(separator)
            };
            Line {
                text: written(&|lit| format!("{} ", lit.to_dimacs()), "") + "0",
                note: written(&|lit| glossary.literal(lit), " or "),
                place: glossary
                    .grounded
                    .statement_of(cnf.origin(index))
                    .map(|span| self.cx.session.place(span)),
                atoms: clause
                    .iter()
                    .take(MOST_LITERALS)
                    .filter_map(|&lit| Some(glossary.atom(lit)?.0))
                    .collect(),
                number: 0,
            }
        }))
    }
}
