//! The first-order equivalent foe(P): the program with negation whose stable models are the choice models.

use std::fmt::Write;

use groundwork_program::{
    Atom, BinaryOp, Comparison, Literal, Program, Rule, Term, UnaryOp, Value, VariableId,
};
use groundwork_syntax::is_plain_symbol;

use super::chooser::choice_variables;
use crate::rules::head_atom;

/// The facts, then the rules. The `n`th choice rule gets the predicates `chosen_n` and `diffchoice_n`.
pub fn foe(program: &Program) -> String {
    let mut text = String::new();
    let printer = Printer { program, variables: &[] };
    for predicate in &program.predicates {
        for fact in predicate.facts.rows() {
            _ = writeln!(
                text,
                "{}.",
                application(&predicate.name, fact.iter().map(|&value| printer.value(value)))
            );
        }
    }
    let is_taken = |name: &str| program.predicates.iter().any(|predicate| predicate.name == name);
    let mut number = 0;
    for rule in &program.rules {
        let printer = Printer { program, variables: &rule.variables };
        let Some(head) = head_atom(rule).map(|head| printer.atom(head)) else { continue };
        let body: Vec<String> = rule.body.iter().map(|literal| printer.literal(literal)).collect();
        let mut clause = |head: &str, body: &[String], last: Option<String>| {
            let body: Vec<String> = body.iter().cloned().chain(last).collect();
            _ = writeln!(text, "{head}{}{}.", if body.is_empty() { "" } else { " <- " }, body.join(", "));
        };
        if rule.choices.is_empty() {
            clause(&head, &body, None);
            continue;
        }
        number += 1;
        let [chosen, diffchoice] =
            ["chosen", "diffchoice"].map(|stem| unused(format!("{stem}_{number}"), is_taken));
        let variables = choice_variables(rule);
        let plain = |name: &str| {
            application(name, variables.iter().map(|&variable| rule.variables[variable].clone()))
        };
        clause(&head, &body, Some(plain(&chosen)));
        clause(&plain(&chosen), &body, Some(format!("not {}", plain(&diffchoice))));
        for choice in &rule.choices {
            let name = |&variable: &VariableId| {
                if choice.from.contains(&variable) {
                    rule.variables[variable].clone()
                } else {
                    primed(rule, variable)
                }
            };
            let other = [application(&chosen, variables.iter().map(name))];
            for variable in choice.to.iter().filter(|variable| !choice.from.contains(variable)) {
                clause(
                    &plain(&diffchoice),
                    &other,
                    Some(format!("{} != {}", rule.variables[*variable], name(variable))),
                );
            }
        }
    }
    text
}

fn unused(mut name: String, is_taken: impl Fn(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('_');
    }
    name
}

/// A suffix that no variable of the rule has keeps the primed names apart from all others.
fn primed(rule: &Rule, variable: VariableId) -> String {
    let suffix = unused("_2".into(), |suffix| rule.variables.iter().any(|name| name.ends_with(suffix)));
    format!("{}{suffix}", rule.variables[variable])
}

fn application(name: &str, arguments: impl Iterator<Item = String>) -> String {
    let arguments: Vec<String> = arguments.collect();
    if arguments.is_empty() { name.into() } else { format!("{name}({})", arguments.join(",")) }
}

struct Printer<'p> {
    program: &'p Program,
    variables: &'p [String],
}

impl Printer<'_> {
    fn value(&self, value: Value) -> String {
        match self.program.values.as_symbol(value) {
            Some(name) if is_plain_symbol(name) => name.into(),
            Some(name) => {
                format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
            }
            None => self.program.values.as_integer(value).unwrap_or_default().to_string(),
        }
    }

    fn term(&self, term: &Term) -> String {
        let operand = |term: &Term| match self.term(term) {
            text if text.starts_with('-') || text.contains(' ') => format!("({text})"),
            text => text,
        };
        match term {
            Term::Value(value) => self.value(*value),
            Term::Variable(variable) => self.variables[*variable].clone(),
            Term::Wildcard => "_".into(),
            Term::Unary(UnaryOp::Negate, inner, _) => format!("-{}", operand(inner)),
            Term::Unary(UnaryOp::Abs, inner, _) => format!("abs({})", self.term(inner)),
            Term::Binary(op, operands, _) => {
                let infix = match op {
                    BinaryOp::Min => return application("min", operands.iter().map(|term| self.term(term))),
                    BinaryOp::Max => return application("max", operands.iter().map(|term| self.term(term))),
                    BinaryOp::Add => "+",
                    BinaryOp::Subtract => "-",
                    BinaryOp::Multiply => "*",
                    BinaryOp::Divide => "/",
                    BinaryOp::Modulo => "mod",
                    BinaryOp::Power => "^",
                };
                format!("{} {infix} {}", operand(&operands[0]), operand(&operands[1]))
            }
        }
    }

    fn atom(&self, atom: &Atom) -> String {
        application(
            &self.program.predicates[atom.predicate].name,
            atom.arguments.iter().map(|term| self.term(term)),
        )
    }

    fn literal(&self, literal: &Literal) -> String {
        let (negated, text) = match literal {
            Literal::Atom { atom, negated } => (*negated, self.atom(atom)),
            Literal::Compare { left, op, right, negated } => {
                let sign = match op {
                    Comparison::Equal => "=",
                    Comparison::NotEqual => "!=",
                    Comparison::Less => "<",
                    Comparison::LessEqual => "<=",
                    Comparison::Greater => ">",
                    Comparison::GreaterEqual => ">=",
                };
                (*negated, format!("{} {sign} {}", self.term(left), self.term(right)))
            }
            Literal::Cardinality { .. } | Literal::Aggregate(_) => unreachable!("Choice Datalog has neither"),
        };
        if negated { format!("not {text}") } else { text }
    }
}
