//! What every generator promises.

use std::cell::Cell;

use glam::{Affine3A, Vec3};
use scene::{Generator, Scene};

/// Each generator with its objects at scale 1, and their mean triangle count.
const GENERATORS: [(Generator, usize, std::ops::Range<u64>); 6] = [
    (Generator::Village, 5_000, 500..2_000),
    (Generator::Factory, 40_000, 100..500),
    (Generator::City, 100_000, 180..210),
    (Generator::Satellites, 10_000, 1_000..2_000),
    (Generator::Field, 4_096, 200..1_000),
    (Generator::Office, 20_000, 200..600),
];

fn generate(generator: Generator, seed: u64, scale: f64) -> Scene {
    generator.generate(seed, scale, &|_, _| {}).unwrap()
}

#[test]
fn the_scale_multiplies_the_count_and_a_smaller_scene_is_the_start_of_a_larger() {
    for (generator, objects, triangles) in GENERATORS {
        let full = generate(generator, 1, 1.0);
        assert_eq!(full.instances().len(), objects);
        assert!(triangles.contains(&(full.triangles() / objects as u64)), "{generator:?}");
        for (scale, count) in [(1e-9, 1), (0.125, objects / 8), (2.0, objects * 2)] {
            let scaled = generate(generator, 1, scale);
            assert_eq!(scaled.instances().len(), count);
            assert!(scaled.vertices() == full.vertices() && scaled.indices() == full.indices());
            assert!(scaled.instances().iter().zip(full.instances()).all(|(a, b)| a == b));
        }
    }
}

#[test]
fn another_seed_gives_another_scene() {
    for (generator, ..) in GENERATORS {
        let [first, second] = [1, 2].map(|seed| generate(generator, seed, 0.02));
        assert!(first.instances() != second.instances() && first.vertices() != second.vertices());
    }
}

#[test]
fn no_object_is_placed_twice() {
    for (generator, objects, _) in GENERATORS {
        let scene = generate(generator, 1, 1.0);
        let places = scene
            .instances()
            .iter()
            .map(|it| (it.mesh, it.transform.to_cols_array().map(f32::to_bits)));
        assert_eq!(places.collect::<std::collections::HashSet<_>>().len(), objects);
    }
}

#[test]
fn a_bad_scale_is_refused() {
    for scale in [0.0, -1.0, f64::NAN, f64::INFINITY, 40.001] {
        let error =
            Generator::City.generate(1, scale, &|_, _| panic!("work was started")).unwrap_err();
        assert!(error.to_string().starts_with("the scale must be above 0 and at most 40 "));
    }
}

#[test]
fn progress_rises_to_the_total() {
    let latest = Cell::new(0);
    let report = |done, total| assert!(latest.replace(done) < done && total == 10_000);
    Generator::City.generate(1, 0.1, &report).unwrap();
    assert_eq!(latest.get(), 10_000);
}

#[test]
fn normals_agree_with_the_winding_and_nothing_is_mirrored() {
    for (generator, ..) in GENERATORS {
        let scene = generate(generator, 1, 0.1);
        for (number, mesh) in scene.meshes().iter().enumerate() {
            let indices =
                &scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
            for triangle in indices.as_chunks::<3>().0 {
                let corners =
                    triangle.map(|index| scene.vertices()[(mesh.first_vertex + index) as usize]);
                let [a, b, c] = corners.map(|corner| Vec3::from(corner.position));
                let normals = corners.map(|corner| Vec3::from_slice(&corner.normal.map(f32::from)));
                let facing = (b - a).cross(c - a).dot(normals.iter().sum());
                assert!(facing > 0.0, "{generator:?}, mesh {number}, at {a}");
            }
        }
        assert!(scene.instances().iter().all(|it| it.transform.matrix3.determinant() > 0.0));
    }
}

#[test]
fn a_twentieth_of_the_city_drives_forward_along_its_streets() {
    let scene = generate(Generator::City, 1, 0.2);
    let poses = |time| {
        let mut poses: Vec<(u32, Affine3A)> = Vec::new();
        scene.motion().unwrap().pose(time, &mut |index, pose| poses.push((index, pose)));
        poses
    };
    assert!((970..=1030).contains(&poses(0.0).len()), "{}", poses(0.0).len());
    assert!(
        poses(0.0).iter().all(|&(index, pose)| scene.instances()[index as usize].transform == pose)
    );
    for time in [-3.0, 0.0, 4.0, 9.0, 1e9] {
        for ((_, now), (_, soon)) in poses(time).into_iter().zip(poses(time + 0.1)) {
            let step = soon.translation - now.translation;
            assert!((0.6..1.4).contains(&step.length()) && step.normalize().dot(now.x_axis) > 0.98);
            // The middles of the streets are 64 m apart.
            let off_middle = ((now.translation + 32.0).rem_euclid([64.0; 3].into()) - 32.0).abs();
            let in_lane = [off_middle.x, off_middle.z].iter().any(|off| (1.8..3.5).contains(off));
            assert!(in_lane, "{}", now.translation);
        }
    }
}
