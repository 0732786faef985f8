//! Solves every example and writes its picture to `examples/thumbnails/`.
//! Run it with `cargo run -p groundwork-examples --example thumbnails`.

use std::error::Error;
use std::fs;
use std::path::Path;

use groundwork_examples::EXAMPLES;
use groundwork_protocol::{Event, Goal, Scene};
use groundwork_session::Session;

fn main() -> Result<(), Box<dyn Error>> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples/thumbnails");
    fs::create_dir_all(&folder)?;
    for example in EXAMPLES {
        // A lesson's second step is past its opening, and shows what it is about.
        let job = example.steps.get(1).map_or_else(|| example.job(), |step| step.job());
        let mut run = Session::new(job, || 0.0).solve(Goal::One, true);
        let (mut scene, mut model) = (Scene::default(), None);
        loop {
            match run.step() {
                Event::Scene(found) => scene = found,
                Event::Model(found) => model = Some(found),
                Event::Progress(_) => {}
                Event::Finished(_) => break,
            }
        }
        let svg = groundwork_view::thumbnail(&scene, model.as_ref())
            .ok_or(format!("{} has no picture", example.id))?;
        fs::write(folder.join(format!("{}.svg", example.id)), svg)?;
    }
    Ok(())
}
