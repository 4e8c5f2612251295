//! Where the descent starts.

use bvh::Bvh;
use shaders::cull::MAX_GROUP_LEAVES;

use super::IocOptions;

/// The automatic range ends where a balanced tree has 2 to this power objects in a node.
const LEVELS_LEFT_BELOW: u32 = 7;

/// The nodes of the first level, and the leaves above it. Every leaf is under exactly one of them.
pub(super) fn first_level(tree: &Bvh, options: &IocOptions) -> Vec<u32> {
    if tree.nodes().is_empty() {
        return Vec::new();
    }
    let last = tree.leaf_count(0).ilog2().saturating_sub(LEVELS_LEFT_BELOW);
    let automatic = last.saturating_sub(options.levels.saturating_sub(1));
    let first = options.first_level.unwrap_or(automatic);
    let (mut level, mut open) = (Vec::new(), vec![(0, 0)]);
    while let Some((node, depth)) = open.pop() {
        let splits = depth < first || tree.leaf_count(node) > MAX_GROUP_LEAVES;
        match tree.children(node).filter(|_| splits) {
            Some([left, right]) => open.extend([(right, depth + 1), (left, depth + 1)]),
            None => level.push(node),
        }
    }
    level
}

#[cfg(test)]
mod tests {
    use bvh::Aabb;
    use glam::Vec3;

    use super::*;

    fn row_of(count: u32) -> Bvh {
        let at = |index| Vec3::X * 2.0 * index as f32;
        let boxes: Vec<_> = (0..count).map(|it| Aabb::new(at(it), at(it) + 1.0)).collect();
        Bvh::build(&boxes).unwrap()
    }

    #[test]
    fn every_leaf_is_under_one_small_node() {
        for count in [0, 1, 2, 100, 10_000] {
            let tree = row_of(count);
            for first in [None, Some(0), Some(5), Some(u32::MAX)] {
                let level = first_level(&tree, &IocOptions::default().first_level(first));
                let sizes = level.iter().map(|&node| tree.leaf_count(node));
                assert_eq!(sizes.clone().sum::<u32>(), count);
                assert!(sizes.max() <= Some(MAX_GROUP_LEAVES));
                assert!(level.windows(2).all(|pair| tree.subtree_end(pair[0]) <= pair[1]));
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
