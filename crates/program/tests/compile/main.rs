//! What `compile` says and makes. What programs mean is tested against the reference evaluator.

mod limits;
mod messages;
mod pasted;

use groundwork_program::{Compiled, Data, Limits, Source};
use groundwork_syntax::Language;

fn compile(language: Language, text: &str, overrides: &[(String, String)], limits: &Limits) -> Compiled {
    groundwork_program::compile(language, &[Source { file: 0, text }], Data::default(), overrides, limits)
}
