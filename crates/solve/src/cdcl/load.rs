//! Builds a solver from a theory, in slices. Clauses are counted first, so that each array is allocated once.

use groundwork_graph::GroupsBuilder;
use groundwork_slices::Meter;

use super::CdclOptions;
use super::arena::{Arena, Tag};
use super::completion::complete;
use super::eliminate::eliminate;
use super::extend::Eliminated;
use super::normalise::Normalised;
use super::objective::Cost;
use super::pigeonhole::count_pigeons;
use super::solver::{Constraints, Solver};
use super::substitute::substitute;
use super::unfounded::Loops;
use super::watches::Watches;
use crate::{Lit, LitLists, Theory};

pub(super) async fn load(theory: &Theory, options: CdclOptions, meter: &Meter) -> Solver {
    let mut eliminated = Eliminated::default();
    let substituted =
        if options.elimination { substitute(theory, &mut eliminated, meter).await } else { None };
    let theory = substituted.as_ref().unwrap_or(theory);
    let mut extra = Normalised::default();
    extra.facts.grow(theory.variables());
    for_each_clause(&[theory.clauses()], &[], meter, |clause| {
        if clause.len() < 2 {
            extra.add_clause(clause);
        }
    })
    .await;
    for sum in &theory.sums {
        extra.add_sum(sum);
        meter.spend(2 * sum.lits.len() as u64 + 1).await;
    }
    let loops = complete(theory, &mut extra, meter).await;
    if options.pigeonhole {
        count_pigeons(theory.clauses(), &mut extra, meter).await;
    }
    let cost = Cost::new(theory.objective.as_ref(), &mut extra);

    let frozen = frozen_variables(&extra, loops.as_ref());
    // Indexing every clause for a handful of candidates would not pay.
    let candidates = frozen.iter().filter(|&&frozen| !frozen).count();
    let removed = if options.elimination && 100 * candidates > theory.clauses().len() {
        eliminate(theory.clauses(), &mut extra, frozen, &mut eliminated, meter).await
    } else {
        Vec::new()
    };

    let literals = 2 * extra.facts.variables();
    let clauses = [theory.clauses(), &extra.clauses];
    let (mut implications, mut watches) = (GroupsBuilder::new(literals), Watches::new(literals));
    let (mut long_clauses, mut long_literals) = (0, 0);
    for_each_clause(&clauses, &removed, meter, |clause| match *clause {
        [] | [_] => {}
        [a, b] => [a, b].into_iter().for_each(|lit| implications.count((!lit).index())),
        [a, b, ..] => {
            [a, b].into_iter().for_each(|lit| watches.count(lit));
            long_clauses += 1;
            long_literals += clause.len();
        }
    })
    .await;
    implications.allocate(Lit(0));
    watches.allocate();
    let mut arena = Arena::with_room(long_clauses, long_literals);
    for_each_clause(&clauses, &removed, meter, |clause| match *clause {
        [] | [_] => {}
        [a, b] => {
            implications.place((!a).index(), b);
            implications.place((!b).index(), a);
        }
        _ => watches.attach(clause, arena.push(clause, Tag::GIVEN)),
    })
    .await;

    let Normalised { facts, contradictory, at_most_ones, exactly_ones, mut linears, .. } = extra;
    let exclusions = at_most_ones.inverted(literals, Lit::index);
    meter.spend(at_most_ones.items().len() as u64).await;
    linears.index(literals);
    meter.spend((literals + linears.terms.items().len()) as u64).await;
    let constraints = Constraints {
        implications: implications.finish(),
        at_most_ones,
        exclusions,
        exactly_ones,
        first_learnt: arena.end(),
        arena,
        watches,
        linears,
        loops,
    };
    let mut solver = Solver::new(theory, constraints, facts, cost, eliminated, options);
    solver.contradictory = contradictory;
    solver
}

/// By variable, whether something other than a clause depends on it.
fn frozen_variables(extra: &Normalised, loops: Option<&Loops>) -> Vec<bool> {
    let mut frozen = vec![false; extra.facts.variables()];
    let listed = extra.at_most_ones.items().iter().chain(&extra.facts.lits).copied();
    let terms = extra.linears.terms.items().iter().map(|term| term.0);
    listed
        .chain(terms)
        .chain(loops.into_iter().flat_map(Loops::literals))
        .for_each(|lit| frozen[lit.var().index()] = true);
    frozen
}

/// `removed` runs through all the lists, or is empty.
async fn for_each_clause(
    lists: &[&LitLists],
    mut removed: &[bool],
    meter: &Meter,
    mut visit: impl FnMut(&[Lit]),
) {
    const BATCH: usize = 1024;
    for list in lists {
        for start in (0..list.len()).step_by(BATCH) {
            let batch = start..list.len().min(start + BATCH);
            batch
                .clone()
                .filter(|&index| removed.get(index) != Some(&true))
                .for_each(|index| visit(list.get(index)));
            meter.spend(batch.len() as u64).await;
        }
        removed = removed.get(list.len()..).unwrap_or_default();
    }
}
