//! Clark's completion of the Horn rules: a head is true exactly when one of its bodies is. That is the
//! whole meaning of rules outside cycles; those on cycles also go to the unfounded-set check.

use groundwork_slices::Meter;

use super::normalise::Normalised;
use super::rows::Rows;
use super::unfounded::{Loops, LoopsBuilder};
use crate::{Lit, Theory, Var};

pub(super) async fn complete(theory: &Theory, out: &mut Normalised, meter: &Meter) -> Option<Loops> {
    if theory.rules().len() == 0 {
        return None;
    }
    let by_head =
        Rows::group(theory.variables(), theory.rules().zip(0u32..).map(|(rule, id)| (rule.0.index(), id)));
    meter.spend(theory.rules().len() as u64).await;
    let component = cyclic_components(theory, meter).await;
    let mut loops = LoopsBuilder::new(&component);
    let (mut usable, mut parts, mut supports) = (Vec::new(), Vec::new(), Vec::new());
    for (rules, head) in by_head.iter().zip((0..).map(Var)).filter(|(rules, _)| !rules.is_empty()) {
        let holds = head.positive();
        usable.clear();
        usable.extend(
            rules
                .iter()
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

/// For each variable on a cycle of positive dependencies, the number of its strongly connected component.
/// Tarjan's algorithm, with an explicit stack.
async fn cyclic_components(theory: &Theory, meter: &Meter) -> Vec<Option<u32>> {
    const FINISHED: u32 = u32::MAX;
    let edges = theory.rules().flat_map(|(head, body, _)| {
        body.iter().filter(|lit| lit.is_positive()).map(move |&lit: &Lit| (head.index(), lit.var()))
    });
    let graph = Rows::group(theory.variables(), edges);
    let mut component = vec![None; graph.len()];
    // The least height on `open` that a variable reaches, from 1; 0 before its visit.
    let mut low = vec![0; graph.len()];
    let (mut open, mut calls) = (Vec::new(), Vec::new());
    for root in 0..graph.len() {
        let mut entering = (low[root] == 0).then_some(root);
        loop {
            meter.spend(1).await;
            if let Some(node) = entering.take() {
                open.push(node);
                low[node] = open.len() as u32;
                calls.push((node, open.len(), graph.span(node)));
            }
            let Some((node, height, edges)) = calls.last_mut() else { break };
            if edges.start < edges.end {
                let next = graph.items()[edges.start].index();
                if low[next] == 0 {
                    entering = Some(next);
                } else {
                    low[*node] = low[*node].min(low[next]);
                    edges.start += 1;
                }
                continue;
            }
            if low[*node] as usize == *height {
                let cyclic = open.len() > *height;
                for member in open.drain(*height - 1..) {
                    low[member] = FINISHED;
                    component[member] = cyclic.then_some(*node as u32);
                }
            }
            calls.pop();
        }
    }
    component
}
