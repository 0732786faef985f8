//! A ground theory in a notation close to PS+, statement by statement.

use std::fmt::Write;

use groundwork_ground::Truth;
use groundwork_program::{PredicateId, Role};
use groundwork_solve::{Cnf, Lit, Origin, Sum};
use groundwork_syntax::Span;

use crate::context::Context;
use crate::grounded::{Grounded, visible};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Piece {
    Rule(u32),
    Sum(u32),
    Clause(u32),
}

pub(super) async fn theory(cx: &Context, grounded: &Grounded) -> String {
    let theory = &*grounded.theory;
    let (clauses, sums, rules) = (theory.clauses().len(), theory.sums.len(), theory.rules().len());
    let mut writer = Writer::new(cx, grounded);
    let _ = writeln!(
        writer.out,
        "% variables: {}, clauses: {clauses}, sums: {sums}, rules: {rules}",
        theory.variables()
    );
    let pieces = (0..rules)
        .map(|index| (theory.rule(index).2, Piece::Rule(index as u32)))
        .chain(theory.sums.iter().zip(0..).map(|(sum, index)| (sum.origin, Piece::Sum(index))))
        .chain((0..clauses).map(|index| (theory.clause_origin(index), Piece::Clause(index as u32))));
    writer.all(pieces, theory.clauses()).await;
    writer.out
}

pub(super) async fn clauses(cx: &Context, grounded: &Grounded, cnf: &Cnf) -> String {
    let mut writer = Writer::new(cx, grounded);
    let _ = writeln!(writer.out, "% variables: {}, clauses: {}", cnf.variables(), cnf.clauses().len());
    let pieces = (0..cnf.clauses().len()).map(|index| (cnf.origin(index), Piece::Clause(index as u32)));
    writer.all(pieces, cnf.clauses()).await;
    writer.out
}

struct Writer<'a> {
    cx: &'a Context,
    grounded: &'a Grounded,
    atoms: Vec<Option<(PredicateId, usize, bool)>>,
    out: String,
}

impl<'a> Writer<'a> {
    fn new(cx: &'a Context, grounded: &'a Grounded) -> Self {
        Self { cx, grounded, atoms: grounded.variable_atoms(), out: String::new() }
    }

    async fn all(
        &mut self,
        pieces: impl Iterator<Item = (Origin, Piece)>,
        clauses: &groundwork_solve::LitLists,
    ) {
        let theory = &*self.grounded.theory;
        self.settled_atoms().await;
        let mut pieces: Vec<_> =
            pieces.map(|(origin, piece)| (self.grounded.statement_of(origin), piece)).collect();
        pieces.sort_unstable();
        let mut is_used = vec![false; theory.variables()];
        for group in pieces.chunk_by(|a, b| a.0 == b.0) {
            self.heading(group[0].0);
            for &(_, piece) in group {
                let before = self.out.len();
                let (lits, extra) = match piece {
                    Piece::Clause(index) => (self.clause(clauses.get(index as usize)), None),
                    Piece::Sum(index) => self.sum(&theory.sums[index as usize]),
                    Piece::Rule(index) => self.rule(index as usize),
                };
                for lit in lits.iter().chain(&extra).filter(|lit| lit.var().index() < theory.variables()) {
                    is_used[lit.var().index()] = true;
                }
                self.out.push_str(".\n");
                self.cx.meter.spend((self.out.len() - before) as u64).await;
            }
        }
        self.free_atoms(&is_used).await;
        if let Some(objective) = &theory.objective {
            self.out.push_str("\n#minimize { ");
            self.weighted(objective.terms.iter().map(|&(lit, weight)| (lit, Some(weight))));
            let _ = writeln!(self.out, " }} + {}.", objective.offset);
        }
    }

    fn heading(&mut self, statement: Option<Span>) {
        self.out.push('\n');
        let Some(span) = statement else { return };
        let place = self.cx.session.place(span);
        let job = self.cx.session.job();
        let name = job.files[place.file].name.replace(char::is_control, " ");
        let _ = writeln!(self.out, "% {name}:{}: {}", place.line, job.quote(place));
    }

