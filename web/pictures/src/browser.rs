//! Two subscriptions to the browser. Each ends when its handle is dropped.

use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::Callback;

fn closure(callback: Callback<()>) -> Closure<dyn Fn()> {
    Closure::new(move || callback.emit(()))
}

/// Calls back before the next frame, once however often it is asked.
pub(crate) struct Frames {
    closure: Closure<dyn Fn()>,
    request: Option<i32>,
}

impl Frames {
    pub(crate) fn new(callback: Callback<()>) -> Frames {
        Frames { closure: closure(callback), request: None }
    }

    pub(crate) fn request(&mut self) {
        let ask = || web_sys::window()?.request_animation_frame(self.closure.as_ref().unchecked_ref()).ok();
        self.request = self.request.or_else(ask);
    }

    /// To be called from the callback.
    pub(crate) fn arrived(&mut self) {
        self.request = None;
    }
}

impl Drop for Frames {
    fn drop(&mut self) {
        if let Some((window, request)) = web_sys::window().zip(self.request) {
            let _ = window.cancel_animation_frame(request);
        }
    }
}

/// Calls back when an element is first laid out, and whenever its size changes.
pub(crate) struct Resizes {
    observer: ResizeObserver,
    _closure: Closure<dyn Fn()>,
}

impl Resizes {
    pub(crate) fn new(element: &Element, callback: Callback<()>) -> Option<Resizes> {
        let closure = closure(callback);
        let observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok()?;
        observer.observe(element);
        Some(Resizes { observer, _closure: closure })
    }
}

impl Drop for Resizes {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}
