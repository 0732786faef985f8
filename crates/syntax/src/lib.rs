//! Tokens, the three parsers and diagnostics. Knows nothing of what a program means.

mod diagnostic;
mod language;
mod lexer;
mod lines;
mod parser;
mod spelling;
mod token;
pub mod tree;

pub use diagnostic::{Diagnostic, Severity, Span, excerpt};
pub use language::{DIRECTIVES, Language};
pub use lexer::tokens;
pub use lines::{LineIndex, is_line_break};
pub use parser::{MAX_NESTING, Parsed, parse};
pub use spelling::{is_blank, is_dash, is_invisible, is_plain_symbol, normalize};
pub use token::{Class, Operator, Relation, Token, TokenKind};
