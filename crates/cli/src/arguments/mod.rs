//! The commands and flags. Their names are a promise to scripts; the comments here are the help text.

mod values;

use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};
use groundwork_protocol::{EngineChoice, Goal, Limits, Settings, Transformation};

pub(crate) use self::values::{Encoding, Format, GroundFormat};
use self::values::{
    Engine, Header, LanguageName, PlainFormat, amount, bytes, constant, header, seconds, transformation,
};
use crate::memory;

/// Declarative problem solving in NP-SPEC (.nps), PS+ (.psp) and Choice Datalog (.dl)
#[derive(Parser)]
#[command(
    name = "groundwork",
    bin_name = "groundwork",
    version,
    after_help = "\
Exit status: 0 answered, 1 wrong input or a failed solver, 2 wrong command line, 3 a limit or an interrupt \
came first, 4 a fault in groundwork"
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Find a model, an optimal model, or all models
    Solve(Solve),
    /// Print the ground theory or its CNF; for Choice Datalog, the first-order equivalent
    Ground(Ground),
    /// Turn a SAT solver's answer back into a model
    Decode(Decode),
    /// Look for mistakes without grounding
    Check(Check),
    /// Say why a program has no model
    Explain(Explain),
    /// Print a URL that opens the files in the playground
    Link(Link),
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub(crate) struct Solve {
    /// Find up to N models; 0 means all. With an objective: optimal models
    #[arg(short = 'n', long, value_name = "N", group = "goal")]
    models: Option<u64>,
    /// Find all models. With an objective: all optimal models
    #[arg(long, group = "goal")]
    all: bool,
    /// Count what --all would print
    #[arg(long, group = "goal")]
    count: bool,
    /// Search with a program that reads DIMACS and answers as in the SAT competition
    #[arg(long, value_name = "COMMAND", conflicts_with = "engine")]
    pub(crate) solver: Option<String>,
    #[command(flatten)]
    pub(crate) search: Search,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    /// Print sizes and times
    #[arg(long)]
    pub(crate) stats: bool,
    #[command(flatten)]
    pub(crate) input: Input,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

impl Solve {
    pub(crate) fn goal(&self) -> Goal {
        match self.models {
            Some(most) => Goal::Models((most > 0).then_some(most)),
            None if self.all => Goal::Models(None),
            None if self.count => Goal::Count,
            None => Goal::One,
        }
    }
}

#[derive(Args)]
pub(crate) struct Ground {
    /// How to print the theory [default: text, or dimacs with --encoding]
    #[arg(long, value_enum)]
    pub(crate) format: Option<GroundFormat>,
    /// Translate to CNF in this way
    #[arg(long, value_enum)]
    pub(crate) encoding: Option<Encoding>,
    /// Print sizes and times
    #[arg(long)]
    pub(crate) stats: bool,
    #[command(flatten)]
    pub(crate) input: Input,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

#[derive(Args)]
pub(crate) struct Decode {
    /// What `groundwork ground --format dimacs` wrote
    #[arg(value_name = "FILE.cnf")]
    pub(crate) cnf: PathBuf,
    /// What the solver printed; `-` is standard input
    pub(crate) solver_output: PathBuf,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: Format,
    #[command(flatten)]
    pub(crate) limits: LimitFlags,
}

#[derive(Args)]
pub(crate) struct Check {
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: PlainFormat,
    #[command(flatten)]
    pub(crate) input: Input,
    #[command(flatten)]
    pub(crate) limits: LimitFlags,
}

#[derive(Args)]
pub(crate) struct Explain {
    #[command(flatten)]
    pub(crate) search: Search,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: PlainFormat,
    /// Print sizes and times
    #[arg(long)]
    pub(crate) stats: bool,
    #[command(flatten)]
    pub(crate) input: Input,
    #[command(flatten)]
    pub(crate) effort: Effort,
}

#[derive(Args)]
pub(crate) struct Link {
    /// Where the playground is served
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8080/")]
    pub(crate) base: String,
    /// Open in the compact layout meant for an iframe
    #[arg(long)]
    pub(crate) embed: bool,
    #[command(flatten)]
    pub(crate) search: Search,
    /// The time limit with which the page runs it
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(crate) time_limit: Option<f64>,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    pub(crate) format: PlainFormat,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
#[command(next_help_heading = "Input")]
pub(crate) struct Input {
    /// The program and its data, in any order; `-` is standard input
    #[arg(value_name = "FILE", required = true, help_heading = None)]
    pub(crate) files: Vec<PathBuf>,
    /// Supply or override a constant
    #[arg(short = 'c', long = "const", value_name = "NAME=VALUE", value_parser = constant)]
    pub(crate) constants: Vec<(String, String)>,
    /// Read a .col, .hcp or .jsp file, or a .csv or .tsv table as the relation NAME
    #[arg(long, value_name = "[NAME=]FILE", value_hint = clap::ValueHint::FilePath)]
    pub(crate) data: Vec<PathBuf>,
    /// Say whether the table NAME, or every table, starts with a header
    #[arg(long, value_name = "[NAME=]yes|no", value_parser = header)]
    pub(crate) header: Vec<Header>,
    /// The language of standard input, and of files whose extension does not tell
    #[arg(long, value_enum, ignore_case = true)]
    pub(crate) language: Option<LanguageName>,
}

#[derive(Args)]
pub(crate) struct Search {
    /// Which built-in engine searches
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// Vary the search, or pick another choice model; the same seed gives the same answer
    #[arg(long, value_name = "N", default_value_t)]
    seed: u64,
}

impl Search {
    pub(crate) fn applied_to(&self, settings: Settings) -> Settings {
        let engine = match self.engine {
            Engine::Auto => EngineChoice::Auto,
            Engine::Cdcl => EngineChoice::Cdcl,
            Engine::Dpll => EngineChoice::Dpll,
            Engine::Varisat => EngineChoice::Varisat,
        };
        Settings { engine, seed: self.seed, ..settings }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits and tuning")]
pub(crate) struct Effort {
    /// Stop after this long, and print what was found
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<f64>,
    #[command(flatten)]
    limits: LimitFlags,
    /// Switch optimisations off; the answers stay the same
    #[arg(long, value_name = "NAME,...", value_parser = transformation(), value_delimiter = ',')]
    without: Vec<Transformation>,
}

impl Effort {
    pub(crate) fn settings(&self) -> Settings {
        Settings { time_limit: self.time_limit, switched_off: self.without.clone(), ..self.limits.settings() }
    }
}

#[derive(Args)]
#[command(next_help_heading = "Limits and tuning")]
pub(crate) struct LimitFlags {
    /// The most text in all files together, as in 500M
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    max_input: Option<u64>,
    /// The deepest nesting of an expression
    #[arg(long, value_name = "DEPTH", value_parser = clap::value_parser!(u64).range(1..=groundwork_syntax::MAX_NESTING as u64))]
    max_nesting: Option<u64>,
    /// The most values in one interval
    #[arg(long, value_name = "N", value_parser = amount)]
    max_interval: Option<u64>,
    /// The most values in tuples and literals in constraints, as in 300M
    #[arg(long, value_name = "N", value_parser = amount)]
    max_ground: Option<u64>,
    /// The most memory, as in 8G
    #[arg(long, value_name = "BYTES", value_parser = bytes)]
    max_memory: Option<u64>,
}

impl LimitFlags {
    pub(crate) fn settings(&self) -> Settings {
        let default = Limits::default();
        let limits = Limits {
            input: self.max_input.unwrap_or(default.input),
            nesting: self.max_nesting.unwrap_or(default.nesting),
            interval: self.max_interval.unwrap_or(default.interval),
            ground: self.max_ground.unwrap_or(default.ground),
            memory: self.max_memory.unwrap_or_else(|| default.memory.min(memory::share_of_machine())),
        };
        Settings { limits, ..Settings::default() }
    }
}

/// Ends with status 2, for a mistake that shows only after parsing.
pub(crate) fn reject(message: &str) -> ! {
    Arguments::command().error(ErrorKind::InvalidValue, message).exit()
}
