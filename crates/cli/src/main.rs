//! The `groundwork` command: arguments, files and printing.
//!
//! A command runs on a thread of its own while the main thread supervises it. Every way out, the
//! supervisor's and the allocator's too, goes through [`report::Report::finish`], so output is always whole.

mod arguments;
mod commands;
mod inputs;
mod memory;
mod outside;
mod report;
mod supervisor;

use clap::Parser;

fn main() {
    let arguments = arguments::Arguments::parse();
    commands::run(arguments.command)
}
