//! One worker, as the page sees it. Dropping it ends the worker at once, whatever it is doing,
//! and no reply arrives after that.

use wasm_bindgen::prelude::*;

use crate::{Reply, Request, to_js};

#[wasm_bindgen(js_namespace = groundwork)]
extern "C" {
    /// In web/scripts/core-worker.ts.
    type CoreWorker;
    #[wasm_bindgen(constructor)]
    fn new(full: bool, on_reply: &Closure<dyn Fn(JsValue)>) -> CoreWorker;
    #[wasm_bindgen(method)]
    fn send(this: &CoreWorker, request: JsValue);
    #[wasm_bindgen(method)]
    fn close(this: &CoreWorker);
    #[wasm_bindgen(js_name = hasFullBuild)]
    fn has_full_build() -> bool;
    #[wasm_bindgen(js_name = loadFullBuild)]
    fn load_full_build();
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Build {
    /// What a first result needs, analysis and the native engines, compiled for size.
    Lean,
    /// Everything, compiled for speed. It is downloaded on first use.
    Full,
}

impl Build {
    /// The best that needs no download.
    pub fn at_hand() -> Self {
        if has_full_build() { Self::Full } else { Self::Lean }
    }

    /// Starts to download the full build, unless that has been done.
    pub fn fetch_full() {
        load_full_build();
    }
}

pub struct Connection {
    worker: CoreWorker,
    _listener: Closure<dyn Fn(JsValue)>,
}

impl Connection {
    pub fn open(build: Build, on_reply: impl Fn(Reply) + 'static) -> Self {
        let listener = Closure::<dyn Fn(JsValue)>::new(move |message| on_reply(read(message)));
        Self { worker: CoreWorker::new(build == Build::Full, &listener), _listener: listener }
    }

    pub fn send(&self, request: &Request) {
        self.worker.send(to_js(request));
    }
}

fn read(message: JsValue) -> Reply {
    serde_wasm_bindgen::from_value(message)
        .unwrap_or_else(|_| Reply::Crashed("its answer was unreadable".into()))
}

impl Drop for Connection {
    fn drop(&mut self) {
        self.worker.close();
    }
}
