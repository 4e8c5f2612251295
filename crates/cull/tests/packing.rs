//! The prefix sum on the device against a plain filter on the host.

use ash::vk;
use cull::{
    Aabb, Batch, Culler, DepthMode, FrustumCuller, Object, ObjectId, Outputs, View, World,
    method_parts::testing,
};
use glam::{Mat4, Vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use vk_core::Queue;

/// So many that a few objects together overflow 32 bits.
const TRIANGLES: u32 = 1_000_000_000;

fn world(queue: &Queue, buckets: &[u32]) -> World {
    let object = |(id, &bucket): (u32, &u32)| {
        let draw = vk::DrawIndexedIndirectCommand {
            index_count: 3 * TRIANGLES,
            instance_count: 1,
            first_instance: id,
            ..Default::default()
        };
        let corner = Vec3::new(id as f32 * 1e-7, 0.0, 0.5);
        Object::new(Aabb::new(corner, corner), draw).bucket(bucket)
    };
    World::new(queue.device(), (0..).zip(buckets).map(object)).unwrap()
}

/// The bucket and id of each command that draws something, in order.
fn drawn(queue: &Queue, batches: &[Batch]) -> Vec<(u32, u32)> {
    let of_batch = |batch: &Batch| {
        let count = batch.count.map_or(batch.max_count, |(buffer, at)| {
            testing::download::<u32>(queue, buffer, at, 1)[0]
        });
        assert!(count <= batch.max_count);
        let commands =
            testing::download::<[u32; 5]>(queue, batch.buffer, batch.offset, count as usize);
        assert!(
            batch.count.is_none() || commands.iter().all(|command| command[1] == 1),
            "a packed list has no gaps"
        );
        commands
            .into_iter()
            .filter(|command| command[1] == 1)
            .map(|command| (batch.bucket, command[4]))
            .collect::<Vec<_>>()
    };
    batches.iter().flat_map(of_batch).collect()
}

fn check(queue: &Queue, buckets: &[u32], densities: &[f64]) {
    let (mut world, random) =
        (world(queue, buckets), &mut Pcg64::seed_from_u64(buckets.len() as u64));
    for (pack, &density) in
        [true, false].into_iter().flat_map(|pack| densities.iter().map(move |it| (pack, it)))
    {
        let mut expected = Vec::new();
        for (id, &bucket) in (0..).zip(buckets) {
            let is_shown = random.random_bool(density);
            world.set_hidden(ObjectId(id), !is_shown).unwrap();
            expected.extend(is_shown.then_some((bucket, id)));
        }
        let mut culler = FrustumCuller::with_packing(queue.device(), pack).unwrap();
        let view = View::new(Mat4::IDENTITY, DepthMode::Forward);
        let outputs = Outputs::default().ids(64).host_bits(true);
        let list = testing::run_frame(queue, &mut world, (view, outputs), &mut culler).remove(0);
        let what = format!("{} objects, density {density}, pack {pack}", buckets.len());

        let shown = culler.visibility(0).unwrap();
        assert!(shown.iter().map(|id| id.0).eq(expected.iter().map(|it| it.1)), "{what}");
        let slot_of = |id| world.access().unwrap().slot_of(ObjectId(id));
        expected.sort_by_cached_key(|&(bucket, id)| (bucket, slot_of(id)));
        assert!(drawn(queue, list.batches()) == expected, "{what}");
        let ids = list.ids().unwrap().whole;
        let words = testing::download::<u32>(queue, ids.buffer, ids.offset, 4 + expected.len());
        let length = expected.len() as u32;
        assert_eq!(words[..4], [length.div_ceil(64), 1, 1, length]);
        assert!(words[4..].iter().eq(expected.iter().map(|it| &it.1)), "{what}");
        let stats = culler.stats(0);
        let count = expected.len() as u64;
        assert_eq!(
            (stats.drawn_objects, stats.drawn_triangles),
            (count, count * u64::from(TRIANGLES))
        );
    }
}

#[test]
fn packing_keeps_order_across_words_workgroups_and_runs() {
    vk_core::testing::validated(|queue| {
        // A word holds 32 objects, a short run 1,024, a workgroup 4,096 and a long run 32,768.
        for count in [0, 1, 32, 33, 1024, 1025, 4096, 4097, 32_768, 32_769] {
            check(queue, &vec![0; count], &[0.0, 0.3, 1.0]);
        }
        let random = &mut Pcg64::seed_from_u64(1);
        let uneven: Vec<_> =
            (0..40_000).map(|_| 7 * random.random_range(1..4096_u32).ilog2()).collect();
        check(queue, &uneven, &[0.01, 0.9]);
    });
}

#[test]
fn a_driver_that_loops_over_draws_does_without_an_engine_that_submits() {
    let like_metal = |adapter: &mut vk_core::Adapter| adapter.quirks.loops_over_draws = true;
    vk_core::testing::validated_with(like_metal, |queue| check(queue, &[0; 100], &[0.3]));
}

#[test]
fn ids_are_refused_just_if_they_could_pass_the_limit_on_workgroups() {
    const OBJECTS: u32 = 1 << 16;
    vk_core::testing::validated(|queue| {
        let mut world = world(queue, &vec![0; OBJECTS as usize]);
        let mut culler = FrustumCuller::new(queue.device()).unwrap();
        let view = View::new(Mat4::IDENTITY, DepthMode::Forward);
        testing::run_frame(queue, &mut world, (view, Outputs::default().ids(2)), &mut culler);

        let depth = cull::DepthImage::new(
            Default::default(),
            Default::default(),
            vk::Format::D16_UNORM,
            [8; 2],
        );
        let frame = cull::Frame::new(0, view, depth).outputs(Outputs::default().ids(1));
        // SAFETY: the last frame has finished, and no step is recorded.
        let refusal = unsafe { culler.steps(&world, &frame) }.err();
        let is_too_many = OBJECTS > queue.device().limits().max_compute_work_group_count[0];
        assert_eq!(refusal.is_some_and(|it| it.to_string().contains("workgroups")), is_too_many);
    });
}

#[test]
fn packing_past_a_million_objects() {
    let buckets: Vec<_> = (0..1_100_000).map(|id| u32::from(id % 11 == 0)).collect();
    vk_core::testing::validated(|queue| check(queue, &buckets, &[0.5]));
}
