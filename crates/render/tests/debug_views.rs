//! Each debug view's pixels, on a scene whose answers are known.

use glam::{Affine3A, DVec3, Vec3};
use render::{CullerId, Method, Renderer, Settings, Shot, Show};
use scene::{Camera, Material, MeshData, Scene, SceneBuilder, Vertex};

const SIZE: [u32; 2] = [160, 120];
const BLACK: [u8; 3] = [0; 3];

const WALL: Vec3 = Vec3::ZERO;
/// Behind the wall, and larger than a pixel from above.
const HIDDEN: Vec3 = Vec3::new(0.0, 0.0, -4.0);
/// In plain view, beside the wall.
const BESIDE: Vec3 = Vec3::new(7.0, 0.0, -4.0);
const SKY: Vec3 = Vec3::new(0.0, 4.5, 0.0);

fn cube() -> MeshData {
    let corner = |at: u32| Vec3::from([1, 2, 4].map(|bit| if at & bit == 0 { -1.0 } else { 1.0 }));
    let faces =
        [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
    MeshData::new(
        (0..8).map(|at| Vertex::new(corner(at), corner(at).normalize(), [255; 4])).collect(),
        faces.into_iter().flat_map(|[a, b, c, d]| [a, b, c, a, c, d]).collect(),
    )
}

/// A wall, two cubes behind it, and two beside it that are close enough to make one group.
fn scene() -> Scene {
    let mut builder = SceneBuilder::new(DVec3::ZERO);
    let material = builder.material(Material::default()).unwrap();
    let mesh = builder.mesh(&cube(), material).unwrap();
    for (place, half_size) in [
        (WALL, Vec3::new(3.0, 3.0, 0.2)),
        (HIDDEN, Vec3::ONE),
        (HIDDEN - 2.5 * Vec3::Z, Vec3::ONE),
        (BESIDE, Vec3::ONE),
        (BESIDE + 2.5 * Vec3::Y, Vec3::ONE),
    ] {
        let transform = Affine3A::from_translation(place) * Affine3A::from_scale(half_size);
        builder.instance(mesh, transform, [255; 4]).unwrap();
    }
    builder.finish()
}

struct Studio<'a> {
    renderer: Renderer<'a>,
    scene: &'a Scene,
    front: Shot,
}

struct Picture(Vec<[u8; 4]>, Shot);

fn studio(test: impl FnOnce(&mut Studio<'_>)) {
    let scene = scene();
    vk_core::testing::validated(|queue| {
        let mut settings = Settings::new(SIZE);
        // The wall comes first, so that early depth tests find the cubes hidden.
        settings.detail_first = false;
        let renderer = Renderer::new(queue, &scene, &settings).unwrap();
        let front = shot(&scene, Vec3::new(0.0, 0.0, 10.0), WALL);
        test(&mut Studio { renderer, scene: &scene, front });
    });
}

fn shot(scene: &Scene, eye: Vec3, target: Vec3) -> Shot {
    Shot::from_camera(scene, &Camera::new(eye.as_dvec3(), target.as_dvec3()), SIZE)
}

impl Studio<'_> {
    fn add(&mut self, method: &str) -> CullerId {
        self.renderer.add(&method.parse().unwrap()).unwrap()
    }

    /// A culler that has seen the wall alone, so that the cubes beside it are new to it.
    fn after_the_wall(&mut self, method: &str) -> CullerId {
        let (culler, close) = (self.add(method), shot(self.scene, 2.0 * Vec3::Z, WALL));
        (0..2).for_each(|_| self.renderer.submit(culler, &close).unwrap());
        culler
    }

    fn picture(&mut self, culler: CullerId, show: Show) -> Picture {
        self.renderer.set_show(show);
        self.renderer.draw(culler, &self.front).unwrap();
        Picture(self.renderer.picture().unwrap(), self.front)
    }
}

impl Picture {
    fn at(&self, world: Vec3) -> [u8; 3] {
        let place = self.1.view.clip_from_world.project_point3(world) * 0.5 + 0.5;
        self.pixel([(place.x * SIZE[0] as f32) as u32, (place.y * SIZE[1] as f32) as u32])
    }

    fn pixel(&self, [x, y]: [u32; 2]) -> [u8; 3] {
        let [r, g, b, _] = self.0[(y * SIZE[0] + x) as usize];
        [r, g, b]
    }

    fn count(&self, color: [u8; 3]) -> usize {
        self.0.iter().filter(|pixel| is_near([pixel[0], pixel[1], pixel[2]], color)).count()
    }
}

fn is_near(color: [u8; 3], other: [u8; 3]) -> bool {
    color.iter().zip(other).all(|(channel, other)| channel.abs_diff(other) <= 2)
}

fn key(show: Show, meaning: &str) -> [u8; 3] {
    show.legend().iter().find(|entry| entry.0 == meaning).unwrap().1
}

