//! The browser's own services, and those of web/scripts/boot.ts.

use js_sys::Promise;
use wasm_bindgen::prelude::*;
use web_sys::{Document, Element, Storage, Window};

#[wasm_bindgen(js_namespace = groundwork)]
extern "C" {
    /// One of the site's own files.
    #[wasm_bindgen(js_name = fetchText)]
    pub(crate) fn fetch_text(path: &str) -> Promise;
    #[wasm_bindgen(js_name = workOffline)]
    pub(crate) fn work_offline(on_update: JsValue);
    /// Whether the site comes from the offline store, so that no file costs a download.
    #[wasm_bindgen(js_name = isStored)]
    pub(crate) fn is_stored() -> bool;
    #[wasm_bindgen(js_name = applyUpdate)]
    pub(crate) fn apply_update();
}

pub(crate) fn window() -> Window {
    web_sys::window().expect_throw("the page has a window")
}

pub(crate) fn document() -> Document {
    window().document().expect_throw("the page has a document")
}

pub(crate) fn root() -> Element {
    document().document_element().expect_throw("the document has a root")
}

/// None where the user or the browser forbids it.
pub(crate) fn storage() -> Option<Storage> {
    window().local_storage().ok()?
}

pub(crate) fn seconds() -> f64 {
    window().performance().map_or(0.0, |clock| clock.now() / 1000.0)
}

/// In step with web/styles/narrow.css.
pub(crate) fn is_narrow() -> bool {
    matches_media("(max-width: 600px), (max-width: 820px) and (orientation: portrait)")
}

pub(crate) fn matches_media(query: &str) -> bool {
    window().match_media(query).ok().flatten().is_some_and(|list| list.matches())
}

/// The address after `#`.
pub(crate) fn fragment() -> String {
    window().location().hash().unwrap_or_default().trim_start_matches('#').to_owned()
}

/// Changes the address without opening it. Only a new entry can be left with Back.
pub(crate) fn set_fragment(fragment: &str, new_entry: bool) {
    let Ok(history) = window().history() else { return };
    let url = format!("#{fragment}");
    // A sandboxed frame refuses; the page works on at its old address.
    let _ = if new_entry {
        history.push_state_with_url(&JsValue::NULL, "", Some(&url))
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", Some(&url))
    };
}

/// The page's address, with no query or fragment.
pub(crate) fn base_address() -> String {
    let address = window().location().href().unwrap_or_default();
    address.split(['?', '#']).next().unwrap_or_default().to_owned()
}

/// After a panic nothing on the page responds, so say that in the one way left.
pub(crate) fn show_panic(message: &str) {
    if let (Ok(note), Some(body)) = (document().create_element("p"), document().body()) {
        note.set_class_name("fatal");
        note.set_text_content(Some(&format!(
            "This page has failed. Reload it to go on from your draft. ({message})"
        )));
        let _ = note.set_attribute("role", "alert");
        let _ = body.append_child(&note);
    }
}
