//! The hierarchy on the device against a model on the host, while everything changes.

use ash::vk;
use bvh::Node;
use bytemuck::Pod;
use cull::{Aabb, DeviceBounds, Error, Object, ObjectId, World, method_parts::testing};
use glam::Vec3;
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use shaders::cull::{NO_OBJECT, Record, Shape};
use vk_core::{Buffer, Queue, Resource};

const EVERYWHERE: Aabb = Aabb::from_corners([-1e15; 3], [1e15; 3]);

fn any_box(random: &mut Pcg64) -> Aabb {
    let [corner, size] = [100.0, 2.0].map(|scale| Vec3::from_array(random.random()) * scale);
    Aabb::new(corner, corner + size)
}

fn world_of(queue: &Queue, count: usize, random: &mut Pcg64) -> World {
    let object = |_| Object::new(any_box(random), Default::default());
    World::new(queue.device(), (0..count).map(object)).unwrap()
}

fn flush(queue: &Queue, world: &mut World) {
    // SAFETY: nothing else is in flight, and the world outlives the wait.
    unsafe { queue.run(|recorder| world.flush(recorder.raw(), 0)) }.unwrap();
}

fn download<T: Pod>(queue: &Queue, resource: Resource, count: u32) -> Vec<T> {
    let Resource::Buffer(buffer) = resource else { panic!("{resource:?} is no buffer") };
    testing::download(queue, buffer, 0, count as usize)
}

/// Asserts that the device has just these boxes, by id, each in one leaf and in all its ancestors.
/// Returns the sum of the areas of the inner nodes with a shown object below them.
fn check(queue: &Queue, world: &World, expected: &[Option<Aabb>]) -> f32 {
    let world = world.access().unwrap();
    let nodes: Vec<Node> = download(queue, world.nodes(), world.node_count());
    let records: Vec<Record> = download(queue, world.records(), world.slots());
    let shapes: Vec<Shape> = download(queue, world.shapes(), world.slots());
    let (mut found, mut area) = (vec![None; expected.len()], 0.0);
    let mut tightest = vec![Aabb::EMPTY; nodes.len()];
    for root in download::<u32>(queue, world.roots(), world.root_count()) {
        assert_eq!(nodes[root as usize].parent, Node::NO_PARENT);
        for index in (root..nodes[root as usize].subtree_end(root)).rev() {
            let node = nodes[index as usize];
            if let Some(slot) = node.item() {
                let (record, shape) = (records[slot as usize], shapes[slot as usize]);
                let bounds = Aabb::from_corners(record.low, record.high);
                assert_eq!((record.leaf, node.bounds()), (index, bounds));
                assert_eq!(found[record.object as usize].replace(bounds), None);
                assert_eq!(shape.center, bounds.center().to_array());
                assert!((Vec3::from(shape.half_size) * 2.0).cmpge(bounds.size() * 0.999).all());
                tightest[index as usize] = bounds;
            }
            let below = tightest[index as usize];
            assert!(
                node.bounds().is_valid() && node.bounds().contains(&below),
                "{index}: {node:?} around {below:?}"
            );
            if below != Aabb::EMPTY && !node.is_leaf() {
                area += node.bounds().surface_area();
            }
            if let Some(above) = tightest.get_mut(node.parent as usize) {
                *above = above.union(below);
            }
        }
    }
    assert!(found == expected, "the leaves hold other boxes");
    let shown = records.iter().filter(|it| it.object != NO_OBJECT).count();
    assert_eq!(shown, expected.iter().flatten().count());
    area
}

fn boxes_buffer(queue: &Queue, boxes: &[Aabb]) -> Buffer {
    let padded: Vec<_> = boxes.iter().map(|it| [it.max.extend(7.0), it.min.extend(7.0)]).collect();
    Buffer::upload(queue.device(), "boxes", &padded, vk::BufferUsageFlags::STORAGE_BUFFER).unwrap()
}

fn source(buffer: &Buffer, objects: std::ops::Range<u32>) -> DeviceBounds {
    DeviceBounds::new(buffer.raw(), objects).layout(32, 16, 0)
}

fn change(world: &mut World, hidden: &mut [bool], random: &mut Pcg64) {
    let id = ObjectId(random.random_range(0..hidden.len() as u32));
    let (bounds, bucket) = (any_box(random), random.random_range(0..4));
    match (world.get(id), random.random_range(0..8)) {
        (None, _) => {
            let object = Object::new(bounds, Default::default()).bucket(bucket);
            hidden[world.insert(object.occludes(bucket > 0)).unwrap().0 as usize] = false;
        }
        (_, 0) => world.remove(id).unwrap(),
        (_, 1) => world.set_bucket(id, bucket).unwrap(),
        (_, 2) => {
            hidden[id.0 as usize] = bucket == 0;
            world.set_hidden(id, bucket == 0).unwrap();
        }
        _ => world.set_bounds(id, bounds).unwrap(),
    }
}

