//! Bulky values cross as one block of bytes. An object for each cell of a large model would hold up the page.
//! Both ends come from one build, so the format needs no version, and must never be stored.

use std::marker::PhantomData;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

#[derive(Clone, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Packed<T> {
    #[serde(with = "serde_bytes")]
    bytes: Vec<u8>,
    #[serde(skip)]
    content: PhantomData<T>,
}

impl<T: Serialize + DeserializeOwned> Packed<T> {
    pub fn new(value: &T) -> Self {
        let bytes = postcard::to_allocvec(value).expect("protocol types know their lengths");
        Self { bytes, content: PhantomData }
    }

    pub fn unpack(&self) -> T {
        postcard::from_bytes(&self.bytes).expect("both ends come from one build")
    }

    /// Equal values have equal bytes.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }
}
