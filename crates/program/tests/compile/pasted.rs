//! Text pasted from a PDF, a slide or a word processor gives the program that it shows.

use groundwork_program::Limits;
use groundwork_syntax::Language::{self, ChoiceDatalog, NpSpec, PsPlus};
use groundwork_syntax::LineIndex;

/// The whole lowered program, less its places.
fn form(language: Language, text: &str) -> String {
    let compiled = crate::compile(language, text, &[], &Limits::default());
    let program = compiled.program.unwrap_or_else(|| panic!("{text}: {:?}", compiled.diagnostics));
    let dump = format!("{program:?}");
    dump.split("Span {").map(|piece| piece.split_once('}').unwrap().1).collect()
}

#[test]
fn pasted_signs_mean_what_they_show() {
    let pairs = [
        (
            PsPlus,
            "d(1). p(X) ∧ X ≠ 1 ∧ X ≤ 2×3 → q(−X) ∨ X ≥ 2. ⊤ → ¬p(1). p(2) → ⊥.",
            "d(1). p(X), X != 1, X <= 2*3 -> q(-X) | X >= 2. true -> not p(1). p(2) -> false.",
        ),
        (PsPlus, "d(1…3). p(X) –> X ⩽ 4 – 1 | X =\u{338} 2.", "d(1..3). p(X) -> X <= 4 - 1 | X != 2."),
        (
            NpSpec,
            "Subset({1} × {2}, p). ⊥ ← p(X,Y) ∧ ¬p(Y,X). fail <— p(1,1).",
            "Subset({1} >< {2}, p). fail <-- p(X,Y), NOT p(Y,X). fail <-- p(1,1).",
        ),
        (ChoiceDatalog, "d(‘a b’, “c”, „d“, ‘O’Neil’).", "d('a b', \"c\", d, \"O’Neil\")."),
        (
            ChoiceDatalog,
            "d(1). 𝚙(𝑋) ← 𝚍(𝑋), choice‐least((),(𝑋)).",
            "d(1). p(X) <- d(X), choice-least((),(X)).",
        ),
        (ChoiceDatalog, "oﬃce(ﬁrst, 'ﬂat\u{a0}1').", "office(first, 'flat 1')."),
        (
            ChoiceDatalog,
            "cafe\u{301}(zoe\u{308}, 'ê\u{323}'). p(E\u{301}) <- café(É, _).",
            "café(zoë, ệ). p(É) <- café(É, _).",
        ),
        (ChoiceDatalog, "// note\u{2028}a(1). % note\u{b}a(2). // note\ra(3).", "a(1). a(2). a(3)."),
    ];
    for (language, pasted, typed) in pairs {
        assert_eq!(form(language, pasted), form(language, typed), "{pasted}");
    }
}

const PROGRAMS: [(Language, &str); 3] = [
    (
        NpSpec,
        "DATABASE n = 12; e = {(1,-2)}; SPECIFICATION /* c */ Subset({1..n} >< e, s). fail <-- s(X,_,_), NOT e(X, 10), X mod 2 != 0.",
    ),
    (PsPlus, "#const k = 10. d(1..k). pred p(d). d(X) -> 1 { p(Y) : d(Y), Y >= X } | false. // end"),
    (ChoiceDatalog, "g('a b', 25). p(X) :- g(X,C), not g(_,X), choice-least((X),(C))."),
];

#[test]
fn an_invisible_character_changes_nothing_wherever_it_stands() {
    for (language, text) in PROGRAMS {
        let expected = form(language, text);
        for invisible in ['\u{200b}', '\u{200d}', '\u{ad}', '\u{feff}'] {
            for at in 0..=text.len() {
                let pasted = format!("{}{invisible}{}", &text[..at], &text[at..]);
                assert_eq!(form(language, &pasted), expected, "{pasted:?}");
            }
        }
        assert_eq!(form(language, &text.replace(' ', "\u{a0}")), expected);
    }
}

#[test]
fn columns_count_what_is_seen() {
    for text in ["é(1).\r\nété(ü) ?", "e\u{301}(1).\u{2028}e\u{301}te\u{301}(\u{200b}u\u{308}) ?"] {
        let span = crate::compile(PsPlus, text, &[], &Limits::default()).diagnostics[0].span.unwrap();
        assert_eq!(LineIndex::new(text).locate(span.start), (2, 8));
    }
}

#[test]
fn a_text_tells_its_language() {
    for (language, text) in PROGRAMS {
        assert_eq!(Language::sniff(text), Some(language));
    }
    assert_eq!(Language::sniff("edge(1,2). % a -> b"), None);
}
