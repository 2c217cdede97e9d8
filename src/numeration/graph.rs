//! The strongly connected components of a graph.

pub(crate) struct Components {
    /// The nodes of each component. Edges lead only to the same or to an earlier one.
    pub(crate) members: Vec<Vec<usize>>,
    /// The component of each node.
    pub(crate) of: Vec<usize>,
}

/// Tarjan's algorithm, with a stack of its own in place of recursion.
pub(crate) fn components<I: Iterator<Item = usize>>(
    count: usize,
    targets: impl Fn(usize) -> I,
) -> Components {
    const NONE: usize = usize::MAX;
    let mut found = Components {
        members: Vec::new(),
        of: vec![NONE; count],
    };
    // The position of each node on `open`, and the least position that it can reach.
    let mut position = vec![NONE; count];
    let mut least = vec![NONE; count];
    let mut open = Vec::new();
    for root in 0..count {
        let mut path = Vec::new();
        let mut entering = (position[root] == NONE).then_some(root);
        loop {
            if let Some(node) = entering.take() {
                position[node] = open.len();
                least[node] = open.len();
                open.push(node);
                path.push((node, targets(node)));
            }
            let Some((node, rest)) = path.last_mut() else {
                break;
            };
            let node = *node;
            match rest.next() {
                Some(target) if position[target] == NONE => entering = Some(target),
                Some(target) if found.of[target] == NONE => {
                    least[node] = least[node].min(position[target])
                }
                Some(_) => {}
                None => {
                    path.pop();
                    if least[node] == position[node] {
                        let members = open.split_off(position[node]);
                        for &member in &members {
                            found.of[member] = found.members.len();
                        }
                        found.members.push(members);
                    } else if let Some(&(parent, _)) = path.last() {
                        least[parent] = least[parent].min(least[node]);
                    }
                }
            }
        }
    }
    found
}
