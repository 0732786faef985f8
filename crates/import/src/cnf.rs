//! DIMACS CNF. A clause may span lines or share one, and SATLIB's `%` line ends the formula.

use groundwork_program::Limits;
use groundwork_syntax::{Diagnostic, excerpt};

use crate::Input;
use crate::words::{lines, miscount, start_of, warning};

const SHAPE: &str = "a CNF file has one line `p cnf VARIABLES CLAUSES`, then clauses that each end with 0";

#[derive(Clone, Debug, Default)]
pub struct Cnf {
    pub variables: u32,
    /// Each clause ends with a zero.
    pub literals: Vec<i32>,
    /// The byte offset of each clause.
    pub clause_starts: Vec<u32>,
    pub warnings: Vec<Diagnostic>,
}

pub fn read_cnf(input: Input, limits: &Limits) -> Result<Cnf, Diagnostic> {
    let mut lines = lines(input).filter(|line| !line.text().starts_with(['c', 'C']));
    let misshapen = |error: Diagnostic| error.with_hint(SHAPE);
    let mut problem =
        lines.next().ok_or_else(|| misshapen(Diagnostic::error(start_of(input), "there is no `p` line")))?;
    let (span, text) = (problem.span(), problem.text());
    if !["p", "cnf"]
        .iter()
        .all(|wanted| problem.next().is_some_and(|word| word.text.eq_ignore_ascii_case(wanted)))
    {
        return Err(misshapen(Diagnostic::error(
            span,
            format!("expected `p cnf`, found `{}`", excerpt(text)),
        )));
    }
    let variables = problem.number("the number of variables", 0, i32::MAX.into()).map_err(misshapen)?;
    let announced = problem.count_of("clauses").map_err(misshapen)?;
    limits.check_interval(1, variables, span)?;
    let mut cnf = Cnf { variables: variables as u32, ..Cnf::default() };
    let is_open = |cnf: &Cnf| cnf.literals.last().is_some_and(|&last| last != 0);
    for word in lines.take_while(|line| !line.text().starts_with('%')).flatten() {
        let literal = word.number("a literal", -variables, variables);
        if !is_open(&cnf) {
            cnf.clause_starts.push(word.span.start);
        }
        cnf.literals
            .push(literal.map_err(|error| error.with_related(span, "the number of variables"))? as i32);
    }
    if is_open(&cnf) {
        cnf.literals.push(0);
    }
    limits.check_ground((cnf.literals.len() - cnf.clause_starts.len()) as u64, span)?;
    if cnf.clause_starts.len() as i64 - 1 == announced && cnf.literals.ends_with(&[0, 0]) {
        // A SATLIB file from which only the `%` was removed.
        cnf.literals.pop();
        cnf.clause_starts.pop();
        cnf.warnings.push(warning(span, "the last `0` is beyond the announced clauses, and is left out"));
    }
    if cnf.clause_starts.len() as i64 != announced {
        cnf.warnings.push(miscount(span, "clauses", announced, cnf.clause_starts.len()));
    }
    Ok(cnf)
}
