//! Any PS+: e-atoms, cardinality atoms on either side, Horn rules, declarations and `Select`.

use super::{Generator, Predicate};
use crate::tree::{Head, Literal, Name, Statement, Term, holds, int, rule};

const DATA: [Predicate; 3] = [("c", 1), ("d", 1), ("e", 2)];

pub(crate) fn psplus(g: &mut Generator) {
    let has_symbols = g.percent(25);
    g.fill_pool(3, has_symbols);
    g.add_constant(true);
    DATA.into_iter().for_each(|predicate| _ = g.add_data(predicate, 1 + 2 * predicate.1));
    let mut free = vec![("p", g.pick(&[1, 1, 2, 2]))];
    free.extend(g.percent(60).then(|| ("q", g.pick(&[0, 1, 1]))));
    free.iter().for_each(|&predicate| restrict(g, predicate));
    let mut horn: Vec<Predicate> = Vec::new();
    for name in ["h", "r"] {
        horn.extend(g.percent(35).then(|| (name, g.pick(&[0, 1, 1, 1, 2]))));
    }
    let program = [&free[..], &horn].concat();
    let all = [&DATA[..], &program, &program].concat();
    horn.iter().for_each(|&head| define(g, head, &all));
    if g.percent(20) {
        let declaration = Statement::Var(g.pick(&["c", "d"]), g.pick(&["X", "Y", "L"]));
        g.program.push(declaration);
    }
    g.several(1, 3, |g| if g.percent(8) { select(g, &program) } else { clause(g, &all, &program) });
    g.add_objectives(|g| antecedent(g, 1, &all, &program));
    // In PS+ only a predicate that occurs can be shown.
    let occurs = |g: &Generator, name| {
        crate::tree::rules(&g.program)
            .flat_map(|rule| rule.literals())
            .flat_map(Literal::atoms)
            .any(|atom| atom.name == name)
    };
    let showable: Vec<_> = all.iter().copied().filter(|&(name, _)| name == "d" || occurs(g, name)).collect();
    g.add_show(&showable);
}

fn declare(g: &mut Generator, (name, arity): Predicate) {
    let types = g.several(arity, arity, |g| g.pick(&["c", "d"]));
    g.program.push(Statement::Pred(name, types));
}

/// By a declaration, by typing clauses of several shapes, or not at all.
fn restrict(g: &mut Generator, (name, arity): Predicate) {
    let arguments: Vec<Term> = ["A", "B"][..arity].iter().map(|&name| Term::Variable(name)).collect();
    let add = |g: &mut Generator, consequent| {
        g.program.push(rule(Head::Either(consequent), vec![holds(name, arguments.clone())]))
    };
    match g.random.u8(..10) {
        0..3 => declare(g, (name, arity)),
        3 | 4 if arity == 2 => add(g, vec![holds("e", arguments.iter().cloned())]),
        3..9 => {
            for argument in &arguments {
                let mut member = |g: &mut Generator| match g.random.u8(..10) {
                    0 => holds("e", [Term::Any, argument.clone()]),
                    1 => holds("d", [argument.clone() + int(1)]),
                    2 => Literal::Compare(argument.clone(), "<=", g.value()),
                    _ => holds(g.pick(&["c", "d"]), [argument.clone()]),
                };
                let most = 1 + usize::from(g.percent(25));
                let consequent = g.several(1, most, &mut member);
                add(g, consequent);
            }
        }
        _ => {}
    }
}

fn define(g: &mut Generator, head: Predicate, all: &[Predicate]) {
    if g.percent(30) {
        let fact = g.several(head.1, head.1, Generator::value);
        g.program.push(Statement::Data(head.0, vec![fact]));
    }
    if g.percent(15) {
        declare(g, head);
    }
    g.several(1, 3, |g| {
        g.bound.clear();
        let mut body = g.several(1, 3, |g| Literal::Atom(g.binding_atom(all, 3)));
        body.extend(g.percent(25).then(|| g.comparison()));
        body.extend(g.percent(8).then(|| !Literal::Atom(g.testing_atom(&DATA))));
        let head = g.atom(head, |g| if g.percent(5) { g.fresh() } else { g.expression(15) });
        g.add_rule(Head::Atom(head), body);
    });
}

fn antecedent(g: &mut Generator, least: usize, all: &[Predicate], program: &[Predicate]) -> Vec<Literal> {
    g.bound.clear();
    g.several(least, 3, |g| literal(g, all, program, 3))
}

fn clause(g: &mut Generator, all: &[Predicate], program: &[Predicate]) {
    let least = usize::from(g.percent(80));
    let body = antecedent(g, least, all, program);
    let most_variables = if g.percent(15) { 3 } else { 0 };
    let consequent =
        g.several(usize::from(body.len() < 2), 2, |g| literal(g, program, program, most_variables));
    g.add_rule(Head::Either(consequent), body);
}

fn literal(
    g: &mut Generator,
    predicates: &[Predicate],
    program: &[Predicate],
    most_variables: usize,
) -> Literal {
    match g.random.u8(..100) {
        0..15 if !g.bound.is_empty() => g.comparison(),
        15..35 => cardinality(g, program),
        35..40 => !Literal::Atom(g.testing_atom(predicates)),
        _ => Literal::Atom(g.binding_atom(predicates, most_variables)),
    }
}

fn bound(g: &mut Generator) -> Term {
    if g.percent(75) { int(g.pick(&[0, 1, 1, 1, 2, 2])) } else { g.operand(1) }
}

fn cardinality(g: &mut Generator, program: &[Predicate]) -> Literal {
    let sides = g.random.u8(1..=3);
    let (lower, upper) = ((sides & 1 != 0).then(|| bound(g)), (sides & 2 != 0).then(|| bound(g)));
    let most = 1 + usize::from(g.percent(40));
    let elements = g.several(1, most, |g| {
        let (outer, locals) = (g.bound.len(), g.pick(&[&[][..], &["L"], &["L"], &["L"], &["L", "M"]]));
        let mut conditions: Vec<_> = locals.iter().map(|local| condition(g, local)).collect();
        // Twice, so that the atom mostly uses them.
        g.bound.extend(locals.repeat(2));
        conditions.extend(g.percent(20).then(|| g.comparison()));
        conditions.extend(g.percent(8).then(|| !Literal::Atom(g.testing_atom(&DATA))));
        let counted = if g.percent(6) { &DATA[..] } else { program };
        let atom = g.testing_atom(counted);
        g.bound.truncate(outer);
        (atom, conditions)
    });
    Literal::Cardinality { lower, upper, elements }
}

fn condition(g: &mut Generator, local: Name) -> Literal {
    let local = Term::Variable(local);
    match g.random.u8(..12) {
        0 => holds("d", [local + int(1)]),
        1 => holds("e", [local, Term::Any]),
        2..5 => holds("e", [g.old(), local]),
        _ => holds(g.pick(&["c", "d"]), [local]),
    }
}

fn select(g: &mut Generator, program: &[Predicate]) {
    g.bound.clear();
    let body = g.several(0, 1, |g| Literal::Atom(g.binding_atom(&DATA, 2)));
    let (lower, upper, conditions) = (Some(bound(g)), Some(bound(g)), vec![condition(g, "L")]);
    g.bound.extend(["L", "L"]);
    let set = Literal::Cardinality { lower, upper, elements: vec![(g.testing_atom(program), conditions)] };
    g.add_rule(Head::Select(Box::new(set), vec!["L"]), body);
}
