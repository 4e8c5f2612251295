//! The prefix sum on the device against a plain filter on the host.

use ash::vk;
use cull::{
    Aabb, Batch, DepthMode, Object, ObjectId, View, World,
    method_parts::{Packer, Packing, Selection, testing},
};
use glam::{Mat4, Vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use vk_core::{Buffer, Queue};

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
        let corner = Vec3::X * id as f32;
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
        let chosen: Vec<_> = buckets
            .iter()
            .map(|_| [random.random_bool(density), random.random_bool(0.3 * (1.0 - density))])
            .collect();
        let mut expected: Vec<_> = (0..)
            .zip(&chosen)
            .filter(|(_, it)| **it == [true, false])
            .map(|(id, _)| (buckets[id as usize], id))
            .collect();
        expected.sort_unstable();

        let mut packer = Packer::new(queue.device(), Packing { pack, readback: false }, 1).unwrap();
        let (mut batches, mut sets) = (Vec::new(), Vec::new());
        let stats = testing::run_frame(
            queue,
            &mut world,
            View::new(Mat4::IDENTITY, DepthMode::Forward),
            |pass| {
                for set in 0..2 {
                    let mut words = vec![0_u32; pass.world.words() as usize];
                    for id in (0..).zip(&chosen).filter_map(|(id, it)| it[set].then_some(id)) {
                        let slot = pass.world.slot_of(ObjectId(id)).unwrap();
                        words[slot as usize / 32] |= 1 << (slot % 32);
                    }
                    sets.push(Buffer::upload(
                        queue.device(),
                        "set",
                        &words,
                        vk::BufferUsageFlags::STORAGE_BUFFER,
                    )?);
                }
                let mut packer = packer.begin(pass)?;
                pass.end_setup();
                batches = packer.pack(pass, Selection::all(&sets[0]).without(&sets[1]))?;
                Ok(())
            },
        );
        assert!(
            drawn(queue, &batches) == expected,
            "{} objects, density {density}, pack {pack}",
            buckets.len()
        );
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
fn packing_past_a_million_objects() {
    let buckets: Vec<_> = (0..1_100_000).map(|id| u32::from(id % 11 == 0)).collect();
    vk_core::testing::validated(|queue| check(queue, &buckets, &[0.5]));
}
