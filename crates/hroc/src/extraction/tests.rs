//! Group extraction on the device against the definition on the host.

use bvh::Forest;
use cull::{
    Aabb, Culler, DepthMode, Object, ObjectId, Outputs, View, World,
    method_parts::{Worklist, testing},
};
use glam::{Mat4, Vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use shaders::cull::{BOXES_PER_INSTANCE, ListHead};
use vk_core::Queue;

use crate::{Filter, Hroc, Options};

/// The slots of the single groups, and the nodes of the others, both sorted.
type Frontier = (Vec<u32>, Vec<u32>);

/// The view is the box from (-1, -1, 0) to (1, 1, 1). A third of the objects lie left of it, and
/// none so near to its side that rounding could matter.
fn scattered(queue: &Queue, count: usize, random: &mut Pcg64) -> World {
    let object = |_| {
        let x =
            random.random_range(-0.9..0.9) - if random.random_bool(1.0 / 3.0) { 2.0 } else { 0.0 };
        let corner = Vec3::new(x, random.random_range(-0.9..0.9), random.random_range(0.1..0.9));
        Object::new(Aabb::new(corner, corner + 0.01), Default::default())
    };
    let mut world = World::new(queue.device(), (0..count).map(object)).unwrap();
    let mut culler = cull::NoCuller::new(queue.device()).unwrap();
    testing::run_frame(queue, &mut world, view(), &mut culler);
    world
}

/// A group is a node in the frustum that is not visible while its parent, if it has one, is. A node
/// is visible if an occluder lies below it.
fn by_definition(forest: &Forest, occluders: &[bool]) -> Frontier {
    let mut visible = vec![false; forest.node_count() as usize];
    let (mut single, mut inner) = Frontier::default();
    for treelet in forest.treelets() {
        for node in treelet.range().rev() {
            visible[node as usize] = match treelet.children(node) {
                Some(children) => children.iter().any(|&child| visible[child as usize]),
                None => occluders[treelet.node(node).item().unwrap() as usize],
            };
        }
        for (index, node) in treelet.range().zip(treelet.nodes()) {
            let parent_is_visible = index == treelet.root() || visible[node.parent as usize];
            if parent_is_visible && !visible[index as usize] && node.high[0] > -1.0 {
                match node.item() {
                    Some(slot) => single.push(slot),
                    None => inner.push(index),
                }
            }
        }
    }
    single.sort_unstable();
    (single, inner)
}

/// For each slot, whether its object is in view and was drawn by lot.
fn some_in_view(world: &World, density: f64, random: &mut Pcg64) -> Vec<bool> {
    let world = world.access().unwrap();
    let is_in_view = |slot| world.shown_in(slot).is_some_and(|it| it.bounds.max.x > -1.0);
    (0..world.slots()).map(|slot| is_in_view(slot) && random.random_bool(density)).collect()
}

/// A first frame shows the occluders alone, and the second has them as its history.
fn on_device(queue: &Queue, world: &mut World, options: Options, occluders: &[bool]) -> Frontier {
    let mut culler = Hroc::new(queue.device(), options.filter(Filter::Bounds)).unwrap();
    let access = world.access().unwrap();
    let is_other = |&id: &ObjectId| access.slot_of(id).is_some_and(|it| !occluders[it as usize]);
    let others: Vec<_> = (0..access.id_limit()).map(ObjectId).filter(is_other).collect();
    for hidden in [true, false] {
        others.iter().for_each(|&id| world.set_hidden(id, hidden).unwrap());
        testing::run_frame(queue, world, view(), &mut culler);
    }
    let tested = culler.inspection();
    let lists = tested.lists.unwrap();
    let sorted_items = |list: Worklist| {
        let head =
            testing::download::<ListHead>(queue, lists.heads.raw(), list.head_offset(), 1)[0];
        assert_eq!(head.draw.instance_count, head.count.div_ceil(BOXES_PER_INSTANCE));
        let (first, count) = (4 * u64::from(list.first), head.count as usize);
        let mut items = testing::download::<u32>(queue, lists.items.raw(), first, count);
        items.sort_unstable();
        items
    };
    (sorted_items(tested.objects[0]), sorted_items(tested.groups[0]))
}

fn view() -> (View, Outputs) {
    (View::new(Mat4::IDENTITY, DepthMode::Forward), Outputs::default())
}

fn check(queue: &Queue, count: usize, densities: &[f64]) {
    let random = &mut Pcg64::seed_from_u64(count as u64);
    let mut world = scattered(queue, count, random);
    for &density in densities {
        let occluders = some_in_view(&world, density, random);
        let found = on_device(queue, &mut world, Options::paper(), &occluders);
        assert!(
            found == by_definition(world.access().unwrap().forest(), &occluders),
            "{count} objects, density {density}"
        );
    }
}

#[test]
fn groups_are_the_frontier_below_the_occluders_ancestors() {
    vk_core::testing::validated(|queue| {
        for count in [1, 2, 3, 127, 129, 4096, 4097, 20_000] {
            check(queue, count, &[0.0, 0.01, 0.5, 1.0]);
        }
    });
}

#[test]
fn groups_past_a_million_objects() {
    vk_core::testing::validated(|queue| check(queue, 1_100_000, &[0.02]));
}

#[test]
fn split_groups_still_hold_every_candidate_once() {
    vk_core::testing::validated(|queue| {
        let random = &mut Pcg64::seed_from_u64(9);
        let mut world = scattered(queue, 9000, random);
        let occluders = some_in_view(&world, 0.002, random);
        let mut numbers_of_groups = Vec::new();
        for pixels in [1 << 28, 64, 1] {
            let (mut slots, inner) = on_device(
                queue,
                &mut world,
                Options::default().near_first(false).split_pixels(Some(pixels)),
                &occluders,
            );
            numbers_of_groups.push(slots.len() + inner.len());
            let treelets = world.access().unwrap().forest().treelets();
            let nodes: Vec<_> = treelets.flat_map(|it| it.nodes()).collect();
            let leaves_in_view = |range: std::ops::Range<u32>| {
                nodes[range.start as usize..range.end as usize]
                    .iter()
                    .filter(|node| node.high[0] > -1.0)
                    .filter_map(|node| node.item())
            };
            slots.extend(inner.iter().flat_map(|&group| {
                leaves_in_view(group..nodes[group as usize].subtree_end(group))
            }));
            let mut expected: Vec<_> = leaves_in_view(0..nodes.len() as u32)
                .filter(|&slot| !occluders[slot as usize])
                .collect();
            slots.sort_unstable();
            expected.sort_unstable();
            assert!(slots == expected, "at {pixels} pixels");
        }
        assert!(
            numbers_of_groups.is_sorted_by(|fewer, more| fewer < more),
            "{numbers_of_groups:?}"
        );
    });
}

#[test]
fn a_forest_of_tiny_half_vacant_treelets_fits_in_the_lists() {
    vk_core::testing::validated(|queue| {
        let mut world = World::new(queue.device(), []).unwrap();
        world.set_auto_rebuild(false);
        let mut flusher = cull::NoCuller::new(queue.device()).unwrap();
        for frame in 0..300_u16 {
            let corner = Vec3::new(f32::from(frame) / 400.0, 0.0, 0.5);
            let object = Object::new(Aabb::new(corner, corner + 0.01), Default::default());
            let [_, short_lived] = [object; 2].map(|it| world.insert(it).unwrap());
            testing::run_frame(queue, &mut world, view(), &mut flusher);
            world.remove(short_lived).unwrap();
        }
        let mut culler =
            Hroc::new(queue.device(), Options::paper().filter(Filter::Bounds)).unwrap();
        let elsewhere = View::new(Mat4::from_translation(Vec3::X * 9.0), DepthMode::Forward);
        testing::run_frame(queue, &mut world, (elsewhere, Outputs::default()), &mut culler);
        testing::run_frame(queue, &mut world, view(), &mut culler);
        let tested = culler.inspection();
        let room = tested.objects[0].first - tested.groups[0].first;
        let stats = culler.stats(0);
        assert_eq!((stats.counter("groups"), stats.drawn_objects), (Some(300), 300));
        assert!(room >= 300, "the list of groups has room for {room}");
    });
}
