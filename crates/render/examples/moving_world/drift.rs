//! The groups that `hroc` tests while every object drifts its own way.

use cull::ObjectId;
use glam::{Affine3A, DVec3, Vec3, dvec3, vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use render::{Renderer, Settings, Shot};
use scene::{Camera, Material, MeshData, Scene, SceneBuilder, Vertex};
use vk_core::Queue;

use crate::Result;

const OBJECTS: usize = 8000;
const FRAMES: u32 = 200;
const SIDE: f32 = 900.0;
const SIZE: [u32; 2] = [480, 270];

/// Blocks that are 4 wide and 8 high.
fn town(places: impl Iterator<Item = Vec3>) -> Result<Scene> {
    let corner = |bits: u32| Vec3::from_array([0, 1, 2].map(|axis| (bits >> axis & 1) as f32));
    let vertex = |bits| Vertex::new(corner(bits) * vec3(4.0, 8.0, 4.0), Vec3::Y, [255; 4]);
    let faces =
        [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
    let indices = faces.iter().flat_map(|face| [0, 1, 2, 0, 2, 3].map(|at| face[at])).collect();
    let mut builder = SceneBuilder::new(DVec3::ZERO);
    let material = builder.material(Material::default())?;
    let mesh = builder.mesh(&MeshData::new((0..8).map(vertex).collect(), indices), material)?;
    for at in places {
        builder.instance(mesh, Affine3A::from_translation(at), [255; 4])?;
    }
    Ok(builder.finish())
}

pub fn groups(queue: &Queue) -> Result<()> {
    let random = &mut Pcg64::seed_from_u64(2);
    let mut spread = || vec3(random.random::<f32>() - 0.5, 0.0, random.random::<f32>() - 0.5);
    let drifters: Vec<_> = (0..OBJECTS).map(|_| (SIDE * spread(), spread())).collect();
    let scene = town(drifters.iter().map(|it| it.0))?;
    let eye = dvec3(0.0, 2.0, 0.6 * f64::from(SIDE));
    let shot = Shot::from_camera(&scene, &Camera::new(eye, eye.with_z(0.0)), SIZE);
    for is_tidy in [true, false] {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE))?;
        // SAFETY: no object changes.
        unsafe { renderer.world().unchecked() }.set_auto_rebuild(is_tidy);
        let culler = renderer.add(&"hroc".parse()?)?;
        let mut groups_at = |frame: u32, rebuilds: bool| -> Result<u64> {
            for (id, &(at, step)) in (0..).map(ObjectId).zip(&drifters) {
                renderer.place(id, &Affine3A::from_translation(at + step * frame as f32))?;
            }
            if rebuilds {
                renderer.world().rebuild();
            }
            Ok(renderer.draw(culler, &shot)?.stats.counter("groups").ok_or("no count of groups")?)
        };
        let before = (0..20).try_fold(0, |_, _| groups_at(0, false))?;
        let drifting = (1..=FRAMES).map(|it| groups_at(it, false)).collect::<Result<Vec<_>>>()?;
        let after = (0..20).try_fold(0, |_, count| groups_at(FRAMES, count == 0))?;
        println!(
            "Groups while all of {OBJECTS} drift for {FRAMES} frames, auto-rebuild {}: mean {}, \
             worst {}; still, {before} before and {after} after",
            if is_tidy { "on" } else { "off" },
            drifting.iter().sum::<u64>() / u64::from(FRAMES),
            drifting.iter().max().unwrap_or(&0),
        );
    }
    Ok(())
}
