//! From a solver's answer to a CNF that was written earlier, back to a model: the paper's MODEL2SPEC.

use groundwork_protocol::{Diagnostic, Model, Outcome, Severity, Status};
use groundwork_syntax as syntax;

use super::answer::{self, Claim};
use crate::export::dictionary;
use crate::{Halt, Session, cnf_job};

impl Session {
    /// The job is the CNF. With no dictionary in its comments, the model is `x/1`.
    pub fn decode(&self, answer_name: &str, answer: &str) -> Result<(Option<Model>, Outcome), Halt> {
        let wrong = |message: String| Halt::error(Diagnostic::new(Severity::Error, message));
        self.check()?;
        let reading = self.reading();
        let cnf = reading.cnf.as_ref().ok_or_else(|| wrong("only a CNF has an answer to decode".into()))?;
        let file = &self.job().files[0];
        let warnings = reading.diagnostics.iter().map(|warning| self.resolve(warning)).collect();

        let claim = answer::parse(answer, cnf.variables as usize);
        let assignment =
            match claim.map_err(|fault| wrong(format!("in `{answer_name}`, the solver {fault}")))? {
                Claim::Model(assignment) => assignment,
                Claim::NoModel => return Ok((None, Outcome::new(Status::Unsatisfiable, warnings))),
                Claim::Unknown => {
                    return Err(Halt::limit(Diagnostic::new(
                        Severity::Warning,
                        "the solver stopped without an answer",
                    )));
                }
            };
        let holds = |&literal: &i32| assignment[literal.unsigned_abs() as usize - 1] == (literal > 0);
        if let Some(broken) = cnf_job::clauses(cnf).position(|clause| !clause.iter().any(holds)) {
            let span = cnf_job::clause_span(cnf, &file.text, broken);
            let message = format!("the assignment in `{answer_name}` is no model: it breaks this clause");
            let hint = format!("check that the solver was run on `{}` as it is now", file.name);
            return Err(self.halt(syntax::Diagnostic::error(span, message).with_hint(hint)));
        }
        let model = dictionary::read_model(&file.text, &assignment).map_err(|error| self.halt(error))?;
        let outcome = Outcome { count: 1, cost: model.cost, ..Outcome::new(Status::Satisfiable, warnings) };
        Ok((Some(model), outcome))
    }
}
