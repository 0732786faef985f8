//! Clark's completion of the Horn rules: a head is true exactly when one of its bodies is. That is the
//! whole meaning of rules outside cycles; those on cycles also go to the unfounded-set check.

use groundwork_graph::Groups;
use groundwork_slices::Meter;

use super::normalise::Normalised;
use super::unfounded::{Loops, LoopsBuilder};
use crate::{Theory, Var, rules};

pub(super) async fn complete(theory: &Theory, out: &mut Normalised, meter: &Meter) -> Option<Loops> {
    if theory.rules().len() == 0 {
        return None;
    }
    let by_head =
        Groups::of(theory.variables(), theory.rules().zip(0u32..).map(|(rule, id)| (rule.0.index(), id)));
    meter.spend(theory.rules().len() as u64).await;
    let component = cyclic_components(theory);
    meter.spend(4 * theory.rules().len() as u64).await;
    let mut loops = LoopsBuilder::new(&component);
    let (mut usable, mut parts, mut supports) = (Vec::new(), Vec::new(), Vec::new());
    for (ids, head) in by_head.iter().zip((0..).map(Var)).filter(|(ids, _)| !ids.is_empty()) {
        let holds = head.positive();
        usable.clear();
        usable.extend(
            ids.iter()
                .map(|&rule| theory.rule(rule as usize).1)
                .filter(|body| !body.iter().any(|&lit| lit == holds || out.facts.is_false(lit))),
        );
        supports.clear();
        for &body in &usable {
            parts.clear();
            parts.extend(body.iter().filter(|&&lit| !out.facts.is_true(lit)));
            let body_holds = if let [only] = parts[..] {
                only
            } else {
                let whole = if usable.len() == 1 || parts.is_empty() { holds } else { out.new_literal() };
                out.define_conjunction(whole, &parts);
                whole
            };
            if body_holds != holds && !out.facts.is_true(holds) {
                out.add_clause(&[!body_holds, holds]);
            }
            supports.push(body_holds);
            loops.add_rule(head, body_holds, body);
            meter.spend(4 * body.len() as u64 + 1).await;
        }
        supports.push(!holds);
        supports.sort_unstable();
        supports.dedup();
        if supports.windows(2).all(|pair| pair[0] != !pair[1]) {
            out.add_clause(&supports);
        }
    }
    loops.finish()
}

/// For each variable on a cycle with others, a number that it shares with exactly those.
fn cyclic_components(theory: &Theory) -> Vec<Option<u32>> {
    let components = rules::components(theory);
    let mut sizes = vec![0u32; components.len()];
    components.iter().for_each(|&component| sizes[component as usize] += 1);
    components.into_iter().map(|component| (sizes[component as usize] > 1).then_some(component)).collect()
}
