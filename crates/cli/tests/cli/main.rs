//! The whole product, through its executable.

mod cases;
mod commands;
mod manual;
#[cfg(unix)]
mod outside;
mod published;
#[cfg(unix)]
mod stopping;
mod support;