/// What a lit colour means in a view's legend.
fn meaning(show: Show, color: [u8; 3]) -> &'static str {
    let hue = |color: [u8; 3]| Vec3::from(color.map(f32::from)).normalize();
    let entry = show.legend().iter().find(|entry| hue(entry.1).distance(hue(color)) < 0.05);
    entry.map_or("nothing", |entry| entry.0)
}

#[test]
fn ids_follow_the_item_buffer() {
    studio(|studio| {
        let culler = studio.add("hroc");
        let items = studio.renderer.capture(culler, &studio.front).unwrap().1.items;
        let pairs = items.into_iter().zip(studio.picture(culler, Show::Ids).0);
        let pairs: std::collections::BTreeSet<_> = pairs.collect();
        assert_eq!(pairs.iter().map(|pair| pair.0).collect::<Vec<_>>(), [0, 3, 4, u32::MAX]);
        let colors: std::collections::BTreeSet<_> = pairs.iter().map(|pair| pair.1).collect();
        assert_eq!(colors.len(), 4);
    });
}

#[test]
fn depth_runs_from_white_at_the_nearest_point_to_black() {
    studio(|studio| {
        let culler = studio.add("frustum");
        let picture = studio.picture(culler, Show::Depth);
        let (face, eye) = (BESIDE + Vec3::Z, studio.front.eye);
        let farthest = eye.distance(Vec3::new(8.0, 3.5, -7.5));
        let share = (eye.distance(face) - 9.8) / (farthest - 9.8);
        let grey = 255.0 * (1.0 - (1.0 + 63.0 * share).log2() / 6.0);
        assert!((f32::from(picture.at(face)[0]) - grey).abs() < 8.0, "{:?}", picture.at(face));
        assert!(is_near(picture.at(WALL), [255; 3]));
        assert_eq!(picture.at(SKY), BLACK);
    });
}

#[test]
fn an_object_is_an_occludee_when_it_appears_and_then_an_occluder() {
    studio(|studio| {
        let culler = studio.after_the_wall("hroc-paper");
        for expected in ["occludees", "occluders"] {
            let picture = studio.picture(culler, Show::Phases);
            assert_eq!(meaning(Show::Phases, picture.at(WALL)), "occluders");
            assert_eq!(meaning(Show::Phases, picture.at(BESIDE)), expected);
        }
    });
}

#[test]
fn groups_outline_the_tested_boxes() {
    studio(|studio| {
        let (groups, objects) = (key(Show::Groups, "groups"), key(Show::Groups, "single objects"));
        let [hroc, roc, none] = ["hroc-paper", "roc", "none"].map(|it| studio.after_the_wall(it));
        let [hroc, roc, none] = [hroc, roc, none].map(|it| studio.picture(it, Show::Groups));
        // The group's near right edge runs through the gap between the two cubes.
        let on_edge = |picture: &Picture, color| {
            let along = (-10..=10).map(|step| Vec3::new(8.0 + 0.02 * step as f32, 1.25, -3.0));
            along.into_iter().any(|point| is_near(picture.at(point), color))
        };
        assert!(on_edge(&hroc, groups));
        assert!(roc.count(objects) > 4 * 60, "the wall's box alone has four long edges");
        assert!(!on_edge(&roc, objects));
        assert_eq!((roc.count(groups), none.count(groups), none.count(objects)), (0, 0, 0));
    });
}

#[test]
fn groups_are_offered_by_just_the_methods_that_show_some() {
    studio(|studio| {
        for method in render::methods() {
            // These shortcuts would leave so small a scene no box to rasterize.
            let off = |it: Method, key| it.with(key, render::Value::Switch(false)).unwrap_or(it);
            let plain = ["spot-check", "coarse-depth"].into_iter().fold(Method::new(method), off);
            let culler = studio.after_the_wall(&plain.to_string());
            let is_grey = studio.picture(culler, Show::Groups).0.iter().all(|[r, g, ..]| r == g);
            assert_eq!(method.offers(Show::Groups), !is_grey, "{method:?}");
        }
    });
}

#[test]
fn rays_cost_steps_only_where_a_group_shows() {
    studio(|studio| {
        let culler = studio.after_the_wall("hroc-paper");
        studio.renderer.set_show(Show::RayCost);
        let stats = studio.renderer.draw(culler, &studio.front).unwrap().stats;
        let picture = Picture(studio.renderer.picture().unwrap(), studio.front);
        // Until both cubes are hit, a ray tests both: two steps, half way from 1 to 4.
        let (one, four) = (key(Show::RayCost, "1"), key(Show::RayCost, "4"));
        let two = [0, 1, 2].map(|channel| one[channel].midpoint(four[channel]));
        assert!(picture.count(two) > 0);
        assert_eq!(Some(2 * picture.count(two) as u64), stats.counter("ray_steps"));
        let [r, g, b] = picture.at(WALL);
        assert!(r > 0 && r == g && g == b, "the hidden group casts no ray");
        assert_eq!(picture.at(SKY), BLACK);
    });
}

