//! The messages between the page and a worker.

use serde::Serialize;
use wasm_bindgen::JsValue;

/// 64-bit integers become `BigInt`s, since a JavaScript number would round them.
pub fn to_js(message: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new().serialize_large_number_types_as_bigints(true);
    message.serialize(&serializer).expect("every message has a JavaScript form")
}