    /// Atoms with no variable of their own. Data is left out, and so are atoms that cannot be true.
    async fn settled_atoms(&mut self) {
        let grounded = self.grounded;
        let mut title = "\n% Settled while grounding\n";
        for (id, _) in visible(&grounded.program).filter(|(_, predicate)| predicate.role != Role::Data) {
            for row in 0..grounded.dictionary.tuples(id).len() {
                let truth = grounded.dictionary.truth(id, row);
                let is_own = |lit: &Lit| self.atoms[lit.var().index()] == Some((id, row, lit.is_positive()));
                let shared = truth.lit().filter(|lit| !is_own(lit));
                if shared.is_some() || truth == Truth::TRUE {
                    let _ = write!(self.out, "{}{}", std::mem::take(&mut title), grounded.atom(id, row));
                    if let Some(lit) = shared {
                        self.out.push_str(" <-> ");
                        self.literal(lit);
                    }
                    self.out.push_str(".\n");
                }
                self.cx.meter.spend(5).await;
            }
        }
    }

    async fn free_atoms(&mut self, is_used: &[bool]) {
        let mut title = "\n% In no constraint\n";
        for (variable, _) in is_used.iter().enumerate().filter(|(_, is_used)| !**is_used) {
            if let Some((id, row, _)) = self.atoms[variable] {
                let _ = writeln!(
                    self.out,
                    "{}{{ {} }}.",
                    std::mem::take(&mut title),
                    self.grounded.atom(id, row)
                );
                self.cx.meter.spend(20).await;
            }
        }
    }

    /// Whether the literal says that its atom, or its helper, is true.
    fn affirms(&self, lit: Lit) -> bool {
        lit.is_positive() == self.atom(lit).is_none_or(|(.., agrees)| agrees)
    }

    fn atom(&self, lit: Lit) -> Option<(PredicateId, usize, bool)> {
        self.atoms.get(lit.var().index()).copied().flatten()
    }

    /// A helper is named by its DIMACS number.
    fn literal(&mut self, lit: Lit) {
        let sign = if self.affirms(lit) { "" } else { "not " };
        let _ = match self.atom(lit) {
            Some((id, row, _)) => write!(self.out, "{sign}{}", self.grounded.atom(id, row)),
            None => write!(self.out, "{sign}_{}", lit.var().positive().to_dimacs()),
        };
    }

    fn list(&mut self, lits: &[Lit], separator: &str, if_empty: &str) {
        for (position, &lit) in lits.iter().enumerate() {
            self.out.push_str(if position > 0 { separator } else { "" });
            self.literal(lit);
        }
        self.out.push_str(if lits.is_empty() { if_empty } else { "" });
    }

    fn weighted(&mut self, terms: impl Iterator<Item = (Lit, Option<i64>)>) {
        for (position, (lit, weight)) in terms.enumerate() {
            self.out.push_str(if position > 0 { "; " } else { "" });
            if let Some(weight) = weight {
                let _ = write!(self.out, "{weight}: ");
            }
            self.literal(lit);
        }
    }

    /// This and the next two return the literals that they wrote.
    fn clause<'c>(&mut self, clause: &'c [Lit]) -> &'c [Lit] {
        let (consequent, denied): (Vec<Lit>, Vec<Lit>) = clause.iter().partition(|&&lit| self.affirms(lit));
        self.list(&denied.into_iter().map(|lit| !lit).collect::<Vec<_>>(), ", ", "true");
        self.out.push_str(" -> ");
        self.list(&consequent, " | ", "false");
        clause
    }

    fn sum(&mut self, sum: &'a Sum) -> (&'a [Lit], Option<Lit>) {
        if let Some(guard) = sum.guard {
            self.literal(guard);
            self.out.push_str(" -> ");
        }
        if sum.lower > 0 {
            let _ = write!(self.out, "{} ", sum.lower);
        }
        self.out.push_str("{ ");
        self.weighted(sum.terms().map(|(lit, weight)| (lit, (!sum.weights.is_empty()).then_some(weight))));
        self.out.push_str(" }");
        if sum.upper < sum.terms().map(|(_, weight)| weight).sum() {
            let _ = write!(self.out, " {}", sum.upper);
        }
        (&sum.lits, sum.guard)
    }

    fn rule(&mut self, index: usize) -> (&'a [Lit], Option<Lit>) {
        let (head, body, _) = self.grounded.theory.rule(index);
        self.literal(head.positive());
        self.out.push_str(" <- ");
        self.list(body, ", ", "true");
        (body, Some(head.positive()))
    }
}
