//! A tree as source text, with the fewest parentheses and a random pick among equal spellings.

use fastrand::Rng;
use groundwork_protocol::Language;

use crate::tree::{Atom, Domain, Head, Literal, Name, Rule, Space, Statement, Term, Value};

pub(crate) fn print(program: &[Statement], language: Language, seed: u64) -> String {
    let mut printer = Printer { language, random: Rng::with_seed(seed) };
    printer.list(program, "\n", Printer::statement)
}

struct Printer {
    language: Language,
    random: Rng,
}

impl Printer {
    fn any(&mut self, spellings: &[Name]) -> Name {
        // Mostly the first, which is the one to read in a failure.
        if self.random.u8(..4) > 0 { spellings[0] } else { spellings[self.random.usize(..spellings.len())] }
    }

    fn list<T>(&mut self, items: &[T], separator: &str, each: fn(&mut Self, &T) -> String) -> String {
        items.iter().map(|item| each(self, item)).collect::<Vec<_>>().join(separator)
    }

    fn statement(&mut self, statement: &Statement) -> String {
        match statement {
            Statement::Constant { name, value, is_directive: true } => {
                format!("#const {name} = {}.", self.value(value))
            }
            Statement::Constant { name, value, .. } => format!("{name} = {};", self.value(value)),
            Statement::Data(name, tuples) if self.language == Language::NpSpec => {
                format!("{name} = {};", self.set(tuples))
            }
            Statement::Data(name, tuples) if tuples.is_empty() => format!("#data {name}."),
            Statement::Data(name, tuples) => {
                let facts =
                    tuples.iter().map(|tuple| self.atom(&Atom { name, arguments: tuple.clone() }) + ".");
                facts.collect::<Vec<_>>().join(" ")
            }
            Statement::Guess(domain, name, space) => {
                let domain = self.domain(domain, 0);
                match space {
                    Space::Subset => format!("Subset({domain}, {name})."),
                    Space::Permutation => format!("Permutation({domain}, {name})."),
                    Space::Partition(parts) => format!("Partition({domain}, {name}, {parts})."),
                    Space::IntFunc(low, high) => format!("IntFunc({domain}, {name}, {low}..{high})."),
                }
            }
            Statement::Rule(rule) => self.rule(rule),
            Statement::Pred(name, types) => format!("pred {name}({}).", types.join(",")),
            Statement::Var(domain, name) => format!("var {domain} {name}."),
            Statement::Show(names) => format!("#show {}.", names.join(", ")),
        }
    }

    fn set(&mut self, tuples: &[Vec<Term>]) -> String {
        let tuple = |printer: &mut Self, tuple: &Vec<Term>| match printer.terms(tuple) {
            text if tuple.len() == 1 && printer.random.bool() => text,
            text => format!("({text})"),
        };
        format!("{{{}}}", self.list(tuples, ", ", tuple))
    }

    fn domain(&mut self, domain: &Domain, context: u8) -> String {
        match domain {
            Domain::Relation(name) => name.to_string(),
            Domain::Set(tuples) => self.set(tuples),
            Domain::Apply(sign, operands) => {
                let level = if *sign == "><" { 3 } else { 1 + u8::from(*sign == "*") };
                let text = format!(
                    "{} {sign} {}",
                    self.domain(&operands[0], level),
                    self.domain(&operands[1], level + 1)
                );
                if level < context { format!("({text})") } else { text }
            }
        }
    }

    fn rule(&mut self, rule: &Rule) -> String {
        let body = self.conjunction(&rule.body);
        let arrow =
            self.any(if self.language == Language::NpSpec { &["<--", "←"] } else { &["<-", ":-", "←"] });
        match &rule.head {
            Head::Atom(head) if body.is_empty() && self.language == Language::NpSpec => self.atom(head) + ".",
            Head::Atom(head) => format!("{} {arrow} {body}.", self.atom(head)),
            Head::Either(_) if self.language == Language::NpSpec => format!("fail {arrow} {body}."),
            Head::Either(literals) => {
                let (or, arrow) = (self.any(&[" | ", " ∨ "]), self.any(&["->", "→"]));
                let body = if body.is_empty() { self.any(&["", "true", "⊤"]) } else { &body };
                match self.list(literals, or, Self::literal) {
                    none if none.is_empty() => format!("{body} {arrow} {}.", self.any(&["false", "", "⊥"])),
                    some if body.is_empty() && literals.len() > 1 => some + ".",
                    some => format!("{body} {arrow} {some}."),
                }
            }
            Head::Select(set, locals) => {
                let Literal::Cardinality { lower: Some(lower), upper: Some(upper), elements } = &**set else {
                    panic!("Select has both bounds");
                };
                let conditions = self.conjunction(&[&rule.body[..], &elements[0].1].concat());
                let bounds = self.terms(&[lower.clone(), upper.clone()]);
                format!("Select({bounds}, {}; {conditions}) {}.", locals.join(","), self.atom(&elements[0].0))
            }
            Head::Cost { maximize, terms } => {
                let (verb, colon) = (
                    if *maximize { "maximize" } else { "minimize" },
                    if body.is_empty() { "" } else { " : " },
                );
                format!("#{verb} {{ {}{colon}{body} }}.", self.terms(terms))
            }
        }
    }

