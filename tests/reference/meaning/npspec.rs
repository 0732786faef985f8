//! NP-SPEC: try every extension of the guessed predicates, and keep those from which `fail` does not follow.

use std::collections::BTreeSet;

use super::datalog::{Query, saturate, strata};
use super::terms::tuples;
use super::{Collector, Costs, OutOfReach, Reached, Relations, Tuple, atoms, data, product, written_values};
use crate::tree::{Domain, Head, Space, Statement, Value, rules};

pub(super) fn solve(program: &[Statement], collector: &mut Collector) -> Reached<()> {
    let (data, mut universe) = (data(program)?, written_values(program)?);
    let (mut guessed, mut choices) = (Vec::new(), Vec::new());
    for statement in program {
        if let Statement::Guess(written, name, space) = statement {
            let domain = domain(written, &data, &mut universe)?;
            guessed.push(*name);
            choices.push(extensions(&domain, *space, &mut universe)?);
        }
    }
    collector.show_by_default(guessed.iter().copied());
    let strata = strata(program, &universe);
    let others: Vec<_> = rules(program)
        .filter(|rule| rule.defines().is_none())
        .map(|rule| Query::new(rule, &universe))
        .collect();
    let guesses = product(choices)?;
    if guesses.len() > 1800 {
        return Err(OutOfReach);
    }
    'guesses: for guess in guesses {
        let mut relations = data.clone();
        relations.extend(guessed.iter().copied().zip(guess));
        for stratum in &strata {
            saturate(stratum, &mut relations, |at, relations| stratum[at].heads(relations))?;
        }
        let mut costs = Costs::new();
        for query in &others {
            let heads = query.heads(&relations)?;
            match query.rule.head {
                Head::Cost { maximize, .. } => costs.extend(heads.into_iter().map(|tuple| (maximize, tuple))),
                _ if heads.is_empty() => {}
                _ => continue 'guesses,
            }
        }
        collector.add(atoms(&relations), &costs);
    }
    Ok(())
}

fn domain(written: &Domain, data: &Relations, universe: &mut BTreeSet<Value>) -> Reached<BTreeSet<Tuple>> {
    Ok(match written {
        Domain::Relation(name) => data.get(name).cloned().unwrap_or_default(),
        Domain::Set(written) => {
            tuples(written)?.into_iter().inspect(|tuple| universe.extend(tuple)).collect()
        }
        Domain::Apply(sign, operands) => {
            let (left, right) =
                (domain(&operands[0], data, universe)?, domain(&operands[1], data, universe)?);
            match *sign {
                "+" => &left | &right,
                "*" => &left & &right,
                "-" => &left - &right,
                _ => product([left, right].map(Vec::from_iter))?.iter().map(|pair| pair.concat()).collect(),
            }
        }
    })
}

fn extensions(
    domain: &BTreeSet<Tuple>,
    space: Space,
    universe: &mut BTreeSet<Value>,
) -> Reached<Vec<BTreeSet<Tuple>>> {
    let range = match space {
        Space::Subset => {
            let subsets = product(domain.iter().map(|tuple| vec![None, Some(tuple.clone())]))?;
            return Ok(subsets.into_iter().map(|subset| subset.into_iter().flatten().collect()).collect());
        }
        Space::Permutation => 1..=domain.len() as i64,
        Space::Partition(parts) => {
            universe.insert(Value::Integer(parts));
            0..=parts - 1
        }
        Space::IntFunc(low, high) => low..=high,
    };
    let range: Vec<Value> = range.map(Value::Integer).collect();
    universe.extend(&range);
    let mut functions = product(domain.iter().map(|_| range.clone()))?;
    if matches!(space, Space::Permutation) {
        functions.retain(|places| range.iter().all(|place| places.contains(place)));
    }
    let graph = |results: Vec<Value>| {
        domain.iter().zip(results).map(|(tuple, result)| [&tuple[..], &[result]].concat()).collect()
    };
    Ok(functions.into_iter().map(graph).collect())
}
