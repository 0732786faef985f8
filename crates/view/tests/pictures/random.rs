//! Any data under any directive, with any marks, gives a figure or a refusal and never a panic.

use fastrand::Rng;
use groundwork_protocol::{Atom, Model, PredicateInfo, PredicateRole, Relation, Scene, Value, ViewDirective};
use groundwork_view::{Facts, Mark, Overlay, Painter, Point, Style, Table, Theme, views};

const NAMES: [&str; 4] = ["a", "b", "c", "d"];
const KINDS: [(&str, &[&str]); 5] = [
    (
        "graph",
        &[
            "edges", "nodes", "at", "colour", "chosen", "links", "order", "label", "distance", "directed",
            "cycle",
        ],
    ),
    ("board", &["pieces", "values", "given", "blocked", "rows", "columns", "box", "queens"]),
    ("gantt", &["start", "start", "length", "row", "group", "deadline"]),
    ("bins", &["items", "items", "size", "capacity"]),
    ("bars", &["height", "height", "chain"]),
];

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

fn tuple(rng: &mut Rng, arity: usize, wild: bool) -> Vec<Value> {
    let value = |_| match rng.u8(..if wild { 12 } else { 8 }) {
        8 => Value::Integer(pick(rng, &[i64::MIN, i64::MAX, -1, 0])),
        9.. => Value::Symbol(pick(rng, &["", "red", "é語", "a very long name that no box can hold"]).into()),
        _ => Value::Integer(rng.i64(1..5)),
    };
    (0..arity).map(value).collect()
}

fn relation(rng: &mut Rng, name: &str, arity: usize) -> Relation {
    let wild = rng.bool();
    let mut rows = Vec::from_iter((0..rng.usize(..9)).map(|_| tuple(rng, arity, wild)));
    rows.sort();
    rows.dedup();
    if rng.bool() {
        rows.dedup_by(|a, b| a.first() == b.first());
    }
    Relation { name: name.into(), arity, len: rows.len(), cells: rows.concat() }
}

fn predicate(rng: &mut Rng, tuples: &Relation) -> PredicateInfo {
    use PredicateRole::*;
    let role = pick(rng, &[Data, Data, Data, Subset, Permutation, Partition, Function, Free, Defined]);
    let listed = role == Data || rng.bool();
    let column = |column: usize| {
        let mut values = Vec::from_iter(tuples.rows().filter(|_| listed).map(|row| row[column].clone()));
        values.sort();
        values.dedup();
        values
    };
    PredicateInfo {
        name: tuples.name.clone(),
        arity: tuples.arity,
        role,
        shown: role != Data,
        size: tuples.len,
        fixed: (role == Data).then(|| tuples.clone()),
        possible: (role == Subset).then(|| tuples.clone()),
        columns: (0..tuples.arity).map(column).collect(),
    }
}

fn directive(rng: &mut Rng) -> ViewDirective {
    let (kind, roles) = pick(rng, &KINDS);
    let argument = |_| {
        let columns = pick(rng, &["", "", "", "(1)", "(2,1)", "(1,1)", "(3,1,2)"]);
        let value = match rng.u8(..8) {
            0 => pick(rng, &["", "2", "9223372036854775807"]).into(),
            _ => format!("{}{columns}", pick(rng, &NAMES)),
        };
        (pick(rng, roles).to_string(), value)
    };
    ViewDirective { kind: kind.into(), arguments: (0..8).map(argument).collect() }
}

#[test]
fn nothing_panics_and_every_spot_is_somewhere() {
    let mut figures = 0;
    for seed in 0..1500 {
        let rng = &mut Rng::with_seed(seed);
        let arities = NAMES.map(|_| pick(rng, &[0, 1, 2, 2, 2, 3, 3, 4]));
        let model = |rng: &mut Rng| Model {
            relations: NAMES.iter().zip(arities).map(|(name, arity)| relation(rng, name, arity)).collect(),
            cost: None,
        };
        let (sample, other) = (model(rng), model(rng));
        let predicates = sample.relations.iter().map(|tuples| predicate(rng, tuples)).collect();
        let scene = Scene { predicates, views: vec![directive(rng), directive(rng)] };
        let mark = |_| {
            let index = rng.usize(..NAMES.len());
            (
                Atom { predicate: NAMES[index].into(), arguments: tuple(rng, arities[index], false) },
                pick(rng, &Mark::ALL),
            )
        };
        let overlay = Overlay { marks: (0..seed % 12).map(mark).collect() };
        let models = [None, Some(&sample), Some(&other)];
        let facts =
            Facts { scene: &scene, model: pick(rng, &models), sample: pick(rng, &models), overlay: &overlay };
        let style = Style::new(
            Point { x: pick(rng, &[20.0, 430.0, 3000.0]), y: pick(rng, &[20.0, 600.0]) },
            &Theme::DARK,
        );

        let table = Table::new(&facts, pick(rng, &NAMES), None, true);
        assert!((0..table.len()).map(|row| table.row(&facts, row).atom).is_sorted(), "seed {seed}");
        for view in views(&scene, facts.sample) {
            let Ok(figure) = Painter::default().finish(&view, &facts, &style) else { continue };
            figures += 1;
            for spot in &figure.spots {
                assert!(spot.shape.centre().length().is_finite(), "seed {seed}: {view}");
                view.choices(&facts, spot);
            }
        }
    }
    assert!(figures > 1500, "{figures}");
}
