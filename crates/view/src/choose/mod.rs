//! Chooses the pictures for a program. Each kind proposes views that fit the shape of the predicates, and
//! says how telling each would be; the names of predicates play no part.

mod board;
mod graph;
mod items;
mod shape;

use groundwork_protocol::{Model, PredicateRole, Scene};

use crate::directive;
use crate::facts::Facts;
use crate::overlay::Overlay;
use crate::view::{Kind, Role, View};
use shape::Predicate;

/// Every answer is tried against all data, so a generated program is judged by its first so many of each.
const MAX_PREDICATES: usize = 50;

/// How well a view explains a model.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    /// The table says as much, so it is offered only where nothing fits better.
    Possible,
    Fair,
    Good,
    /// The model has a property that is hard to have by chance, or the data confirms the reading.
    Strong,
    Exact,
}

struct Proposal {
    fit: Fit,
    view: View,
}

/// The views to offer, best first: those that `#view` asks for, then those that fit. The table is always among
/// them. `sample` is a whole model, if one is known.
pub fn views(scene: &Scene, sample: Option<&Model>) -> Vec<View> {
    let facts = Facts { scene, model: sample, sample, overlay: &Overlay::default() };
    let predicates = || scene.predicates.iter().filter(|info| info.arity > 0);
    let data: Vec<Predicate> = predicates()
        .filter(|info| info.fixed.is_some())
        .take(MAX_PREDICATES)
        .map(|info| Predicate::new(&facts, info))
        .collect();
    let mut answers: Vec<Predicate> = predicates()
        .filter(|info| info.shown)
        .take(MAX_PREDICATES)
        .map(|info| Predicate::new(&facts, info))
        .collect();
    if answers.iter().any(|answer| answer.info.role != PredicateRole::Data) {
        answers.retain(|answer| answer.info.role != PredicateRole::Data);
    }

    let mut proposals = Vec::new();
    for answer in &answers {
        proposals.extend(items::gantt(answer, &data));
        proposals.extend(board::propose(answer, &data));
        proposals.extend(items::bins(answer, &data));
        proposals.extend(items::bars(answer));
    }
    proposals.extend(graph::propose(&answers, &data));
    let best = |kind: Kind, proposals: &[Proposal]| {
        let of_kind = proposals.iter().enumerate().filter(|(_, proposal)| proposal.view.kind == kind);
        of_kind.rev().max_by_key(|(_, proposal)| proposal.fit).map(|(index, _)| index)
    };

    let lookup = |name: &str| facts.info(name).map(|info| (info.arity, info.shown || info.fixed.is_some()));
    let mut views = Vec::new();
    for mut asked in scene.views.iter().filter_map(|written| directive::read(written, &lookup).0) {
        let found = best(asked.kind, &proposals).map(|index| &proposals[index].view);
        complete(&mut asked, found);
        if !views.contains(&asked) {
            views.push(asked);
        }
    }
    let mut add = |view: &View| {
        if views.iter().all(|other| other.kind != view.kind) {
            views.push(view.clone());
        }
    };
    let offer = |fit: Fit, add: &mut dyn FnMut(&View)| {
        let kinds = Kind::ALL.into_iter().filter_map(|kind| best(kind, &proposals));
        kinds.filter(|&index| proposals[index].fit == fit).for_each(|index| add(&proposals[index].view));
    };
    for fit in [Fit::Exact, Fit::Strong, Fit::Good, Fit::Fair] {
        offer(fit, &mut add);
    }
    add(&View::new(Kind::Table));
    if scene.views.is_empty() && proposals.iter().all(|proposal| proposal.fit == Fit::Possible) {
        offer(Fit::Possible, &mut add);
    }
    views
}

/// A directive that names no predicate takes those that were found; a graph without edges takes the edges.
fn complete(asked: &mut View, found: Option<&View>) {
    let Some(found) = found else { return };
    if asked.sources.is_empty() {
        asked.sources = found.sources.clone();
        asked.number = asked.number.or(found.number);
        if asked.flags.is_empty() {
            asked.flags = found.flags.clone();
        }
    } else if let (None, Some(edges)) = (asked.source(Role::Edges), found.source(Role::Edges)) {
        asked.sources.insert(0, (Role::Edges, edges.clone()));
    }
}
