//! Runs an example, and reads its data and models as plain numbers.

use groundwork_protocol::{Event, Goal, Job, Model, Outcome, Scene, Value};
use groundwork_session::Session;

pub(crate) struct Solved {
    pub(crate) scene: Scene,
    pub(crate) models: Vec<Model>,
    pub(crate) outcome: Outcome,
}

pub(crate) fn job(id: &str) -> Job {
    groundwork_examples::find(id).unwrap_or_else(|| panic!("no example {id}")).job()
}

pub(crate) fn solve(job: Job, goal: Goal) -> Solved {
    let mut run = Session::new(job, || 0.0).solve(goal, true);
    let (mut scene, mut models) = (Scene::default(), Vec::new());
    loop {
        match run.step() {
            Event::Scene(found) => scene = found,
            Event::Model(model) => models.push(model),
            Event::Progress(_) => {}
            Event::Finished(outcome) => return Solved { scene, models, outcome },
        }
    }
}

pub(crate) fn count(job: Job) -> u64 {
    let outcome = solve(job, Goal::Count).outcome;
    assert!(outcome.complete, "{outcome:?}");
    outcome.count
}

impl Solved {
    pub(crate) fn worlds(&self) -> impl Iterator<Item = World<'_>> {
        self.models.iter().map(|model| World { scene: &self.scene, model })
    }
}

/// The data and one model.
pub(crate) struct World<'a> {
    scene: &'a Scene,
    model: &'a Model,
}

/// A number that stands for a symbol, above every integer in the library.
pub(crate) fn symbol(name: &str) -> i64 {
    name.bytes().fold(1000, |number, byte| (number * 131 + i64::from(byte)) % (1 << 50))
}

impl World<'_> {
    pub(crate) fn get<const N: usize>(&self, name: &str) -> Vec<[i64; N]> {
        let fixed = self.scene.predicates.iter().filter_map(|info| info.fixed.as_ref());
        let relation = self.model.relations.iter().chain(fixed).find(|relation| relation.name == name);
        let relation = relation.unwrap_or_else(|| panic!("no relation {name}"));
        assert_eq!(relation.arity, N, "{name}");
        let number = |value: &Value| match value {
            Value::Integer(integer) => *integer,
            Value::Symbol(name) => symbol(name),
        };
        relation.rows().map(|row| std::array::from_fn(|column| number(&row[column]))).collect()
    }
}
