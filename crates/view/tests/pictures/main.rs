//! Tests of choosing and drawing, on programs that are not in the library.

mod choosing;
mod drawing;
mod pointing;
mod random;

use groundwork_protocol::{Atom, Event, File, FileKind, Goal, Job, Language, Model, Outcome, Scene, Value};
use groundwork_session::Session;
use groundwork_view::{Facts, Figure, Mark, Overlay, Painter, Point, Style, Theme, Undrawn, View, views};

struct Solved {
    scene: Scene,
    /// The first three.
    models: Vec<Model>,
    outcome: Outcome,
}

fn solve(language: Language, text: &str) -> Solved {
    let files = vec![File { name: "test".into(), text: text.into(), kind: FileKind::Source(language) }];
    let mut run = Session::new(Job { files, ..Job::default() }, || 0.0).solve(Goal::Models(Some(3)), true);
    let (mut scene, mut models) = (None, Vec::new());
    loop {
        match run.step() {
            Event::Scene(found) => scene = Some(found),
            Event::Model(model) => models.push(model),
            Event::Progress(_) => {}
            Event::Finished(outcome) => {
                return Solved { scene: scene.unwrap_or_else(|| panic!("{outcome:?}")), models, outcome };
            }
        }
    }
}

fn nps(text: &str) -> Solved {
    solve(Language::NpSpec, text)
}

fn psp(text: &str) -> Solved {
    solve(Language::PsPlus, text)
}

fn dl(text: &str) -> Solved {
    solve(Language::ChoiceDatalog, text)
}

fn style() -> Style {
    Style::new(Point { x: 700.0, y: 600.0 }, &Theme::LIGHT)
}

/// Marks on atoms of one predicate with integer arguments.
fn overlay(predicate: &str, marks: &[(&[i64], Mark)]) -> Overlay {
    let atom = |arguments: &[i64]| Atom {
        predicate: predicate.into(),
        arguments: arguments.iter().copied().map(Value::Integer).collect(),
    };
    Overlay { marks: marks.iter().map(|&(arguments, mark)| (atom(arguments), mark)).collect() }
}

impl Solved {
    fn view(&self) -> View {
        views(&self.scene, self.models.first()).remove(0)
    }

    fn facts<'a>(&'a self, model: Option<usize>, overlay: &'a Overlay) -> Facts<'a> {
        Facts {
            scene: &self.scene,
            model: model.map(|model| &self.models[model]),
            sample: self.models.first(),
            overlay,
        }
    }

    fn draw(&self, model: Option<usize>, overlay: &Overlay) -> Result<Figure, Undrawn> {
        Painter::default().finish(&self.view(), &self.facts(model, overlay), &style())
    }

    fn figure(&self, model: usize) -> Figure {
        self.draw(Some(model), &Overlay::default()).unwrap()
    }
}

/// The atoms of the elements whose tag contains `attribute`, in drawing order.
fn drawn(figure: &Figure, attribute: &str) -> Vec<String> {
    let atom = |tag: &str| Some(tag.split_once("data-atom=\"")?.1.split('"').next()?.to_string());
    figure.chunks.concat().split('<').filter(|tag| tag.contains(attribute)).filter_map(atom).collect()
}
