//! Reads a SAT solver's answer: the competition's `s` and `v` lines, or MiniSat's result file.
//!
//! Only an explicit line means "no model". Silence, a cut-off model and a contradiction are all faults.

#[derive(Debug, PartialEq)]
pub(super) enum Claim {
    /// A variable that the solver left out is false.
    Model(Vec<bool>),
    NoModel,
    Unknown,
}

/// An error completes the sentence "the solver ...".
pub(super) fn parse(output: &str, variables: usize) -> Result<Claim, String> {
    let mut verdict = None;
    let mut values: Vec<Option<bool>> = vec![None; variables];
    let (mut has_values, mut has_ended, mut is_minisat) = (false, false, false);
    for line in output.lines() {
        let mut words = line.split_whitespace().peekable();
        let said = match words.peek().copied() {
            Some("s") => words.nth(1),
            Some("SAT" | "UNSAT" | "INDET") if line.trim().len() <= 5 => {
                is_minisat = true;
                words.next()
            }
            Some(first) if first == "v" || (is_minisat && first.parse::<i64>().is_ok()) => {
                for word in words.skip(usize::from(first == "v")) {
                    has_values = true;
                    has_ended = assign(&mut values, word)?;
                }
                continue;
            }
            _ => continue,
        };
        let claim = match said {
            Some("SATISFIABLE" | "SAT") => Claim::Model(Vec::new()),
            Some("UNSATISFIABLE" | "UNSAT") => Claim::NoModel,
            Some("UNKNOWN" | "INDETERMINATE" | "INDET") => Claim::Unknown,
            _ => return Err(format!("gave an answer that cannot be read: `{}`", excerpt(line))),
        };
        if verdict.as_ref().is_some_and(|earlier| *earlier != claim) {
            return Err("gave two answers that disagree".into());
        }
        verdict = Some(claim);
    }
    match verdict {
        Some(Claim::Model(_)) if has_ended || variables == 0 => {
            Ok(Claim::Model(values.into_iter().map(|value| value == Some(true)).collect()))
        }
        Some(Claim::Model(_)) if has_values => {
            Err("gave a model that is cut off: it does not end in 0".into())
        }
        Some(Claim::Model(_)) => Err("said SATISFIABLE but gave no model in `v` lines".into()),
        Some(Claim::NoModel) if has_values => Err("said UNSATISFIABLE but gave a model too".into()),
        Some(claim) => Ok(claim),
        // CaDiCaL at a limit of its own.
        None if output.lines().any(|line| line == "c UNKNOWN") => Ok(Claim::Unknown),
        None => Err(match output.lines().find(|line| !line.trim().is_empty() && !line.starts_with("c ")) {
            Some(line) => format!("gave no answer in an `s` line, but `{}`", excerpt(line)),
            None => "gave no answer".into(),
        }),
    }
}

/// Whether the word is the 0 that ends a model.
fn assign(values: &mut [Option<bool>], word: &str) -> Result<bool, String> {
    let literal: i64 =
        word.parse().map_err(|_| format!("gave `{}` where a literal belongs", excerpt(word)))?;
    let Some(index) = literal.unsigned_abs().checked_sub(1) else { return Ok(true) };
    let variables = values.len();
    let value = usize::try_from(index).ok().and_then(|index| values.get_mut(index));
    let value =
        value.ok_or_else(|| format!("gave the literal {literal}, but the CNF has {variables} variables"))?;
    if *value.get_or_insert(literal > 0) != (literal > 0) {
        return Err(format!("made variable {} both true and false", index + 1));
    }
    Ok(false)
}

fn excerpt(text: &str) -> String {
    text.trim()
        .chars()
        .take(60)
        .map(|character| if character.is_control() { ' ' } else { character })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_formats_are_read() {
        let model = Ok(Claim::Model(vec![true, false, true]));
        assert_eq!(parse("c hello\r\ns SATISFIABLE\r\nv 1 -2\r\nv 3 0\r\n", 3), model);
        assert_eq!(parse("v 3 1 0\ns SATISFIABLE", 3), model);
        assert_eq!(parse("SAT\n1 -2 3 0\n", 3), model);
        assert_eq!(parse("UNSAT\n", 3), Ok(Claim::NoModel));
        assert_eq!(parse("c s SATISFIABLE\ns UNSATISFIABLE\n", 3), Ok(Claim::NoModel));
        assert_eq!(parse("s UNKNOWN\n", 3), Ok(Claim::Unknown));
    }

    #[test]
    fn garbage_is_never_an_answer() {
        for (output, complaint) in [
            ("", "no answer"),
            ("Segmentation fault", "Segmentation fault"),
            ("UNSAT is what I would guess", "no answer"),
            ("s UNSATISF", "cannot be read"),
            ("s SATISFIABLE\n", "no model"),
            ("s SATISFIABLE\nv 1 -2", "cut off"),
            ("s SATISFIABLE\nv 1 two 0", "`two`"),
            ("s SATISFIABLE\nv 1 4 0", "3 variables"),
            ("s SATISFIABLE\nv -9223372036854775808 0", "3 variables"),
            ("s SATISFIABLE\nv 1 -1 0", "both"),
            ("s SATISFIABLE\ns UNSATISFIABLE\n", "disagree"),
            ("s UNSATISFIABLE\nv 1 0", "a model too"),
        ] {
            let fault = parse(output, 3).unwrap_err();
            assert!(fault.contains(complaint), "{output:?} gave {fault:?}");
        }
    }
}
