//! What the worker takes from the browser: a clock, and a way to answer, also with its last breath.

use std::cell::Cell;
use std::panic::PanicHookInfo;

use groundwork_session::Watcher;
use groundwork_web_wire::Reply;
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_namespace = performance, js_name = now)]
    fn milliseconds() -> f64;
    #[wasm_bindgen(js_name = postMessage)]
    fn post(message: &JsValue);
}

/// Seconds.
pub(crate) fn now() -> f64 {
    milliseconds() / 1000.0
}

pub(crate) fn reply(reply: &Reply) {
    post(&reply.to_js());
}

thread_local! {
    static WATCHED: Cell<Option<Watcher>> = const { Cell::new(None) };
}

/// Names the work whose last position is reported if memory runs out.
pub(crate) fn watch(work: Watcher) {
    WATCHED.set(Some(work));
}

pub(crate) fn report_out_of_memory() {
    if let Some(work) = WATCHED.take() {
        reply(&Reply::Progress(Box::new(work.progress())));
    }
    reply(&Reply::OutOfMemory);
}

pub(crate) fn report_panic(panic: &PanicHookInfo) {
    let message = panic.to_string();
    // With 32-bit addresses, a vector that would pass 2 GB panics before the allocator is asked.
    if message.contains("capacity overflow") {
        report_out_of_memory()
    } else {
        reply(&Reply::Crashed(message))
    }
}
