//! Flat adjacency lists and strongly connected components, for predicates and for ground atoms alike.

mod groups;

pub use groups::{Groups, GroupsBuilder};

/// Strongly connected components, numbered so that no edge leads to a later one.
#[derive(Clone, Debug)]
pub struct Components {
    /// Each node's component.
    pub of: Vec<u32>,
    /// Each component's nodes, ascending.
    pub members: Groups,
}

impl Components {
    /// Tarjan's algorithm, with its stack in an array so that a long path takes no machine stack.
    pub fn new(successors: &Groups) -> Self {
        const NONE: u32 = u32::MAX;
        let nodes = successors.keys();
        let (mut of, mut number, mut low) = (vec![NONE; nodes], vec![NONE; nodes], vec![0; nodes]);
        let (mut open, mut path, mut visited, mut count) = (Vec::new(), Vec::new(), 0, 0);
        for root in 0..nodes {
            let mut entering = (number[root] == NONE).then_some(root);
            loop {
                if let Some(node) = entering.take() {
                    (number[node], low[node]) = (visited, visited);
                    visited += 1;
                    open.push(node);
                    path.push((node, successors.range(node)));
                }
                let Some((node, edges)) = path.last_mut() else { break };
                let node = *node;
                if let Some(edge) = edges.next() {
                    let next = successors.items()[edge as usize] as usize;
                    if number[next] == NONE {
                        entering = Some(next);
                    } else if of[next] == NONE {
                        low[node] = low[node].min(number[next]);
                    }
                    continue;
                }
                path.pop();
                if let Some(&(parent, _)) = path.last() {
                    low[parent] = low[parent].min(low[node]);
                }
                if low[node] == number[node] {
                    while let Some(member) = open.pop_if(|member| number[*member] >= number[node]) {
                        of[member] = count;
                    }
                    count += 1;
                }
            }
        }
        let pairs = of.iter().enumerate().map(|(node, &component)| (component as usize, node as u32));
        Self { members: Groups::new(count as usize, pairs), of }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn components(nodes: usize, edges: &[(usize, u32)]) -> Vec<Vec<u32>> {
        Components::new(&Groups::new(nodes, edges.iter().copied())).members.iter().map(Vec::from).collect()
    }

    #[test]
    fn a_component_comes_after_those_it_leads_to() {
        let edges = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 3), (5, 2), (5, 4)];
        assert_eq!(components(7, &edges), [vec![3, 4], vec![0, 1, 2], vec![5], vec![6]]);
    }

    #[test]
    fn a_long_cycle_is_one_component() {
        let edges: Vec<_> = (0..200_000).map(|node| (node, (node as u32 + 1) % 200_000)).collect();
        assert_eq!(components(200_000, &edges).len(), 1);
    }
}
