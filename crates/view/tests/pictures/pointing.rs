//! From places and rows back to atoms.

use groundwork_view::{Choice, Mark, Overlay, Point, Sort, Table};

use crate::{Solved, dl, nps, overlay};

/// Each atom, with a star if it holds.
fn written(choices: impl IntoIterator<Item = Choice>) -> String {
    let word = |choice: Choice| format!("{}{}", choice.atom, if choice.holds { "*" } else { "" });
    Vec::from_iter(choices.into_iter().map(word)).join(" ")
}

fn click(solved: &Solved, label: &str) -> String {
    let figure = solved.figure(0);
    let centre = figure.spots.iter().find(|spot| spot.label() == label).unwrap().shape.centre();
    let spot = &figure.spots[figure.spot_at(centre, 3.0).unwrap()];
    written(solved.view().choices(&solved.facts(Some(0), &Overlay::default()), spot))
}

const IDENTITY: &str = "SPECIFICATION Permutation({1..3}, p). fail <-- p(X,Y), X != Y.";

#[test]
fn a_click_gives_the_atoms_of_its_place() {
    assert_eq!(click(&nps(IDENTITY), "row 1, column 3"), "p(1,3)");
    let graph = "DATABASE e = {(1,2),(2,1),(2,3),(3,2)}; SPECIFICATION";
    assert_eq!(
        click(&nps(&format!("{graph} Partition({{1..3}}, c, 2). fail <-- c(_,0).")), "node 2"),
        "c(2,0) c(2,1)*"
    );
    let links = nps(&format!("{graph} Subset(e, s). fail <-- s(2,3). fail <-- NOT s(3,2)."));
    assert_eq!(click(&links, "edge 2–3"), "s(2,3) s(3,2)*");
    let items = nps("DATABASE i = {(a,3,4),(b,5,6)}; SPECIFICATION Subset(i, t). fail <-- t(b,_,_).");
    assert_eq!(click(&items, "item b"), "t(b,5,6)");
}

#[test]
fn arrow_keys_go_to_the_next_square_and_stop_at_the_edge() {
    let figure = nps(IDENTITY).figure(0);
    assert_eq!(figure.spot_towards(4, Point { x: 1.0, y: 0.0 }), Some(5));
    assert_eq!(figure.spot_towards(4, Point { x: 0.0, y: -1.0 }), Some(1));
    assert_eq!(figure.spot_towards(5, Point { x: 1.0, y: 0.0 }), None);
    assert_eq!(figure.spot_at(Point { x: -50.0, y: 0.0 }, 3.0), None);
}

fn listed(solved: &Solved, overlay: &Overlay, sort: Option<Sort>, false_rows: bool) -> String {
    let facts = solved.facts(Some(0), overlay);
    let table = Table::new(&facts, "p", sort, false_rows);
    written((0..table.len()).map(|row| table.row(&facts, row)))
}

#[test]
fn a_table_sorts_numbers_as_numbers_and_ties_by_the_whole_row() {
    let (solved, none) = (dl("p(1,10). p(2,x). p(3,9). p(4,10). #show p."), Overlay::default());
    let by_second = |descending| listed(&solved, &none, Some(Sort { column: 1, descending }), false);
    assert_eq!(by_second(false), "p(3,9)* p(1,10)* p(4,10)* p(2,x)*");
    assert_eq!(by_second(true), "p(2,x)* p(1,10)* p(4,10)* p(3,9)*");
}

#[test]
fn a_table_lists_marked_rows_and_on_request_false_ones() {
    let (solved, marks) =
        (nps(IDENTITY), overlay("p", &[(&[1, 2], Mark::Impossible), (&[2, 2], Mark::Forced)]));
    assert_eq!(listed(&solved, &marks, None, false), "p(1,1)* p(1,2) p(2,2)* p(3,3)*");
    assert_eq!(
        listed(&solved, &marks, None, true),
        "p(1,1)* p(1,2) p(1,3) p(2,1) p(2,2)* p(2,3) p(3,1) p(3,2) p(3,3)*"
    );
}
