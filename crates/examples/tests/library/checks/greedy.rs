//! The checks of the Choice Datalog examples.

use std::collections::BTreeMap;

use super::{all_different, function};
use crate::solved::{World, symbol};

pub(crate) fn advisors(world: &World) {
    let (advisor, field) = (function(world.get("advisor"), 6), function(world.get("student"), 6));
    assert!(
        advisor
            .iter()
            .all(|(student, &professor)| world.get("professor").contains(&[professor, field[student]]))
    );
}

/// The elements of `domain` in the order in which `next` chains them.
pub(crate) fn chain(world: &World, domain: &str) -> Vec<i64> {
    let count = world.get::<1>(domain).len();
    let next =
        function(world.get("next").into_iter().filter(|link| link[1] != symbol("start")).collect(), count);
    let order: Vec<i64> = std::iter::successors(Some(symbol("start")), |last| next.get(last).copied())
        .skip(1)
        .take(99)
        .collect();
    assert!(order.len() == count && all_different(&order));
    order
}

pub(crate) fn matching(world: &World) {
    let pairs = world.get::<2>("match");
    assert!(all_different(pairs.concat()));
    assert!(
        world
            .get("offer")
            .iter()
            .all(|[van, route, _]| pairs.concat().iter().any(|end| end == van || end == route))
    );
}

pub(crate) fn greedy_matching(world: &World) {
    let mut offers = world.get::<3>("offer");
    offers.sort_by_key(|offer| offer[2]);
    let mut taken: Vec<[i64; 3]> = Vec::new();
    for offer in offers {
        taken.extend(taken.iter().all(|pair| pair[0] != offer[0] && pair[1] != offer[1]).then_some(offer));
    }
    taken.sort();
    assert_eq!((world.get("match"), taken.iter().map(|pair| pair[2]).sum()), (taken, 38));
}

/// Kruskal's algorithm: the weight of a lightest spanning forest, and its number of edges.
fn lightest_forest(mut edges: Vec<[i64; 3]>) -> (i64, usize) {
    edges.sort_by_key(|edge| edge[2]);
    let (mut parent, mut weight) = (BTreeMap::new(), 0);
    for [from, to, length] in edges {
        let [from, to] = [from, to]
            .map(|end| std::iter::successors(Some(end), |node| parent.get(node).copied()).last().unwrap());
        if from != to {
            parent.insert(from, to);
            weight += length;
        }
    }
    (weight, parent.len())
}

pub(crate) fn spanning_tree(world: &World, lightest: bool) {
    let (roads, mut tree) = (world.get("road"), world.get::<3>("tree"));
    tree.retain(|edge| edge[0] != symbol("root"));
    assert!(tree.len() == 12 && tree.iter().all(|edge| roads.contains(edge)));
    let (weight, edges) = lightest_forest(tree);
    assert!(edges == 12 && (!lightest || weight == lightest_forest(roads).0));
}

/// By Bellman and Ford.
pub(crate) fn distances(world: &World) {
    let mut best = BTreeMap::from([(symbol("a"), 0)]);
    for [from, to, length] in world.get::<3>("road").repeat(13) {
        if let Some(offer) = best.get(&from).map(|start| start + length) {
            best.insert(to, best.get(&to).map_or(offer, |&known| offer.min(known)));
        }
    }
    assert_eq!(function(world.get("distance"), 13), best);
}

pub(crate) fn reachability(world: &World) {
    let reach = function(world.get("reach"), 7);
    for node in ["b", "c", "d", "e", "f", "g"].map(symbol) {
        let explains =
            |&[from, to, length]: &[i64; 3]| to == node && reach.get(&from) == Some(&(reach[&node] - length));
        assert!(world.get("arc").iter().any(explains));
    }
}

pub(crate) fn simple_path(world: &World) {
    let (roads, links) = (world.get::<3>("road"), world.get::<3>("path"));
    assert!(links.iter().all(|link| link[0] == symbol("root") || roads.contains(link)));
    let next = function(links.iter().map(|&[from, to, _]| [from, to]).collect(), links.len());
    let path: Vec<i64> = std::iter::successors(Some(symbol("root")), |last| next.get(last).copied())
        .skip(1)
        .take(99)
        .collect();
    assert!(path.len() == links.len() && all_different(&path));
    assert!(roads.iter().all(|road| Some(&road[0]) != path.last() || path.contains(&road[1])));
}

pub(crate) fn nearest_neighbour(world: &World) {
    let next = function(world.get("trip").iter().map(|&[from, to, _]| [from, to]).collect(), 18);
    let mut left: BTreeMap<i64, (i64, i64)> =
        world.get("at").iter().map(|&[address, x, y]| (address, (x, y))).collect();
    let mut here = symbol("a");
    while let Some((x, y)) = left.remove(&here).filter(|_| !left.is_empty()) {
        let blocks = |to: &(i64, i64)| (to.0 - x).abs() + (to.1 - y).abs();
        here = next[&here];
        assert_eq!(Some(blocks(&left[&here])), left.values().map(blocks).min());
    }
    assert!(left.is_empty());
}
