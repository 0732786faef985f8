//! Turns `examples/catalogue.toml` into statics, so that the page needs no parser for it.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use serde::Deserialize;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Catalogue {
    default: String,
    example: Vec<Example>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Example {
    id: String,
    title: String,
    level: String,
    summary: String,
    explanation: String,
    #[serde(rename = "try")]
    try_this: String,
    #[serde(default)]
    keywords: String,
    #[serde(default)]
    files: Vec<String>,
    #[serde(default)]
    step: Vec<Step>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Step {
    title: String,
    text: String,
    files: Vec<String>,
    #[serde(default)]
    constants: BTreeMap<String, i64>,
    tool: Option<String>,
    #[serde(default)]
    pins: BTreeMap<String, bool>,
}

fn main() {
    let folder = Path::new(&env::var("CARGO_MANIFEST_DIR").expect("cargo sets it")).join("../../examples");
    let path = folder.join("catalogue.toml");
    println!("cargo::rerun-if-changed={}", path.display());
    let text = fs::read_to_string(&path).expect("the catalogue is readable");
    let catalogue: Catalogue =
        toml::from_str(&text).unwrap_or_else(|error| panic!("catalogue.toml: {error}"));

    let default = catalogue.example.iter().position(|example| example.id == catalogue.default);
    let code = format!(
        "/// In the order of the library.\npub static EXAMPLES: &[Example] = {};\n\
         /// The first view.\npub static DEFAULT: &Example = &EXAMPLES[{}];\n",
        slice(&catalogue.example, |example| example_code(example, &folder)),
        default.expect("the default is an example's id"),
    );
    let out = Path::new(&env::var("OUT_DIR").expect("cargo sets it")).join("catalogue.rs");
    fs::write(out, code).expect("the build folder is writable");
}

fn example_code(example: &Example, folder: &Path) -> String {
    let Example { id, title, level, summary, keywords, .. } = example;
    let files = example.step.first().map_or(&example.files, |step| &step.files);
    format!(
        "Example {{ id: {id:?}, title: {title:?}, language: {}, level: Level::{}, summary: {summary:?}, \
         explanation: {:?}, try_this: {:?}, keywords: {keywords:?}, files: {}, steps: {} }}\n",
        language(files.first().unwrap_or_else(|| panic!("{id} has no files"))),
        variant(level),
        unwrapped(&example.explanation),
        unwrapped(&example.try_this),
        files_code(files, folder),
        slice(&example.step, |step| step_code(step, folder)),
    )
}

fn step_code(step: &Step, folder: &Path) -> String {
    let constants: Vec<_> = step.constants.iter().map(|(name, value)| (name, value.to_string())).collect();
    format!(
        "Step {{ title: {:?}, text: {:?}, files: {}, constants: &{constants:?}, tool: Tool::{}, pins: &{:?} }}",
        step.title,
        unwrapped(&step.text),
        files_code(&step.files, folder),
        variant(step.tool.as_deref().unwrap_or("run")),
        step.pins.iter().collect::<Vec<_>>(),
    )
}

fn files_code(files: &[String], folder: &Path) -> String {
    slice(files, |file| {
        format!(
            "ExampleFile {{ name: {:?}, text: include_str!({:?}), language: {}, data: {} }}",
            file.rsplit('/').next().unwrap_or(file),
            folder.join(file),
            language(file),
            file.starts_with("data/"),
        )
    })
}

fn language(file: &str) -> &'static str {
    match file.rsplit('.').next() {
        Some("nps") => "Language::NpSpec",
        Some("psp") => "Language::PsPlus",
        Some("dl") => "Language::ChoiceDatalog",
        _ => panic!("{file} is in none of the three languages"),
    }
}

fn slice<T>(items: &[T], code: impl Fn(&T) -> String) -> String {
    format!("&[{}]", items.iter().map(code).collect::<Vec<_>>().join(", "))
}

/// `what-if` is `WhatIf`.
fn variant(name: &str) -> String {
    name.split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

fn unwrapped(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}
