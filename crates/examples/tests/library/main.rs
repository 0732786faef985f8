//! Tests of the example library: answers, pictures, lessons, and what the texts claim.

mod answers;
mod catalogue;
mod checks;
mod claims;
mod solved;
