//! Reads `#view` directives. One reading serves the checker and the page, so an argument is left out of a
//! picture exactly when the checker has warned about it.

use groundwork_protocol::ViewDirective;

use crate::view::{Kind, Role, Source, View};

/// For a predicate's name: its arity, and whether its tuples reach the picture (it is shown, or the same in
/// every model).
type Lookup<'a> = &'a dyn Fn(&str) -> Option<(usize, bool)>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ViewProblem {
    /// A position in the directive's arguments; absent if the directive as a whole is at fault.
    pub argument: Option<usize>,
    pub message: String,
    pub hint: String,
}

/// What is wrong with a directive. `predicate` gives a predicate's arity, and whether it is shown or the same
/// in every model.
pub fn check_view(directive: &ViewDirective, predicate: Lookup) -> Vec<ViewProblem> {
    read(directive, predicate).1
}

/// The view that the sound arguments describe. It has either no source at all or an essential one.
pub(crate) fn read(directive: &ViewDirective, predicate: Lookup) -> (Option<View>, Vec<ViewProblem>) {
    let Some(kind) = Kind::ALL.into_iter().find(|kind| kind.name() == directive.kind) else {
        let message = format!("there is no view called `{}`", directive.kind);
        let hint = format!("the views are {}", list(Kind::ALL.map(Kind::name).to_vec(), "and"));
        return (None, vec![ViewProblem { argument: None, message, hint }]);
    };
    let mut view = View::new(kind);
    let mut problems = Vec::new();
    for (position, (name, value)) in directive.arguments.iter().enumerate() {
        if let Err((message, hint)) = add_argument(&mut view, name, value, predicate) {
            problems.push(ViewProblem { argument: Some(position), message, hint });
        }
    }
    let essential = kind.essential_roles();
    if !view.sources.is_empty() && essential.iter().all(|&role| view.source(role).is_none()) {
        view.sources.clear();
        if problems.is_empty() {
            let names = list(essential.iter().map(|role| role.name()).collect(), "or");
            let message = format!("a {} view needs {names}", kind.name());
            let hint = format!("add `{}:` and the predicate to draw", essential[0].name());
            problems.push(ViewProblem { argument: None, message, hint });
        }
    }
    (Some(view), problems)
}

/// A message and a hint.
type Complaint = (String, String);

fn add_argument(view: &mut View, name: &str, value: &str, predicate: Lookup) -> Result<(), Complaint> {
    let kind = view.kind;
    let spelling = if name == "color" { "colour" } else { name };
    if let Some(&role) = kind.roles().iter().find(|role| role.name() == spelling) {
        if view.source(role).is_some() {
            let hint = "remove one, or write a second `#view` for a second picture";
            return Err((format!("`{name}` is given twice"), hint.into()));
        }
        view.sources.push((role, source(role, value, predicate)?));
    } else if kind.number() == Some(name) {
        let number = value.parse().ok().filter(|&number: &i64| number > 0);
        let complaint = || (format!("`{name}` takes a positive integer"), format!("for example `{name}: 3`"));
        view.number = Some(number.ok_or_else(complaint)?);
    } else if let Some(flag) = kind.flags().iter().find(|&&flag| flag == name) {
        if !value.is_empty() {
            return Err((format!("`{name}` takes no value"), format!("write just `{name}`")));
        }
        view.flags.push(flag);
    } else {
        let mut known: Vec<&str> = kind.roles().iter().map(|role| role.name()).collect();
        known.extend(kind.number());
        known.extend(kind.flags());
        let hint = match known.is_empty() {
            true => format!("write just `#view {}.`", kind.name()),
            false => format!("it takes {}", list(known, "and")),
        };
        return Err((format!("a {} view has no `{name}`", kind.name()), hint));
    }
    Ok(())
}

/// Reads `name` or `name(1,5)`.
fn source(role: Role, value: &str, predicate: Lookup) -> Result<Source, Complaint> {
    let (role_name, parts, least) = role.signature();
    let reads = format!("`{role_name}` reads ({})", parts.join(", "));
    let (name, picks) = value.split_once('(').map_or((value, None), |(name, rest)| (name, Some(rest)));
    let name = name.trim();
    if name.is_empty() {
        return Err((
            format!("`{role_name}` needs a predicate"),
            format!("write `{role_name}: NAME`; {reads}"),
        ));
    }
    let Some((arity, visible)) = predicate(name) else {
        return Err((format!("there is no predicate `{name}` to draw"), format!("{reads} from a predicate")));
    };
    if !visible {
        return Err((
            format!("`{name}` is not shown, so it cannot be drawn"),
            format!("add `{name}` to `#show`"),
        ));
    }
    let column =
        |text: &str| text.trim().parse::<usize>().ok()?.checked_sub(1).filter(|&column| column < arity);
    let columns: Option<Vec<usize>> = match picks {
        None => Some((0..arity.min(parts.len())).collect()),
        Some(picks) => picks.strip_suffix(')').and_then(|picks| picks.split(',').map(column).collect()),
    };
    let Some(columns) = columns else {
        let hint = format!("the numbers in parentheses pick arguments, and `{name}` has {arity}");
        return Err((format!("`{value}` does not name arguments of `{name}`"), hint));
    };
    if !(least..=parts.len()).contains(&columns.len()) {
        let amount = if columns.len() < least { "few" } else { "many" };
        return Err((format!("`{value}` gives too {amount} arguments for `{role_name}`"), reads));
    }
    Ok(Source { predicate: name.into(), arity, columns })
}

fn list(mut names: Vec<&str>, conjunction: &str) -> String {
    let last = names.pop().unwrap_or_default();
    match names.is_empty() {
        true => format!("`{last}`"),
        false => format!("`{}` {conjunction} `{last}`", names.join("`, `")),
    }
}
