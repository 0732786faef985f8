#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| groundwork_fuzz::source(
    text,
    groundwork_syntax::Language::ChoiceDatalog
));
