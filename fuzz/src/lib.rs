//! What the fuzz targets share. Beside not panicking, a reader must keep the promises asserted here.

use groundwork_program::{Data, Limits, Role, Source, compile};
use groundwork_syntax::{Diagnostic, Language, LineIndex, Severity, tokens};

/// Small, so that the fuzzer meets the refusals and spends no time on honest bulk.
pub const LIMITS: Limits = Limits { nesting: 30, interval: 300, ground: 3000 };

pub fn source(text: &str, language: Language) {
    let mut end = 0;
    for token in tokens(text, language) {
        assert!(end <= token.start && token.start < token.end);
        token.class(text, language);
        end = token.end;
    }
    let overrides = [("n".to_owned(), "3".to_owned())];
    let compiled = compile(language, &[Source { file: 0, text }], Data::default(), &overrides, &LIMITS);
    assert_eq!(compiled.program.is_none(), check(&compiled.diagnostics, text));
    let Some(program) = compiled.program else { return };
    for (id, predicate) in program.predicates.iter().enumerate() {
        let guesses = program.guesses.iter().filter(|guess| guess.predicate == id).count();
        assert_eq!(guesses, usize::from(predicate.role == Role::Guessed));
    }
    for guess in &program.guesses {
        let (guessed, domain) = (&program.predicates[guess.predicate], &program.predicates[guess.domain]);
        assert!(domain.role == Role::Data && domain.arity > 0 && guessed.arity - domain.arity <= 1);
    }
}

/// Every place must be a range of characters in `text`. Tells whether the input was refused.
pub fn check(diagnostics: &[Diagnostic], text: &str) -> bool {
    for diagnostic in diagnostics {
        for span in diagnostic.related.iter().map(|(span, _)| span).chain(&diagnostic.span) {
            assert!(text.get(span.start as usize..span.end as usize).is_some(), "{diagnostic:?}");
            LineIndex::new(text).locate(span.start);
        }
        assert!(!diagnostic.message.contains(char::is_control), "{diagnostic:?}");
    }
    diagnostics.iter().any(|diagnostic| matches!(diagnostic.severity, Severity::Error | Severity::Limit))
}
