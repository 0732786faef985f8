//! The sizes past which a job is refused. Each default lies above real use.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Limits {
    /// Bytes of text in all files together.
    pub input: u64,
    /// Depth of parentheses and operators in one expression.
    pub nesting: u64,
    /// Values in one interval.
    pub interval: u64,
    /// Values in tuples plus literals in constraints. Facts, the ground theory and its CNF are each held to it.
    pub ground: u64,
    /// Bytes. Only the host's allocator can hold a job to this one.
    pub memory: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self { input: 256 << 20, nesting: 200, interval: 10_000_000, ground: 100_000_000, memory: 4 << 30 }
    }
}
