//! The forest under arrivals, removals and motion.

use bvh::{Aabb, Forest, Node};
use glam::Vec3;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;

fn cube(at: Vec3) -> Aabb {
    Aabb::new(at, at + 1.0)
}

fn place(random: &mut Pcg64) -> Vec3 {
    Vec3::new(random.random_range(0.0..1000.0), 0.0, random.random_range(0.0..1000.0))
}

fn scattered(max_leaves: u32, count: u32, random: &mut Pcg64) -> (Forest, Vec<Vec3>) {
    let mut forest = Forest::new(max_leaves, u32::MAX, 1);
    let places: Vec<_> = (0..count).map(|_| place(random)).collect();
    (0..).zip(&places).for_each(|(item, &at)| forest.insert(item, cube(at)));
    forest.rebuild();
    (forest, places)
}

/// The sum of the nodes' areas, which is what rays pay for.
fn area(forest: &mut Forest) -> f32 {
    forest.refit();
    forest.treelets().flat_map(|it| it.nodes()).map(|node| node.bounds().surface_area()).sum()
}

fn leaves_planted(forest: &mut Forest, tidies: bool) -> usize {
    let planted = forest.settle(tidies).planted;
    planted.iter().map(|&index| forest.treelet(index).unwrap().nodes().len().div_ceil(2)).sum()
}

#[test]
fn a_copy_that_takes_only_the_changes_holds_each_item_in_one_leaf() {
    for (seed, count, node_limit) in [(0, 5, 9999), (1, 300, 600), (2, 12_000, u32::MAX)] {
        let random = &mut Pcg64::seed_from_u64(seed);
        let mut forest = Forest::new(64, node_limit, 1);
        let (mut is_in, mut links, mut build) = (vec![false; count], Vec::new(), 0);
        for frame in 0..400 {
            for _ in 0..random.random_range(0..=count / [2, 50, 50, 500][frame % 4]) {
                let item = random.random_range(0..count);
                let bounds = cube(if item % 3 == 0 { Vec3::ZERO } else { place(random) });
                match random.random_range(0..4) {
                    0 => (forest.remove(item as u32), is_in[item] = false).0,
                    1 => (forest.insert(item as u32, bounds), is_in[item] = true).0,
                    _ => drop(forest.move_to(item as u32, bounds)),
                }
            }
            let changes = forest.settle(frame % 100 < 90);
            let is_whole = std::mem::replace(&mut build, forest.build_id()) != build;
            links.resize(forest.node_count() as usize, Node::VACANT);
            let planted: Vec<_> = match is_whole {
                true => forest.treelets().collect(),
                false => changes.planted.iter().map(|&it| forest.treelet(it).unwrap()).collect(),
            };
            for treelet in planted {
                treelet.range().for_each(|at| links[at as usize] = treelet.node(at).link);
            }
            changes.vacated.iter().for_each(|&leaf| links[leaf as usize] = Node::VACANT);

            let mut found = vec![false; count];
            assert!(forest.node_count() <= node_limit);
            assert!(forest.roots().iter().copied().eq(forest.treelets().map(|it| it.root())));
            for (treelet, at) in forest.treelets().flat_map(|it| it.range().map(move |at| (it, at)))
            {
                assert_eq!(links[at as usize], treelet.node(at).link);
                assert!(treelet.leaf_count(at) <= 64);
                let children = treelet.children(at).into_iter().flatten();
                children.for_each(|child| assert_eq!(treelet.node(child).parent, at));
                if let Some(item) = treelet.node(at).item() {
                    assert_eq!(forest.leaf_of(item), Some(at));
                    found[item as usize] = true;
                }
            }
            assert!(found == is_in, "seed {seed}, frame {frame}");
        }
    }
}

#[test]
fn drifting_items_keep_a_good_tree_unless_tidying_is_off() {
    let worsening = |tidies| {
        let random = &mut Pcg64::seed_from_u64(3);
        let (mut forest, mut places) = scattered(4096, 8000, random);
        let speeds: Vec<_> = places.iter().map(|_| (place(random) - 500.0) / 250.0).collect();
        for _ in 0..200 {
            for (item, (at, speed)) in (0..).zip(places.iter_mut().zip(&speeds)) {
                *at += speed.with_y(0.0);
                forest.move_to(item, cube(*at));
            }
            forest.settle(tidies);
        }
        let worn = area(&mut forest);
        forest.rebuild();
        worn / area(&mut forest)
    };
    let (with, without) = (worsening(true), worsening(false));
    assert!(with < 2.0 && without > 20.0, "{with} and {without}");
}

#[test]
fn long_streaming_bounds_each_frames_work_the_roots_and_the_nodes() {
    const COUNT: u32 = 40_000;
    let random = &mut Pcg64::seed_from_u64(4);
    let (mut forest, _) = scattered(4096, COUNT, random);
    for frame in 0..600 {
        for _ in 0..200 {
            forest.insert(random.random_range(0..COUNT), cube(place(random)));
        }
        assert!(leaves_planted(&mut forest, true) < 8000, "frame {frame}");
        assert!(forest.roots().len() < 64, "{} roots in frame {frame}", forest.roots().len());
    }
    assert!(forest.node_count() < 3 * 2 * COUNT, "{} nodes", forest.node_count());
}

#[test]
fn a_few_moving_items_leave_the_others_alone_and_all_comes_to_rest() {
    let random = &mut Pcg64::seed_from_u64(5);
    let (mut forest, _) = scattered(256, 5000, random);
    let leaves = |forest: &Forest| (50..5000).map(|it| forest.leaf_of(it)).collect::<Vec<_>>();
    let before = leaves(&forest);
    for _ in 0..20 {
        (0..50).for_each(|item| _ = forest.move_to(item, cube(place(random))));
        assert_eq!(leaves_planted(&mut forest, true), 50);
    }
    assert_eq!(leaves(&forest), before);
    let later: Vec<_> = (0..1000).map(|_| leaves_planted(&mut forest, true)).collect();
    assert_eq!((later.iter().sum::<usize>(), later[400..].iter().sum::<usize>()), (50, 0));
}
