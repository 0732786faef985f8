//! What the worker takes from the browser: a clock, and a way to answer.

use std::panic::PanicHookInfo;

use groundwork_web_wire::{Reply, to_js};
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
    post(&to_js(reply));
}

pub(crate) fn report_panic(panic: &PanicHookInfo) {
    let message = panic.to_string();
    // With 32-bit addresses, a vector that would pass 2 GB panics before the allocator is asked.
    reply(&if message.contains("capacity overflow") { Reply::OutOfMemory } else { Reply::Crashed(message) });
}
