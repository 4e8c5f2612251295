//! The samples as they are seen from their paths, by casting rays.

use bvh::Aabb;
use glam::{Vec3, vec3};
use scene::{Alpha, Animation, CameraPath, Instance, Mesh, Scene};
use scenes::{OpenOptions, Stage, open, samples};

fn stage(name: &str, scale: f64) -> Stage {
    open(name.as_ref(), &OpenOptions::default().scale(scale), &|_, _| {}).unwrap()
}

/// The paths of the scene file, without the automatic ones.
fn own_paths(stage: &Stage) -> Vec<(String, CameraPath)> {
    let names = stage.path_names().into_iter().take_while(|name| name != "orbit");
    names.map(|name| stage.path(Some(name.as_ref())).unwrap()).collect()
}

/// Those that are not meant to pass through walls.
fn clear_paths(stage: &Stage) -> impl Iterator<Item = (String, CameraPath)> {
    own_paths(stage).into_iter().filter(|(name, _)| name != "flight")
}

struct Hit {
    /// The share of the segment that lies before it.
    share: f32,
    front: bool,
}

struct Caster<'a> {
    scene: &'a Scene,
    boxes: Vec<Aabb>,
}

impl<'a> Caster<'a> {
    fn new(scene: &'a Scene) -> Self {
        let bounds =
            |it: &Instance| scene.meshes()[it.mesh as usize].bounds.transformed(&it.transform);
        Self { scene, boxes: scene.instances().iter().map(bounds).collect() }
    }

    /// The first triangle on the segment from `from` to `from + step`, whichever way it faces.
    fn cast(&self, from: Vec3, step: Vec3) -> Option<Hit> {
        let inverse = step.recip();
        let crosses = |bounds: &Aabb| {
            let (low, high) = ((bounds.min - from) * inverse, (bounds.max - from) * inverse);
            low.min(high).max_element().max(0.0) <= low.max(high).min_element().min(1.0)
        };
        let crossed = self.boxes.iter().zip(self.scene.instances()).filter(|(it, _)| crosses(it));
        // Where two solids touch, the face that is turned to the ray comes first.
        let order = |hit: &Hit| hit.share + if hit.front { 0.0 } else { 1e-5 };
        crossed
            .flat_map(|(_, it)| self.hits(it, from, step))
            .min_by(|a, b| order(a).total_cmp(&order(b)))
    }

    /// Möller and Trumbore's test on each of an instance's triangles.
    fn hits(&self, instance: &Instance, from: Vec3, step: Vec3) -> impl Iterator<Item = Hit> {
        let (mesh, local) =
            (self.scene.meshes()[instance.mesh as usize], instance.transform.inverse());
        let (from, step) = (local.transform_point3(from), local.transform_vector3(step));
        let indices =
            &self.scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
        let vertices = &self.scene.vertices()[mesh.first_vertex as usize..];
        indices.as_chunks::<3>().0.iter().filter_map(move |triangle| {
            let [a, b, c] = triangle.map(|index| Vec3::from(vertices[index as usize].position));
            let (across, aside) = (step.cross(c - a), (from - a).cross(b - a));
            let facing = across.dot(b - a);
            let [u, v, share] =
                [across.dot(from - a), aside.dot(step), aside.dot(c - a)].map(|it| it / facing);
            let inside = u >= 0.0 && v >= 0.0 && u + v <= 1.0 && (0.0..=1.0).contains(&share);
            inside.then_some(Hit { share, front: facing > 0.0 })
        })
    }
}

#[test]
fn every_sample_has_its_paths() {
    let names: Vec<_> = samples().map(|sample| sample.name()).collect();
    assert_eq!(names, ["village", "factory", "city", "satellites", "field", "office"]);
    for sample in samples() {
        let stage = stage(&sample.name().to_uppercase(), 0.01);
        assert_eq!((stage.name(), stage.path_names()), (sample.name(), sample.path_names()));
        assert_eq!(stage.background().is_some(), sample.name() == "satellites");
        assert!(!sample.description().is_empty());
        let paths = own_paths(&stage);
        assert!(paths.len() >= 2 && paths[0] == stage.path(None).unwrap());
        for (name, path) in paths {
            let animation = match name.as_str() {
                "streaming" => Animation::Stream,
                "drift" => Animation::Drift,
                _ => (name == "traffic").into(),
            };
            assert_eq!((path.start(), path.animation()), (0.0, animation));
            assert!(path.end() == 10.0 || sample.name() == "office");
        }
    }
    let city = [
        "street",
        "rooftops",
        "fast",
        "traffic",
        "streaming",
        "drift",
        "orbit",
        "through",
        "jumps",
    ];
    assert_eq!(stage("city", 0.01).path_names(), city);
}