#[test]
fn the_device_has_every_box_after_any_changes() {
    vk_core::testing::validated(|queue| {
        for (first, most, frames) in [(0, 3, 100), (40, 300, 200), (5000, 12_000, 40)] {
            let random = &mut Pcg64::seed_from_u64(most.into());
            let (mut world, mut hidden) =
                (world_of(queue, first, random), vec![false; most as usize]);
            for frame in 0..frames {
                let changes = random.random_range(0..=most / [1, 20, 20, 100][frame % 4]);
                (0..changes).for_each(|_| change(&mut world, &mut hidden, random));
                let driven =
                    if frame % 20 < 12 { most / 3..most / 2 + frame as u32 % 3 } else { 0..0 };
                let boxes: Vec<_> = driven.clone().map(|_| any_box(random)).collect();
                let buffer = boxes_buffer(queue, &boxes);
                // SAFETY: the buffer outlives the flush, and the next frame names another.
                unsafe { world.set_device_bounds(&[source(&buffer, driven.clone())]) }.unwrap();
                world.set_auto_rebuild(frame % 50 < 40);
                if frame % 31 == 30 {
                    world.rebuild();
                }
                flush(queue, &mut world);
                let expected = |id: u32| {
                    let object = world.get(ObjectId(id)).filter(|_| !hidden[id as usize])?;
                    let on_device =
                        id.checked_sub(driven.start).and_then(|it| boxes.get(it as usize));
                    Some(*on_device.unwrap_or(&object.bounds))
                };
                check(queue, &world, &(0..most).map(expected).collect::<Vec<_>>());
            }
        }
    });
}

#[test]
fn a_bad_box_from_the_device_is_everywhere_and_leaves_no_trace() {
    vk_core::testing::validated(|queue| {
        let random = &mut Pcg64::seed_from_u64(1);
        let mut world = world_of(queue, 50, random);
        world.set_auto_rebuild(false);
        let good: Vec<_> = (0..50).map(|id| world.get(ObjectId(id)).map(|it| it.bounds)).collect();
        flush(queue, &mut world);
        let area = check(queue, &world, &good);

        let (mut boxes, mut expected): (Vec<_>, _) =
            (good.iter().flatten().copied().collect(), good.clone());
        for (id, low, high) in
            [(3, f32::NAN, 1.0), (9, 0.0, f32::INFINITY), (20, 2.0, 1.0), (31, -1e16, 0.0)]
        {
            boxes[id] = Aabb::from_corners([0.0, low, 0.0], [1.0, high, 1.0]);
            expected[id] = Some(EVERYWHERE);
        }
        expected[49] = Some(EVERYWHERE);
        let too_short = boxes_buffer(queue, &boxes[..49]);
        // SAFETY: the buffer outlives the flushes.
        unsafe { world.set_device_bounds(&[source(&too_short, 0..1000)]) }.unwrap();
        flush(queue, &mut world);
        check(queue, &world, &expected);

        // SAFETY: there is no buffer.
        unsafe { world.set_device_bounds(&[]) }.unwrap();
        flush(queue, &mut world);
        assert_eq!(check(queue, &world, &good), area);
    });
}

#[test]
fn auto_rebuild_follows_boxes_that_only_the_device_has() {
    vk_core::testing::validated(|queue| {
        let area_with = |is_on| {
            let random = &mut Pcg64::seed_from_u64(2);
            let mut world = world_of(queue, 2000, random);
            let boxes: Vec<_> = (0..2000).map(|_| any_box(random)).collect();
            let buffer = boxes_buffer(queue, &boxes);
            world.set_auto_rebuild(is_on);
            // SAFETY: the buffer outlives the flushes.
            unsafe { world.set_device_bounds(&[source(&buffer, 0..2000)]) }.unwrap();
            (0..5).for_each(|_| flush(queue, &mut world));
            let expected: Vec<_> = boxes.into_iter().map(Some).collect();
            let worn = check(queue, &world, &expected);
            world.rebuild();
            flush(queue, &mut world);
            worn / check(queue, &world, &expected)
        };
        let (on, off) = (area_with(true), area_with(false));
        assert!(on < 1.1 && off > 5.0, "{on} and {off}");
    });
}

#[test]
fn many_bounds_change_together_or_not_at_all() {
    vk_core::testing::validated(|queue| {
        let random = &mut Pcg64::seed_from_u64(3);
        let mut world = world_of(queue, 2, random);
        let (before, new) = (world.get(ObjectId(0)).unwrap().bounds, any_box(random));
        for (last, error) in [
            ((ObjectId(1), Aabb::EMPTY), Error::BadBounds(1)),
            ((ObjectId(2), new), Error::NoSuchObject(2)),
        ] {
            assert_eq!(world.set_many_bounds([(ObjectId(0), new), last]), Err(error));
            assert_eq!(world.get(ObjectId(0)).unwrap().bounds, before);
        }
        world.set_many_bounds([(ObjectId(1), before), (ObjectId(0), new)]).unwrap();
        flush(queue, &mut world);
        check(queue, &world, &[Some(new), Some(before)]);
    });
}

#[test]
fn a_still_world_takes_at_most_200_bytes_an_object() {
    vk_core::testing::validated(|queue| {
        let mut world = world_of(queue, 10_000, &mut Pcg64::seed_from_u64(4));
        flush(queue, &mut world);
        assert!((160..=200).contains(&(world.bytes() / 10_000)), "{}", world.bytes());
    });
}
