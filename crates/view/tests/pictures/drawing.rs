//! What a figure shows, and where.

use std::collections::BTreeSet;

use groundwork_protocol::Atom;
use groundwork_view::{Figure, Mark, Overlay, Painter, Point, Shape, Theme, Undrawn};

use crate::{Solved, dl, drawn, nps, overlay, psp, style};

const QUEENS: &str =
    "SPECIFICATION Permutation({1..6}, q). fail <-- q(A,B), q(C,D), A < C, C - A == abs(B - D).";

/// Each node is joined to those a few strides away.
fn colouring(nodes: usize, colours: usize, strides: &str) -> Solved {
    nps(&format!(
        "DATABASE v = {{1..{nodes}}}; stride = {{{strides}}}; SPECIFICATION e(X,Y) <-- v(X), stride(S), Y == (X + S) mod {nodes} + 1.
         Partition(v, c, {colours}). fail <-- e(X,Y), c(X,C), c(Y,C)."
    ))
}

fn centres(figure: &Figure) -> Vec<Point> {
    figure.spots.iter().map(|spot| spot.shape.centre()).collect()
}

fn centre(figure: &Figure, label: &str) -> Point {
    figure.spots.iter().find(|spot| spot.label() == label).unwrap().shape.centre()
}

#[test]
fn each_true_atom_is_drawn_once() {
    let ring = "DATABASE e = {(1,2),(2,3),(3,1),(3,4)}; SPECIFICATION";
    for solved in [
        nps(QUEENS),
        colouring(12, 3, "0"),
        nps(&format!("{ring} Subset(e, s). fail <-- COUNT(s(*,*), N), N != 2.")),
        nps(&format!("{ring} Subset({{1..4}}, s). fail <-- NOT s(2).")),
        nps("SPECIFICATION Partition({a,b,c,d,e}, p, 2)."),
        nps("SPECIFICATION IntFunc({x,y}, v, -20..20)."),
        nps("SPECIFICATION IntFunc({1..2} >< {1..3}, v, 1..9)."),
        nps("DATABASE l = {(a,2),(b,3)}; SPECIFICATION IntFunc({a,b}, s, 0..9)."),
    ] {
        for (number, model) in solved.models.iter().enumerate() {
            let relation = &model.relations[0];
            let atom =
                |row: &[_]| Atom { predicate: relation.name.clone(), arguments: row.to_vec() }.to_string();
            let (mut expected, mut found) =
                (Vec::from_iter(relation.rows().map(atom)), drawn(&solved.figure(number), "data-holds"));
            expected.sort();
            found.sort();
            assert_eq!(found, expected);
        }
    }
}

#[test]
fn a_layout_is_the_same_every_time_and_for_every_model() {
    let solved = colouring(70, 4, "0, 6, 30");
    let first = solved.figure(0);
    assert_eq!(first, solved.figure(0));
    assert_eq!(centres(&first), centres(&solved.figure(1)));
    assert_eq!(centres(&first), centres(&solved.draw(None, &Overlay::default()).unwrap()));
}

#[test]
fn nodes_lie_inside_the_figure_and_apart() {
    for solved in [colouring(125, 8, "0, 6, 17, 30, 43, 52"), colouring(30, 3, "0"), colouring(24, 3, "3")] {
        let figure = solved.figure(0);
        let Shape::Disc { radius, .. } = figure.spots[0].shape else { panic!() };
        let centres = centres(&figure);
        for (index, &at) in centres.iter().enumerate() {
            assert!(
                at.x > radius
                    && at.y > radius
                    && at.x + radius < figure.size.x
                    && at.y + radius < figure.size.y
            );
            assert!(centres[..index].iter().all(|&other| (at - other).length() > 2.0 * radius));
        }
    }
}

#[test]
fn a_large_layout_comes_in_slices_and_is_kept() {
    let (solved, none) = (colouring(200, 3, "0, 9"), Overlay::default());
    let mut painter = Painter::default();
    assert_eq!(painter.draw(&solved.view(), &solved.facts(Some(0), &none), &style()), Err(Undrawn::Busy));
    let shares =
        Vec::from_iter(std::iter::repeat_with(|| painter.advance()).take_while(|&share| share < 1.0));
    assert!(shares.len() > 2 && shares.is_sorted());
    assert_eq!(painter.draw(&solved.view(), &solved.facts(Some(1), &none), &style()), Ok(solved.figure(1)));
}

#[test]
fn a_dragged_node_moves_alone_until_reset() {
    let (solved, none) = (colouring(8, 3, "0"), Overlay::default());
    let mut painter = Painter::default();
    let draw = |painter: &mut Painter| {
        centres(&painter.finish(&solved.view(), &solved.facts(Some(0), &none), &style()).unwrap())
    };
    let (before, target) = (draw(&mut painter), Point { x: 5.0, y: 7.0 });
    painter.move_node(0, target);
    let after = draw(&mut painter);
    assert!((after[0] - target).length() < 0.01 && after[1..] == before[1..]);
    painter.reset_nodes();
    assert_eq!(draw(&mut painter), before);
}

#[test]
fn many_colours_are_told_apart_without_colour() {
    let text = "DATABASE e = {(1,2),(2,1),(1,3)}; SPECIFICATION Partition({101..126}, c, 26). fail <-- c(X,C), X != C + 101.
                #view graph(nodes: c(1), edges: e, colour: c).";
    let markup = nps(text).figure(0).chunks.concat();
    let texts = Vec::from_iter(markup.split("</text>").filter_map(|part| part.rsplit('>').next()));
    // Once in its node and once in the key.
    assert!((4..26).all(|colour| texts.iter().filter(|text| **text == colour.to_string()).count() == 2));
}

