//! The messages between the page and a worker, and the page's end of the line.
//! They cross through serde-wasm-bindgen, as plain JavaScript values that a script can write and read too.

mod connection;
mod messages;
mod packed;

use serde::Serialize;
use wasm_bindgen::JsValue;

pub use connection::{Build, Connection};
pub use messages::*;
pub use packed::Packed;

// These two are not generic, so they are compiled here, for size, and not in the worker, for speed.
impl Request {
    pub fn from_js(message: JsValue) -> Result<Self, JsValue> {
        Ok(serde_wasm_bindgen::from_value(message)?)
    }
}

impl Reply {
    pub fn to_js(&self) -> JsValue {
        to_js(self)
    }
}

/// 64-bit integers become `BigInt`s, since a JavaScript number would round them.
pub fn to_js(message: &impl Serialize) -> JsValue {
    let serializer = serde_wasm_bindgen::Serializer::new()
        .serialize_large_number_types_as_bigints(true)
        .serialize_maps_as_objects(true);
    message.serialize(&serializer).unwrap_or_else(|error| wasm_bindgen::throw_val(error.into()))
}
