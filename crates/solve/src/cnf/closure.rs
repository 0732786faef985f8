//! Horn rules as clauses: a body implies its head, a head needs a supporting rule, and support has no cycle.

use std::collections::BTreeMap;

use groundwork_slices::Meter;

use super::acyclic::{Arc, write_acyclic};
use super::writer::{Full, Writer};
use crate::rules::{RuleIndex, components};
use crate::{Origin, Theory, Var};

pub(super) async fn write_rules(out: &mut Writer<'_>, theory: &Theory, meter: &Meter) -> Result<(), Full> {
    if theory.rules().len() == 0 {
        return Ok(());
    }
    let index = RuleIndex::new(theory);
    let component = components(theory);
    let mut cycles = BTreeMap::<u32, (Origin, Vec<Arc>)>::new();
    let mut supports = Vec::new();
    for head in (0..theory.variables() as u32).map(Var) {
        let rules = index.defining(head).map(|rule| theory.rule(rule));
        let Some((.., first_origin)) = rules.clone().next() else { continue };
        // A rule that needs its own head derives nothing.
        let rules = rules.filter(|(_, body, _)| !body.contains(&head.positive()));
        let is_only_rule = rules.clone().count() == 1;
        supports.clear();
        for (_, body, origin) in rules {
            out.origin = origin;
            out.implied(Some(!head.positive()), body.iter().map(|&lit| !lit))?;
            let support = match body {
                _ if is_only_rule => head.positive(),
                [lit] if component[lit.var().index()] != component[head.index()] => {
                    supports.push(*lit);
                    continue;
                }
                _ => out.helper(),
            };
            supports.push(support);
            for &lit in body {
                out.clause(&[!support, lit])?;
                if component[lit.var().index()] == component[head.index()] {
                    let (_, arcs) = cycles.entry(component[head.index()]).or_insert((origin, Vec::new()));
                    arcs.push(Arc { from: lit.var(), to: head, present: support });
                }
            }
            out.account(meter).await;
        }
        if !is_only_rule {
            out.origin = first_origin;
            out.implied(Some(head.positive()), supports.iter().copied())?;
        }
    }
    for (origin, arcs) in cycles.into_values() {
        out.origin = origin;
        let room = 600_000usize.saturating_add(arcs.len().saturating_mul(100));
        write_acyclic(out, &arcs, room, meter).await?;
    }
    Ok(())
}
