//! The core in a web worker. web/scripts/workers/worker.ts passes it requests and gives it time.
//! At most one task is alive, and each call returns within a moment, unless varisat is searching.

#[cfg(feature = "full")]
mod classroom;
#[cfg(feature = "full")]
mod exporting;
mod host;
#[cfg(target_arch = "wasm32")]
mod memory;
mod solving;

use std::cell::RefCell;

use groundwork_protocol::{FileKind, Job};
use groundwork_session::{Session, kind_of};
use groundwork_web_wire::{Opened, Packed, Preview, Reply, Request, Upload};
use wasm_bindgen::prelude::*;

use crate::host::{now, reply};
use crate::solving::Solving;

/// Seconds of work between looks at the message queue.
const TURN: f64 = 0.05;
const PREVIEW_ROWS: usize = 5;

/// Work that a request started.
trait Task {
    /// Does one slice.
    fn step(&mut self) -> Flow;
    /// Takes a request that continues this work.
    fn receive(&mut self, _request: Request) {}
}

#[derive(PartialEq)]
enum Flow {
    Continue,
    /// Until the next request.
    Wait,
    Done,
}

thread_local! {
    static TASK: RefCell<Option<Box<dyn Task>>> = const { RefCell::new(None) };
}

fn main() {
    std::panic::set_hook(Box::new(host::report_panic));
}

#[wasm_bindgen]
pub fn receive(message: JsValue) -> Result<(), JsValue> {
    let request = Request::from_js(message)?;
    TASK.with_borrow_mut(|task| match request {
        Request::Solve { job, goal, batch, draw } => {
            *task = Some(Box::new(Solving::new(&session(job), goal, batch, draw)));
        }
        Request::Analyse { job, preview } => analyse(job, preview),
        Request::Read(uploads) => reply(&Reply::Read(uploads.into_iter().map(read).collect())),
        #[cfg(feature = "full")]
        Request::Dimacs(job) => *task = Some(Box::new(exporting::Exporting::new(&session(job)))),
        #[cfg(feature = "full")]
        Request::Classroom { job: Some(job), question } => {
            let answering = classroom::Answering::new(groundwork_session::Classroom::new(limited(job), now));
            task.insert(Box::new(answering)).receive(Request::Classroom { job: None, question });
        }
        request => match task {
            Some(task) => task.receive(request),
            None => reply(&Reply::Crashed("this worker has no use for that request".into())),
        },
    });
    Ok(())
}

/// Works for one turn, and says whether work is left.
#[wasm_bindgen]
pub fn advance() -> bool {
    TASK.with_borrow_mut(|slot| {
        let end = now() + TURN;
        while let Some(task) = slot {
            match task.step() {
                Flow::Continue if now() < end => {}
                Flow::Continue => return true,
                Flow::Wait => break,
                Flow::Done => *slot = None,
            }
        }
        false
    })
}

fn session(job: Job) -> Session {
    Session::new(limited(job), now)
}

/// Holds the worker to the job's memory limit.
fn limited(job: Job) -> Job {
    #[cfg(target_arch = "wasm32")]
    memory::set_limit(job.settings.limits.memory);
    job
}

fn read(Upload { name, bytes }: Upload) -> Opened {
    let text = groundwork_import::decode(&bytes);
    Opened { kind: kind_of(&name, &text), relation: groundwork_import::relation_name(&name), name, text }
}

fn analyse(job: Job, preview: Option<usize>) {
    let preview = preview.and_then(|position| job.files.get(position)).and_then(|file| {
        let FileKind::Table { header, .. } = file.kind else { return None };
        let table = groundwork_import::preview_table(&file.text, header, PREVIEW_ROWS);
        Some(Preview {
            header: table.header,
            guessed: table.guessed,
            rows: table.rows,
            row_count: table.row_count,
        })
    });
    reply(&Reply::Analysed(Packed::new(&(session(job).analyse(), preview))));
}
