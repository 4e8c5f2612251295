use formats::ReadOptions;
use glam::{Vec3, vec3};
use rand::{Rng, SeedableRng, seq::SliceRandom};
use rand_pcg::Pcg32;
use scene::Scene;
use serde_json::json;

use crate::{
    gltf::{F32, Gltf},
    support::*,
    terrain::Terrain,
};

fn soup(triangles: &[[Vec3; 3]]) -> Gltf {
    let mut gltf = Gltf::new();
    gltf.accessor("VEC3", F32, triangles.as_flattened());
    gltf
}

fn clustered(gltf: &Gltf, most: u32) -> Scene {
    gltf.model(&ReadOptions::default().cluster_triangles(most)).scene
}

fn shuffled_terrain(triangles: usize) -> Vec<[Vec3; 3]> {
    let mut triangles: Vec<_> = Terrain::new(triangles).triangles().collect();
    triangles.shuffle(&mut Pcg32::seed_from_u64(1));
    triangles
}

#[test]
fn clusters_keep_every_triangle_and_are_shared() {
    let source = shuffled_terrain(3000);
    let mut gltf = soup(&source);
    gltf.json["nodes"] =
        json!([{"mesh": 0, "children": [1]}, {"mesh": 0, "translation": [0, 9, 0]}]);
    for most in [0, 1, 7, 512] {
        let scene = clustered(&gltf, most);
        let raised = source.iter().map(|corners| corners.map(|at| at + Vec3::Y * 9.0));
        assert_triangles(&scene, source.iter().copied().chain(raised));
        assert_eq!((scene.primitives(), scene.instances().len()), (2, 2 * scene.meshes().len()));
        let largest = scene.meshes().iter().map(|mesh| mesh.index_count / 3).max().unwrap();
        assert!(if most == 0 { largest == 3000 } else { largest <= most });
    }
}

#[test]
fn a_shuffled_surface_gives_compact_welded_cache_friendly_clusters() {
    let gltf = soup(&shuffled_terrain(20_000));
    let scene = clustered(&gltf, 512);
    assert!(scene.meshes().len() < 80, "{}", scene.meshes().len());
    let ground: f32 = scene.meshes().iter().map(|mesh| mesh.bounds.size()).map(|s| s.x * s.z).sum();
    assert!(ground < 1.2 * 100.0 * 100.0, "{ground}");
    assert!(scene.vertices().len() < 13_000, "{}", scene.vertices().len());
    for mesh in scene.meshes() {
        let indices = &scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
        let count = indices.iter().fold(0, |next, &index| {
            assert!(index <= next, "vertices are in the order of first use");
            next.max(index + 1)
        });
        assert!(meshopt::analyze_vertex_cache(indices, count as usize, 16, 0, 0).atvr < 1.6);
    }
    assert_eq!(scene.indices(), clustered(&gltf, 512).indices());
}

#[test]
fn small_things_scattered_through_a_building_get_their_own_boxes() {
    let mut random = Pcg32::seed_from_u64(2);
    let switches = (0..30).flat_map(|_| {
        let place = Vec3::from([(); 3].map(|()| random.random_range(0.0..50.0)));
        Terrain::new(8).triangles().map(|t| t.map(|at| place + at * 0.02)).collect::<Vec<_>>()
    });
    let scene = clustered(&soup(&switches.collect::<Vec<_>>()), 512);
    assert_eq!(scene.meshes().len(), 30);
    assert!(scene.meshes().iter().all(|mesh| mesh.bounds.size().max_element() < 0.2));
}

#[test]
fn long_triangles_do_not_stretch_the_boxes_of_small_ones() {
    let mut source = shuffled_terrain(2000);
    for step in 0..10 {
        let (center, reach) = (vec3(3.0, 2.0, 3.0) * step as f32, Vec3::splat(200.0));
        source.push([center - reach, center + reach, center + reach + Vec3::X]);
    }
    let scene = clustered(&soup(&source), 512);
    let long = scene.meshes().iter().filter(|mesh| mesh.bounds.size().x > 100.0);
    assert_eq!(long.map(|mesh| mesh.index_count / 3).sum::<u32>(), 10);
}

#[test]
fn identical_and_empty_triangles_still_split_evenly() {
    for triangle in [TRIANGLE, [Vec3::ONE; 3]] {
        let scene = clustered(&soup(&[triangle; 1024]), 256);
        assert_eq!(
            scene.meshes().iter().map(|mesh| mesh.index_count).collect::<Vec<_>>(),
            [768; 4]
        );
    }
}

#[test]
fn blended_triangles_keep_the_order_of_the_file() {
    let source = shuffled_terrain(600);
    let mut gltf = soup(&source);
    gltf.json["materials"] = json!([{"alphaMode": "BLEND"}]);
    gltf.primitive()["material"] = 0.into();
    let scene = clustered(&gltf, 100);
    for instance in scene.instances() {
        let place = |found: [glam::DVec3; 3]| {
            source.iter().position(|corners| corners.map(Vec3::as_dvec3) == found).unwrap()
        };
        assert!(triangles_of(&scene, instance).into_iter().map(place).is_sorted());
    }
}
