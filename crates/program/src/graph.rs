//! Strongly connected components, by Tarjan's algorithm without recursion.

/// The component of each node. An edge never leads to a component with a higher number.
pub fn components(successors: &[Vec<usize>]) -> Vec<usize> {
    const NONE: usize = usize::MAX;
    let mut component = vec![NONE; successors.len()];
    // The least position on `open` that a node is known to reach.
    let mut reach = vec![NONE; successors.len()];
    let (mut open, mut count) = (Vec::new(), 0);
    for root in 0..successors.len() {
        let mut next = Some(root).filter(|&root| reach[root] == NONE);
        let mut calls = Vec::new();
        loop {
            if let Some(node) = next.take() {
                reach[node] = open.len();
                calls.push((node, open.len(), 0));
                open.push(node);
            }
            let Some((node, position, edge)) = calls.last_mut() else { break };
            match successors[*node].get(*edge) {
                Some(&successor) if reach[successor] == NONE => next = Some(successor),
                Some(&successor) => {
                    *edge += 1;
                    if component[successor] == NONE {
                        reach[*node] = reach[*node].min(reach[successor]);
                    }
                }
                None => {
                    if reach[*node] == *position {
                        open.drain(*position..).for_each(|member| component[member] = count);
                        count += 1;
                    }
                    calls.pop();
                }
            }
        }
    }
    component
}
