//! What binds each variable of a rule, and which variables look like slips.

use groundwork_syntax::{Diagnostic, Language, Severity, Span, excerpt};

use super::nearest;
use crate::{Comparison, Head, Literal, Rule, Term, VariableId};

/// How a variable is written in its rule.
#[derive(Default)]
pub(crate) struct Occurrences {
    pub(crate) name: String,
    pub(crate) first: Span,
    pub(crate) count: usize,
    pub(crate) is_local: bool,
    /// It occurs in some atom outside the head.
    pub(crate) is_in_atom: bool,
    /// It is a whole argument of some atom outside the head.
    pub(crate) is_matched: bool,
    /// It is first met in an element of a set that runs over no variable.
    pub(crate) is_in_lone_atom: bool,
    pub(crate) is_typed: bool,
}

pub(crate) struct Findings {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) uses_universe: bool,
}

pub(crate) fn variables(rule: &Rule, written: &[Occurrences], language: Language) -> Findings {
    let is_free = unbound(rule);
    let finding = |(id, variable): (VariableId, &Occurrences)| {
        let name = excerpt(&variable.name);
        let is_free = is_free[id] && !variable.is_local;
        let is_lone = variable.count == 1 && !name.starts_with('_');
        let (severity, message, hint) = match language {
            Language::ChoiceDatalog if is_free => (
                Severity::Error,
                format!("nothing gives the variable `{name}` a value"),
                format!("make it a whole argument of a positive atom in the body, or write `{name} = ...`"),
            ),
            Language::PsPlus if is_lone && variable.is_in_lone_atom && !variable.is_typed => (
                Severity::Warning,
                format!("the set does not run over `{name}`: the bounds hold for each `{name}` alone"),
                format!("to count over it, add a data atom after a colon, as in `{{ p({name}) : d({name}) }}`"),
            ),
            _ if is_lone && !(language == Language::PsPlus && is_idiom(rule, variable, is_free)) => (
                Severity::Warning,
                format!("the variable `{name}` is used only once"),
                match is_free {
                    true => "it ranges over every value in the program; bind it with an atom, or check its spelling".into(),
                    false => format!("if any value will do, write `_` or `_{name}`"),
                },
            ),
            Language::NpSpec if is_free => (
                Severity::Hint,
                format!("`{name}` ranges over the universe: every value in the program and its data"),
                format!("to narrow it, put `{name}` in a positive atom"),
            ),
            _ => return None,
        };
        let mut diagnostic = Diagnostic::new(severity, variable.first, message);
        // Any two short names are near each other.
        if severity != Severity::Hint && name.chars().count() > 2 {
            diagnostic.hints.extend(nearest(&variable.name, written.iter().map(|other| other.name.as_str())));
        }
        Some(diagnostic.with_hint(hint))
    };
    // A generated rule may have thousands.
    let diagnostics = written.iter().enumerate().filter_map(finding).take(10).collect();
    Findings { diagnostics, uses_universe: is_free.contains(&true) }
}

/// PS+ has lone variables in `p(X,Y) -> d(X).`, in `visit(X).`, under `var`, and in `p(I+1)`,
/// where `_` cannot stand.
fn is_idiom(rule: &Rule, variable: &Occurrences, is_free: bool) -> bool {
    let is_typing = matches!(
        rule.body[..],
        [Literal::Atom { negated: false, .. }, Literal::Atom { .. } | Literal::Compare { .. }]
    );
    let is_operand = variable.is_in_atom && !variable.is_matched;
    variable.is_typed
        || is_operand
        || matches!(rule.head, Head::Fail) && (rule.body.len() == 1 || is_typing && !is_free)
}

/// An equality or an aggregate, which binds `target` once all that it needs is bound.
struct Binder {
    target: VariableId,
    missing: usize,
}

/// Marks the variables that must range over the universe for all others to be bound.
fn unbound(rule: &Rule) -> Vec<bool> {
    let count = rule.variables.len();
    let (mut binders, mut waiting, mut ready) = (Vec::new(), vec![Vec::new(); count], Vec::new());
    let mut add_binder = |target, needs: &[Term]| {
        let mut missing = 0;
        for term in needs {
            each_variable(term, &mut |id| {
                waiting[id].push(binders.len());
                missing += 1;
            });
        }
        binders.push(Binder { target, missing });
    };
    for literal in &rule.body {
        match literal {
            Literal::Atom { atom, negated: false } => {
                ready.extend(atom.arguments.iter().filter_map(whole_variable))
            }
            Literal::Compare { left, op, right, negated } if *op == Comparison::Equal && !negated => {
                for (side, other) in [(left, right), (right, left)] {
                    whole_variable(side).inspect(|&target| add_binder(target, std::slice::from_ref(other)));
                }
            }
            Literal::Aggregate(aggregate) => {
                let arguments = aggregate.atom.arguments.iter().filter_map(whole_variable);
                ready.extend(arguments.filter(|id| aggregate.locals.binary_search(id).is_ok()));
                add_binder(aggregate.result, &aggregate.atom.arguments);
            }
            _ => {}
        }
    }
    ready.extend(binders.iter().filter(|binder| binder.missing == 0).map(|binder| binder.target));
    let mut is_target = vec![false; count];
    binders.iter().for_each(|binder| is_target[binder.target] = true);
    // In `V == -L` it is L that ranges, so variables that nothing could bind are given up first.
    let mut last_resort = (0..count).filter(|&id| !is_target[id]).chain(0..count);
    let (mut is_bound, mut is_free) = (vec![false; count], vec![false; count]);
    while let Some(id) =
        ready.pop().or_else(|| last_resort.find(|&id| !is_bound[id]).inspect(|&id| is_free[id] = true))
    {
        is_bound[id] = true;
        for binder in std::mem::take(&mut waiting[id]) {
            let binder: &mut Binder = &mut binders[binder];
            binder.missing -= 1;
            ready.extend((binder.missing == 0).then_some(binder.target));
        }
    }
    is_free
}

fn whole_variable(term: &Term) -> Option<VariableId> {
    if let Term::Variable(id) = *term { Some(id) } else { None }
}

pub(crate) fn each_variable(term: &Term, visit: &mut impl FnMut(VariableId)) {
    match term {
        Term::Variable(id) => visit(*id),
        Term::Unary(_, operand, _) => each_variable(operand, visit),
        Term::Binary(_, operands, _) => operands.iter().for_each(|operand| each_variable(operand, visit)),
        Term::Value(_) | Term::Wildcard => {}
    }
}