    fn conjunction(&mut self, literals: &[Literal]) -> String {
        let and = self.any(&[", ", " ∧ "]);
        self.list(literals, and, Self::literal)
    }

    fn literal(&mut self, literal: &Literal) -> String {
        match literal {
            Literal::Atom(atom) => self.atom(atom),
            Literal::Not(inner) => {
                let not = self.any(if self.language == Language::NpSpec {
                    &["NOT ", "¬"]
                } else {
                    &["not ", "~", "¬"]
                });
                match self.literal(inner) {
                    text if matches!(**inner, Literal::Compare(..)) => format!("{not}({text})"),
                    text => format!("{not}{text}"),
                }
            }
            Literal::Compare(left, sign, right) => {
                let sign = match *sign {
                    "=" => self.any(&["=", "=="]),
                    "!=" => self.any(&["!=", "<>", "≠"]),
                    "<=" => self.any(&["<=", "≤"]),
                    other => other,
                };
                format!("{} {sign} {}", self.term(left, 0), self.term(right, 0))
            }
            Literal::Aggregate { function, atom, result, range } => {
                let range = range.map_or(String::new(), |(low, high)| format!(":{low}..{high}"));
                format!("{function}({}, {}{range})", self.atom(atom), self.term(result, 0))
            }
            Literal::Cardinality { lower, upper, elements } => {
                let [lower, upper] = [lower, upper].map(|bound| self.terms(bound.as_slice()));
                let elements = self.list(elements, " ; ", |printer, (atom, conditions)| {
                    let colon = if conditions.is_empty() { "" } else { " : " };
                    format!("{}{colon}{}", printer.atom(atom), printer.conjunction(conditions))
                });
                format!("{lower} {{ {elements} }} {upper}")
            }
            Literal::Choice { goal, from, to } => format!("{goal}(({}),({}))", from.join(","), to.join(",")),
        }
    }

    fn atom(&mut self, Atom { name, arguments }: &Atom) -> String {
        if arguments.is_empty() { name.to_string() } else { format!("{name}({})", self.terms(arguments)) }
    }

    fn terms(&mut self, terms: &[Term]) -> String {
        self.list(terms, ",", |printer, term| printer.term(term, 0))
    }

    fn value(&mut self, value: &Value) -> String {
        match value {
            Value::Integer(number) => number.to_string(),
            Value::Symbol(name) => format!("{0}{name}{0}", self.any(&["", "'", "\""])),
        }
    }

    /// Parenthesised if it binds less tightly than `context`.
    fn term(&mut self, term: &Term, context: u8) -> String {
        let (text, level) = match term {
            Term::Value(value) => (self.value(value), if *value < Value::Integer(0) { 3 } else { 5 }),
            Term::Constant(name, _) | Term::Variable(name) => (name.to_string(), 5),
            Term::Any => ("_".into(), 5),
            Term::Star => ("*".into(), 5),
            Term::Interval(low, high) => (format!("{low}..{high}"), 5),
            Term::Apply(name @ ("abs" | "min" | "max"), operands) => {
                (format!("{name}({})", self.terms(operands)), 5)
            }
            Term::Apply(sign, operands) => match (*sign, &operands[..]) {
                (_, [only]) => (format!("-{}", self.term(only, 3)), 3),
                ("^", _) => (format!("{}^{}", self.term(&operands[0], 5), self.term(&operands[1], 4)), 4),
                _ => {
                    let level = if matches!(*sign, "+" | "-") { 1 } else { 2 };
                    (
                        format!(
                            "{} {sign} {}",
                            self.term(&operands[0], level),
                            self.term(&operands[1], level + 1)
                        ),
                        level,
                    )
                }
            },
        };
        if level < context { format!("({text})") } else { text }
    }
}