#[test]
fn leaving_the_ray_view_stops_counting_unless_the_method_counts() {
    studio(|studio| {
        for (method, counts) in [("hroc", false), ("hroc:count-work=on", true)] {
            let culler = studio.add(method);
            studio.picture(culler, Show::RayCost);
            studio.renderer.set_show(Show::Shaded);
            let frame = studio.renderer.draw(culler, &studio.front).unwrap();
            assert_eq!(frame.stats.counter("rays").is_some(), counts);
            assert!(frame.stages.iter().all(|stage| stage.0 != "debug view"));
        }
    });
}

#[test]
fn overdraw_counts_the_surfaces_that_were_drawn() {
    studio(|studio| {
        let (hroc, none) = (studio.after_the_wall("hroc"), studio.add("none"));
        let [hroc, none] = [hroc, none].map(|culler| studio.picture(culler, Show::Overdraw));
        assert!(is_near(hroc.at(WALL), key(Show::Overdraw, "1")));
        // Only the nearer hidden cube reaches this far out.
        assert!(is_near(none.at(Vec3::new(0.92, 0.0, -3.0)), key(Show::Overdraw, "2")));
        assert_eq!(none.at(SKY), BLACK);
    });
}

#[test]
fn the_overview_shows_drawn_and_culled_objects_from_above() {
    studio(|studio| {
        let culler = studio.after_the_wall("hroc-paper");
        let picture = studio.picture(culler, Show::Overview);
        // The map holds x from -3 to 8, and z from -7.5 to the eye at 10.
        let scale = SIZE[1] as f32 / (1.06 * 17.5);
        let at = |x: f32, z: f32| {
            picture.pixel([(80.0 + (x - 2.5) * scale) as u32, (60.0 + (z - 1.25) * scale) as u32])
        };
        assert_eq!(meaning(Show::Overview, at(WALL.x, WALL.z)), "occluders");
        assert_eq!(meaning(Show::Overview, at(BESIDE.x, BESIDE.z)), "occludees");
        assert_eq!(meaning(Show::Overview, at(HIDDEN.x, HIDDEN.z)), "culled");
        let half_width = 30_f32.to_radians().tan() * 4.0 / 3.0;
        assert!(is_near(at(-5.0 * half_width, 5.0), key(Show::Overview, "frustum")));
        assert_eq!(at(0.0, 5.0), BLACK);
    });
}

#[test]
fn an_observer_sees_only_what_the_culling_camera_kept() {
    studio(|studio| {
        let behind = shot(studio.scene, Vec3::new(-12.0, 0.0, -4.0), HIDDEN);
        let [hroc, none] = ["hroc:filter=early-z", "none"].map(|it| studio.after_the_wall(it));
        let [hroc, none] = [hroc, none].map(|culler| {
            studio.renderer.set_observer(Some(behind));
            studio.picture(culler, Show::Shaded);
            Picture(studio.picture(culler, Show::Shaded).0, behind)
        });
        // This point of the hidden cube has only sky behind it.
        let point = HIDDEN + Vec3::new(-1.0, -0.85, 0.0);
        assert!(is_near(hroc.at(point), hroc.pixel([0, 0])));
        assert!(!is_near(none.at(point), none.pixel([0, 0])));
        assert!(hroc.count(key(Show::Overview, "frustum")) > 0);
    });
}

#[test]
fn every_method_has_every_view_and_draws_the_same_ids() {
    studio(|studio| {
        studio.renderer.find_visible(&studio.front).unwrap();
        let mut pictures = Vec::new();
        for method in Method::all_exact() {
            let culler = studio.renderer.add(&method).unwrap();
            for &show in Show::ALL {
                let picture = studio.picture(culler, show);
                assert!(picture.count(picture.pixel([0, 0])) < picture.0.len(), "{method} {show}");
                pictures.extend((show == Show::Ids).then_some(picture.0));
            }
            assert!(pictures.last() == pictures.first(), "{method}");
        }
    });
}

#[test]
fn figures_arrive_two_frames_late_and_only_for_their_own_culler() {
    studio(|studio| {
        let (none, hroc) = (studio.add("none"), studio.after_the_wall("hroc"));
        let drawn = [none, none, none, hroc, hroc, hroc].map(|culler| {
            let earlier = studio.renderer.advance(culler, &studio.front).unwrap();
            earlier.map(|frame| frame.stats.drawn_objects)
        });
        assert_eq!(drawn, [None, None, Some(5), None, None, Some(3)]);
    });
}