#[test]
fn paths_keep_clear_of_all_geometry() {
    for sample in samples() {
        let stage = stage(sample.name(), 1.0);
        let caster = Caster::new(stage.scene());
        for (name, path) in clear_paths(&stage) {
            for [from, to] in path.keys().array_windows() {
                let [start, end] = [from, to].map(|key| key.camera.eye.as_vec3());
                for offset in Vec3::AXES.into_iter().flat_map(|axis| [axis * 0.3, axis * -0.3]) {
                    let hit = caster.cast(start + offset, end - start);
                    assert!(hit.is_none(), "{} {name} after {} s", sample.name(), from.time);
                }
            }
        }
    }
}

/// A solid that is inside out, or a camera inside one, shows back faces.
#[test]
fn paths_see_front_faces_even_at_small_scales() {
    for (sample, scale) in samples().flat_map(|it| [(it.clone(), 0.01), (it, 0.1)]) {
        let stage = stage(sample.name(), scale);
        let caster = Caster::new(stage.scene());
        for (name, path) in clear_paths(&stage) {
            let hits: Vec<Hit> = (path.times(600).enumerate())
                .filter_map(|(ray, time)| {
                    let camera = path.at(time);
                    let world_from_clip =
                        camera.clip_from_world(stage.scene(), 1.5).as_dmat4().inverse();
                    let [x, y] =
                        [0.7549, 0.5698].map(|step| (ray as f32 * step).fract() * 2.0 - 1.0);
                    let toward =
                        world_from_clip.project_point3(vec3(x, y, 0.01).into()) - camera.eye;
                    caster.cast(camera.eye.as_vec3(), toward.normalize().as_vec3() * 300.0)
                })
                .collect();
            let backs = hits.iter().filter(|hit| !hit.front).count();
            let least = if scale < 0.1 { 1 } else { 30 };
            assert!(hits.len() >= least, "{} {name} sees too little at {scale}", sample.name());
            assert!(backs <= 1, "{} {name} sees {backs} back faces at {scale}", sample.name());
        }
    }
}

#[test]
fn the_office_is_one_block_of_plain_walls_and_glass_seen_at_human_speeds() {
    let stage = stage("office", 1.0);
    let (scene, caster) = (stage.scene(), Caster::new(stage.scene()));
    assert_eq!(scene.bounds().unwrap().size().round(), vec3(96.0, 73.0, 64.0));
    let meshes = || scene.instances().iter().map(|it| scene.meshes()[it.mesh as usize]);
    let is_glass = |mesh: &Mesh| scene.materials()[mesh.material as usize].alpha == Alpha::Blend;
    assert!(meshes().filter(|mesh| mesh.index_count == 36).count() > 5000);
    assert!(meshes().filter(is_glass).count() > 1000);
    for ((name, path), (fastest, walls)) in own_paths(&stage).iter().zip([(1.5, 0..1), (3.1, 5..8)])
    {
        let mut crossed = 0;
        for [from, to] in path.keys().array_windows() {
            let [start, end] = [from, to].map(|key| key.camera.eye.as_vec3());
            assert!(f64::from(start.distance(end)) < fastest * (to.time - from.time), "{name}");
            crossed += usize::from(caster.cast(start, end - start).is_some());
        }
        assert!(walls.contains(&crossed), "{name}: {crossed}");
    }
}

#[test]
fn jumps_in_the_city_stay_near_the_ground() {
    let (_, path) = stage("city", 1.0).path(Some("jumps".as_ref())).unwrap();
    let low = path.keys().iter().filter(|key| (0.5..6.0).contains(&key.camera.eye.y));
    assert_eq!((low.count(), path.keys().len()), (16, 21));
}
