//! Projections and automatic paths, on scenes of every size and shape.

use glam::{Affine3A, DVec3, Vec3, dvec3, vec3};
use scene::{Camera, CameraPath, Key, Lens, Material, MeshData, Scene, SceneBuilder, Vertex};

/// One triangle whose box reaches `half` either side of `origin`.
fn scene_of(half: Vec3, origin: DVec3) -> Scene {
    let mut builder = SceneBuilder::new(origin);
    let material = builder.material(Material::default()).unwrap();
    let corners = [-half, half, half * vec3(1.0, -1.0, 1.0)];
    let vertices = corners.map(|corner| Vertex::new(corner, Vec3::Y, [255; 4])).to_vec();
    let mesh = builder.mesh(&MeshData::new(vertices, vec![0, 1, 2]), material).unwrap();
    builder.instance(mesh, Affine3A::IDENTITY, [255; 4]).unwrap();
    builder.finish()
}

fn odd_scenes() -> Vec<Scene> {
    let shapes = [Vec3::ONE, vec3(1.0, 0.0, 1.0), vec3(1.0, 1.0, 0.0), Vec3::Y, Vec3::ZERO];
    let mut scenes = vec![Scene::default()];
    for origin in [DVec3::ZERO, DVec3::splat(2e6)] {
        for size in [5e-4, 1.0, 5e4] {
            scenes.extend(shapes.map(|shape| scene_of(shape * size, origin)));
        }
    }
    scenes
}

fn project(camera: &Camera, scene: &Scene, point: Vec3) -> Vec3 {
    camera.clip_from_world(scene, 2.0).project_point3(point)
}

fn in_view(point: Vec3) -> bool {
    point.abs().max_element() <= 1.0 && point.z > 0.0
}

fn assert_invertible(camera: &Camera, scene: &Scene) {
    let matrix = camera.clip_from_world(scene, 16.0 / 9.0).as_dmat4();
    assert!(matrix.is_finite() && matrix.determinant().is_normal(), "{camera:?}");
}

#[test]
fn clip_space_has_y_down_and_reversed_depth() {
    let scene = scene_of(Vec3::ONE, DVec3::ZERO);
    let mut camera = Camera::new(DVec3::ZERO, DVec3::NEG_Z);
    (camera.lens, camera.near) = (Lens::Fov(90.0), Some(0.5));
    let assert_at = |camera: &Camera, point, expected| {
        let found = project(camera, &scene, point);
        assert!(found.abs_diff_eq(expected, 1e-6), "{found} is not {expected}");
    };
    assert_at(&camera, vec3(1.0, 0.5, -0.5), vec3(1.0, -1.0, 1.0));
    assert_at(&camera, vec3(0.0, -2.0, -4.0), vec3(0.0, 0.5, 0.125));
    camera.far = Some(4.5);
    assert_at(&camera, vec3(0.0, 0.0, -0.5), Vec3::Z);
    assert_at(&camera, vec3(0.0, 0.0, -4.5), Vec3::ZERO);
    camera.lens = Lens::OrthoHeight(6.0);
    assert_at(&camera, vec3(-3.0, 3.0, -1.5), vec3(-0.5, -1.0, 0.75));
}

#[test]
fn the_origin_is_subtracted_in_double_precision() {
    let matrix = |origin: DVec3| {
        let camera = Camera::new(origin + dvec3(0.001, 0.002, 0.003), origin);
        camera.clip_from_world(&scene_of(Vec3::splat(0.001), origin), 1.0)
    };
    assert!(matrix(DVec3::splat(2e6)).abs_diff_eq(matrix(DVec3::ZERO), 1e-6));
}

#[test]
fn looking_straight_down_puts_north_at_the_top() {
    let camera = Camera::new(DVec3::Y * 5.0, DVec3::ZERO);
    let north_east = project(&camera, &Scene::default(), vec3(1.0, 0.0, -1.0));
    assert!(north_east.x > 0.0 && north_east.y < 0.0 && in_view(north_east));
}

#[test]
fn automatic_planes_hold_the_scene_with_either_lens() {
    for half in [5e-4, 1.0, 5e4] {
        let scene = scene_of(Vec3::splat(half), DVec3::ZERO);
        for distance in [4.0, 1000.0] {
            for lens in [Lens::Fov(60.0), Lens::OrthoHeight(f64::from(half) * 4.0)] {
                let mut camera = Camera::new(DVec3::Z * f64::from(half) * distance, DVec3::ZERO);
                camera.lens = lens;
                let [front, back] = [half, -half].map(|z| project(&camera, &scene, Vec3::splat(z)));
                assert!(in_view(front) && in_view(back) && front.z > back.z, "{camera:?}");
            }
        }
    }
}

#[test]
fn extreme_cameras_stay_invertible() {
    let lenses =
        [Lens::Fov(0.001), Lens::Fov(179.9), Lens::OrthoHeight(1e-15), Lens::OrthoHeight(1e15)];
    let planes =
        [(None, None), (Some(1e15), None), (None, Some(1e-15)), (Some(1.0), Some(1.000_000_001))];
    for scene in odd_scenes() {
        for (eye, up) in
            [(DVec3::Y * 1e-9, DVec3::Y), (DVec3::Z * 1e15, DVec3::Z), (DVec3::ONE, DVec3::X)]
        {
            for (lens, (near, far)) in lenses.iter().flat_map(|&lens| planes.map(|it| (lens, it))) {
                let mut camera = Camera::new(eye, DVec3::ZERO);
                (camera.up, camera.lens, camera.near, camera.far) = (up, lens, near, far);
                CameraPath::from_keys([Key::new(0.0, camera)]).unwrap();
                assert_invertible(&camera, &scene);
            }
        }
    }
}

#[test]
fn automatic_paths_are_sound_for_any_scene() {
    for scene in odd_scenes() {
        for fit in [CameraPath::orbit, CameraPath::through, CameraPath::jumps] {
            let path = fit(&scene);
            assert_eq!(CameraPath::from_keys(path.keys().to_vec()).unwrap(), fit(&scene));
            assert_eq!((path.start(), path.end()), (0.0, 10.0));
            path.times(50).for_each(|time| assert_invertible(&path.at(time), &scene));
        }
    }
}

#[test]
fn the_orbit_keeps_the_whole_scene_in_view() {
    for scene in odd_scenes() {
        let path = CameraPath::orbit(&scene);
        for camera in path.times(50).map(|time| path.at(time)) {
            for vertex in scene.vertices() {
                assert!(in_view(project(&camera, &scene, vertex.position.into())), "{camera:?}");
            }
        }
    }
}

#[test]
fn through_and_jumps_go_both_inside_and_outside() {
    let scene = scene_of(vec3(3.0, 1.0, 2.0), DVec3::splat(100.0));
    for path in [CameraPath::through(&scene), CameraPath::jumps(&scene)] {
        let inside =
            |&time: &f64| (path.at(time).eye - 100.0).abs().cmplt(dvec3(3.0, 1.0, 2.0)).all();
        let frames_inside = path.times(100).filter(inside).count();
        assert!((25..=85).contains(&frames_inside), "{frames_inside}");
    }
}

#[test]
fn a_flat_scene_is_seen_from_above_its_plane() {
    let scene = scene_of(vec3(10.0, 0.0, 10.0), DVec3::ZERO);
    for path in [CameraPath::through(&scene), CameraPath::jumps(&scene)] {
        assert!(path.keys().iter().all(|key| key.camera.eye.y > 1.0));
    }
}
