//! Tokens, the three parsers and diagnostics. Knows nothing of what a program means.

mod diagnostic;
mod language;

pub use diagnostic::{Diagnostic, Severity, Span};
pub use language::Language;