#[test]
fn a_colour_that_is_named_is_used() {
    let text = "v(1..3). k(blue). k(red). e(1,2). e(2,3). e(1,3). pred c(v,k). v(X) -> 1 { c(X,K) : k(K) } 1. -> c(1,red).";
    assert!(drawn(&psp(text).figure(0), "#d55e00").contains(&"c(1,red)".to_string()));
}

#[test]
fn tasks_that_overlap_get_lanes_and_bars_are_to_scale() {
    let text = "s(a,0). s(b,2). s(c,4). l(a,4). l(b,2). l(c,8). m(a,x). m(b,x). m(c,x). #show s. #view gantt(start: s, length: l, row: m).";
    let figure = dl(text).figure(0);
    let [a, b, c] = ["task a", "task b", "task c"].map(|label| centre(&figure, label));
    assert!(a.y == c.y && a.y < b.y);
    // Their middles are at the times 2, 3 and 8.
    assert!(((c.x - a.x) / (b.x - a.x) - 6.0).abs() < 0.01);
}

#[test]
fn bars_follow_their_chain() {
    let text = "h(a,1). h(b,2). h(c,3). n(root,b). n(b,c). n(c,a). #show n. #view bars(height: h, chain: n).";
    assert_eq!(
        Vec::from_iter(dl(text).figure(0).spots.iter().map(|spot| spot.label())),
        ["item b", "item c", "item a"]
    );
}

#[test]
fn users_text_stays_text() {
    let hostile = r#""<img src=x onerror=\"a()\">&""#;
    for view in [
        "graph(links: p)",
        "graph(colour: p)",
        "board(pieces: p)",
        "board(values: p(1,1,2))",
        "bins(items: p)",
        "gantt(start: n, row: p)",
        "bars(height: n)",
    ] {
        let solved =
            dl(&format!("p({hostile}, '</svg>'). p(b, {hostile}). n({hostile}, 1). #show p. #view {view}."));
        let svg = solved.figure(0).to_svg(&Theme::LIGHT);
        let tags =
            BTreeSet::from_iter(svg.split('<').skip(1).map(|tag| tag.split([' ', '>']).next().unwrap()));
        assert!(
            tags.is_subset(&BTreeSet::from(["svg", "/svg", "title", "/title", "path", "text", "/text"])),
            "{tags:?}"
        );
        assert!(
            svg.contains("&lt;") && !svg.contains("onerror=\"") && svg.matches("</svg>").count() == 1,
            "{view}"
        );
    }
}

#[test]
fn marks_make_a_picture_without_a_model() {
    let marks = overlay(
        "q",
        &[
            (&[1, 2], Mark::Decided),
            (&[2, 4], Mark::Propagated),
            (&[2, 3], Mark::Excluded),
            (&[2, 3], Mark::Conflict),
        ],
    );
    let figure = nps(QUEENS).draw(None, &marks).unwrap();
    assert_eq!(drawn(&figure, "data-holds"), ["q(1,2)", "q(2,4)"]);
    assert_eq!(drawn(&figure, "data-mark=\"decided\""), ["q(1,2)"]);
    assert_eq!(drawn(&figure, "data-mark=\"excluded\""), ["q(2,3)"]);
    assert_eq!(drawn(&figure, "data-mark=\"conflict\""), ["q(2,3)"]);
}

#[test]
fn marks_reach_colours_and_the_edges_of_the_data() {
    let solved = colouring(5, 3, "0");
    let mut marks = overlay("c", &[(&[1, 0], Mark::Required), (&[2, 0], Mark::Impossible)]);
    marks.marks.extend(overlay("e", &[(&[5, 1], Mark::Core)]).marks);
    let figure = solved.draw(None, &marks).unwrap();
    assert_eq!(drawn(&figure, "data-holds"), ["c(1,0)"]);
    assert_eq!(drawn(&figure, "data-mark=\"impossible\""), ["c(2,0)"]);
    assert_eq!(drawn(&figure, "data-mark=\"core\""), ["e(5,1)"]);
}

#[test]
fn past_its_limit_a_picture_says_so() {
    for (text, words) in [
        (
            "v(1..2001). e(X,Y) <- v(X), Y = X mod 2001 + 1. #view graph(edges: e).",
            "2001 nodes; the most is 2000",
        ),
        ("v(1..301). p(X,X) <- v(X). #view board(pieces: p).", "90601 squares; the most is 90000"),
        ("v(1..101). p(X,X,X) <- v(X). #view board(values: p).", "10201 squares; the most is 10000"),
        ("v(1..2001). p(X,1) <- v(X). #view gantt(start: p).", "2001 tasks; the most is 2000"),
        ("v(1..2001). p(X,1) <- v(X). #view bins(items: p).", "2001 items; the most is 2000"),
        ("v(1..501). p(X,1) <- v(X). #view bars(height: p).", "501 bars; the most is 500"),
    ] {
        let refusal = dl(text).draw(Some(0), &Overlay::default());
        assert!(matches!(&refusal, Err(Undrawn::Refused(reason)) if reason.contains(words)), "{words}");
    }
}
