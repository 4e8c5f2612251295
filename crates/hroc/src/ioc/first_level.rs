//! Where the descent starts.

use bvh::Forest;

use super::IocOptions;

/// The automatic range ends where a balanced tree has 2 to this power objects in a node.
const LEVELS_LEFT_BELOW: u32 = 7;

/// The nodes of the first level, and the leaves above it. Every leaf is under exactly one of them.
pub(super) fn first_level(forest: &Forest, options: &IocOptions) -> Vec<u32> {
    let leaves: u32 = forest.treelets().map(|it| it.leaf_count(it.root())).sum();
    let last = leaves.max(1).ilog2().saturating_sub(LEVELS_LEFT_BELOW);
    let automatic = last.saturating_sub(options.levels.saturating_sub(1));
    let first = options.first_level.unwrap_or(automatic);
    let mut level = Vec::new();
    for treelet in forest.treelets() {
        // Its root counts as lying where a balanced tree has nodes of its size.
        let share = leaves as f32 / treelet.leaf_count(treelet.root()) as f32;
        let mut open = vec![(treelet.root(), share.log2().round() as u32)];
        while let Some((node, depth)) = open.pop() {
            match treelet.children(node).filter(|_| depth < first) {
                Some([left, right]) => open.extend([(right, depth + 1), (left, depth + 1)]),
                None => level.push(node),
            }
        }
    }
    level
}

#[cfg(test)]
mod tests {
    use bvh::Aabb;
    use glam::Vec3;

    use super::*;

    fn row_of(count: u32) -> Forest {
        let mut forest = Forest::new(4096, u32::MAX, 1);
        for item in 0..count {
            let at = Vec3::X * 2.0 * item as f32;
            forest.insert(item, Aabb::new(at, at + 1.0));
        }
        forest.rebuild();
        forest
    }

    #[test]
    fn every_leaf_is_under_one_node() {
        for count in [0, 1, 2, 100, 10_000] {
            let forest = row_of(count);
            let subtree = |&node: &u32| {
                let treelet = forest.treelets().find(|it| it.range().contains(&node)).unwrap();
                (node..treelet.node(node).subtree_end(node))
                    .filter_map(|it| treelet.node(it).item())
            };
            for first in [None, Some(0), Some(5), Some(u32::MAX)] {
                let level = first_level(&forest, &IocOptions::default().first_level(first));
                let mut items: Vec<_> = level.iter().flat_map(subtree).collect();
                items.sort_unstable();
                assert!(items.into_iter().eq(0..count));
            }
        }
    }

    #[test]
    fn a_level_has_twice_the_nodes_of_the_one_above() {
        let tree = row_of(1024);
        for first in 0..6 {
            let options = IocOptions::default().first_level(Some(first));
            assert_eq!(first_level(&tree, &options).len(), 1 << first);
        }
    }
}
