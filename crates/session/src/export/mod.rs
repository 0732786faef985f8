//! A job's ground theory as text: for a person, or as DIMACS for any SAT solver.

pub(crate) mod dictionary;
mod readable;

use std::fmt::Write;

use groundwork_protocol::{Diagnostic, Severity};
use groundwork_solve::{Cnf, Encoding, Lit};
use groundwork_syntax::Language;

use crate::context::Context;
use crate::grounded::{Grounded, Purpose};
use crate::{Halt, Session, Work};

/// Each keeps every model, so none breaks symmetries.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    /// The theory with its sums and rules whole. For Choice Datalog, the first-order equivalent.
    Text,
    /// The CNF, with atoms by name.
    Clauses(Encoding),
    /// The CNF, with its dictionary in comments.
    Dimacs(Encoding),
}

pub struct Exported {
    pub text: String,
    pub diagnostics: Vec<Diagnostic>,
}

impl Session {
    pub fn export(&self, export: Export) -> Work<Exported> {
        self.work(async move |cx| {
            let text = text(&cx, export).await?;
            Ok(Exported { text, diagnostics: cx.warnings() })
        })
    }
}

async fn text(cx: &Context, export: Export) -> Result<String, Halt> {
    let program = cx.program()?;
    let is_choice = program.language == Language::ChoiceDatalog;
    let encoding = match export {
        Export::Text if is_choice => return Ok(groundwork_ground::foe(&program)),
        Export::Text => return Ok(readable::theory(cx, &*cx.ground(Purpose::AllModels).await?).await),
        _ if is_choice => {
            let refusal = Diagnostic::new(Severity::Error, "a Choice Datalog program has no CNF");
            return Err(Halt::error(refusal.with_hint("as text, it grounds to its first-order equivalent")));
        }
        Export::Clauses(encoding) | Export::Dimacs(encoding) => encoding,
    };
    let grounded =
        &*cx.ground(if encoding == Encoding::Paper { Purpose::Paper } else { Purpose::AllModels }).await?;
    let cnf = cx.translate(grounded, encoding).await?;
    cx.update(|progress| {
        progress.stats.variables = cnf.variables() as u64;
        progress.stats.constraints = cnf.clauses().len() as u64;
    });
    if export == Export::Clauses(encoding) {
        return Ok(readable::clauses(cx, grounded, &cnf).await);
    }
    let mut out = dictionary::write(grounded, &cx.meter).await;
    let _ = writeln!(out, "p cnf {} {}", cnf.variables(), cnf.clauses().len());
    for clause in cnf.clauses().iter() {
        write_clause(&mut out, clause);
        cx.meter.spend(1 + clause.len() as u64).await;
    }
    Ok(out)
}

impl Context {
    pub(crate) async fn translate(&self, grounded: &Grounded, encoding: Encoding) -> Result<Cnf, Halt> {
        let cnf = Cnf::translate(&grounded.theory, encoding, self.most_literals(), &self.meter).await;
        cnf.map_err(|fault| self.halt_for(fault, grounded))
    }
}

pub(crate) fn write_clause(out: &mut String, clause: &[Lit]) {
    let mut digits = itoa::Buffer::new();
    for lit in clause {
        out.push_str(digits.format(lit.to_dimacs()));
        out.push(' ');
    }
    out.push_str("0\n");
}
