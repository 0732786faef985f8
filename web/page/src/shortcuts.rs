//! Events that reach the page as a whole: keys, dropped and pasted files, a new address, leaving.

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DragEvent, Element, Event, KeyboardEvent};

use crate::app::{App, Handle};
use crate::browser;
use crate::preferences::SYSTEM_IS_DARK;

type Listener = fn(&Handle, &Event);

const LISTENERS: [(&str, Listener); 8] = [
    ("keydown", |handle, event| key(handle, event.unchecked_ref())),
    ("paste", |handle, event| paste(handle, event.unchecked_ref())),
    ("dragover", |handle, event| drag(handle, event.unchecked_ref())),
    ("dragleave", |handle, event| drag(handle, event.unchecked_ref())),
    ("drop", |handle, event| drag(handle, event.unchecked_ref())),
    ("hashchange", |handle, _| handle.send(App::follow_address)),
    ("pagehide", |handle, _| handle.send(App::save_now)),
    ("visibilitychange", |handle, _| handle.send(App::save_now)),
];

pub(crate) fn listen(handle: &Handle) -> Vec<EventListener> {
    let window = browser::window();
    let mut listeners = Vec::new();
    for (name, listener) in LISTENERS {
        let (handle, options) = (handle.clone(), EventListenerOptions::enable_prevent_default());
        listeners.push(EventListener::new_with_options(&window, name, options, move |event| {
            listener(&handle, event)
        }));
    }
    if let Ok(Some(scheme)) = window.match_media(SYSTEM_IS_DARK) {
        let redraw = handle.later(|_| {});
        listeners.push(EventListener::new(&scheme, "change", move |_| redraw()));
    }
    listeners
}

fn is_inside(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.closest(selector).is_ok_and(|found| found.is_some()))
}

fn key(handle: &Handle, event: &KeyboardEvent) {
    let command = event.ctrl_key() || event.meta_key();
    let free = !event.default_prevented() && !is_inside(event, "dialog");
    let steps = free && !command && !event.alt_key() && !is_inside(event, "input, select, .cm-editor");
    // Autofill sends a keydown that has no key.
    let name =
        js_sys::Reflect::get(event, &"key".into()).ok().and_then(|key| key.as_string()).unwrap_or_default();
    let action: fn(&mut App) = match name.as_str() {
        "Enter" if command => App::run,
        "." if command => App::stop,
        "s" if command => App::save_now,
        "Escape" if free => App::leave_overlay,
        "ArrowRight" | "PageDown" if steps => |app| app.advance(true),
        "ArrowLeft" | "PageUp" if steps => |app| app.advance(false),
        _ => return,
    };
    if command {
        event.prevent_default();
    }
    handle.send(action);
}

fn drag(handle: &Handle, event: &DragEvent) {
    let Some(data) = event.data_transfer().filter(|data| data.types().includes(&"Files".into(), 0)) else {
        return;
    };
    event.prevent_default();
    let kind = event.type_();
    // Passing from one element to another is a leave too.
    let over = kind == "dragover" || (kind == "dragleave" && event.related_target().is_some());
    handle.send(move |app| app.screen.dragging_files = over);
    if let Some(files) = data.files().filter(|_| kind == "drop") {
        let files = crate::files::listed(&files);
        handle.send(move |app| app.open_from_disk(files));
    }
}

/// A paste outside any field opens what was pasted.
fn paste(handle: &Handle, event: &ClipboardEvent) {
    let Some(data) = event.clipboard_data().filter(|_| !is_inside(event, "dialog, input, .cm-editor")) else {
        return;
    };
    let files = data.files().map(|files| crate::files::listed(&files)).unwrap_or_default();
    let text = data.get_data("text/plain").unwrap_or_default();
    // A spreadsheet offers a picture of its cells beside their text.
    if files.iter().any(|file| !file.type_().starts_with("image/")) {
        handle.send(move |app| app.open_from_disk(files));
    } else if !text.trim().is_empty() {
        handle.send(move |app| app.open_pasted(text, false));
    }
}
