//! Large and deep input: refused by a named limit, or read without recursion.

use groundwork_program::{Compiled, Limits};
use groundwork_syntax::Language::{self, ChoiceDatalog, NpSpec, PsPlus};
use groundwork_syntax::{MAX_NESTING, Severity};

fn compile(language: Language, text: &str) -> Compiled {
    crate::compile(language, text, &[], &Limits::default())
}

fn assert_refused(compiled: Compiled, limit: &str) {
    let first = &compiled.diagnostics[0];
    assert!(compiled.program.is_none());
    assert_eq!(first.severity, Severity::Limit, "{first:?}");
    assert!(first.message.contains(limit) && first.span.is_some(), "{first:?}");
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn deep_programs(depth: usize) -> Vec<(Language, String)> {
    let wrap =
        |open: &str, core: &str, close: &str| format!("{}{core}{}", open.repeat(depth), close.repeat(depth));
    let terms = [
        wrap("(", "1", ")"),
        wrap("1+", "1", ""),
        wrap("1^", "1", ""),
        wrap("- ", "n", ""),
        wrap("abs(", "1", ")"),
    ];
    let mut programs: Vec<_> = terms
        .iter()
        .map(|term| (ChoiceDatalog, format!("#const n = 1. q({term}). p(X) <- q(X), X < {term}.")))
        .collect();
    programs.push((PsPlus, format!("d(1). d(X) -> {}.", wrap("(", "X = 1", ")"))));
    programs.push((NpSpec, format!("Subset({}, p).", wrap("(", "{1}", ")"))));
    programs.push((NpSpec, format!("Subset({}, p).", wrap("{1}+", "{1}", ""))));
    programs
}

#[test]
fn deep_nesting_is_refused_whatever_the_limit_is_raised_to() {
    let limits = Limits { nesting: usize::MAX, ..Limits::default() };
    let run = move || {
        let sets = (PsPlus, format!("{}a.", "1 { a : ".repeat(10_000)));
        for (language, text) in deep_programs(10_000).into_iter().chain([sets]) {
            assert_refused(compile(language, &text), "the nesting limit of 200");
            assert_refused(crate::compile(language, &text, &[], &limits), "the nesting limit of 1000");
        }
        for (language, text) in deep_programs(MAX_NESTING - 2) {
            assert!(crate::compile(language, &text, &[], &limits).program.is_some());
        }
    };
    // The stack of a main thread. Frames are several times smaller in an optimised build.
    std::thread::Builder::new().stack_size(8 << 20).spawn(run).unwrap().join().unwrap();
}

#[test]
fn long_programs_are_not_deep() {
    let length = 10_000;
    let body = joined(length, ", ", |at| format!("X{at} = X{} + 1", at + 1));
    let constants = joined(length, " ", |at| format!("#const c{at} = c{} + 1.", at + 1));
    let rules = joined(length, " ", |at| format!("r{at} <- not r{}.", at + 1));
    let facts = joined(10 * length, " ", |at| format!("e({at},v{at})."));
    let text = format!(
        "p(X0) <- e(X{length},_), {body}. {constants} #const c{length} = 0. {rules} r{length}. {facts}"
    );
    let compiled = compile(ChoiceDatalog, &text);
    assert_eq!(compiled.diagnostics, []);
    assert_eq!(compiled.outline.constants[0].value, "10000");
    assert_eq!(compiled.outline.predicates.iter().find(|p| p.name == "e").unwrap().facts, 10 * length);
}

#[test]
fn vast_data_is_refused_before_it_is_made() {
    let whole_range = "p(-9223372036854775808..9223372036854775807).";
    assert_refused(compile(PsPlus, whole_range), "the interval limit");
    assert_refused(compile(NpSpec, "IntFunc({1}, f, 0..10^18)."), "the interval limit");
    assert_refused(compile(NpSpec, "Partition({1}, f, 10^18)."), "the interval limit");
    assert_refused(compile(PsPlus, "p(1..10^7, 1..10^7, 1..10^7)."), "the ground limit");
    assert_refused(compile(NpSpec, "Subset({1..10^5} >< {1..10^5}, p)."), "the ground limit");
}

#[test]
fn an_interval_may_end_at_the_largest_integer() {
    let program = compile(PsPlus, "p(9223372036854775806..9223372036854775807).").program.unwrap();
    let numbers =
        program.predicates[0].facts.cells().iter().map(|&cell| program.values.as_integer(cell).unwrap());
    assert_eq!(numbers.collect::<Vec<_>>(), [i64::MAX - 1, i64::MAX]);
}

#[test]
fn a_vast_aggregate_range_costs_nothing_unless_the_universe_is_used() {
    let text = "Subset({1}, s). fail <-- COUNT(s(*), N:1..10^18).";
    assert_eq!(compile(NpSpec, text).diagnostics, []);
    assert_refused(compile(NpSpec, &format!("{text} out(X) <-- NOT s(X).")), "the interval limit");
}
