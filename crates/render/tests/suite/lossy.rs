//! The lossy methods: their pixel counts, their rule, and what their meshes and frames keep.

use std::{f32::consts::TAU, fmt::Write};

use cull::{ObjectId, Stats};
use glam::{Affine3A, DVec3, Vec3, vec3};
use render::{Method, Renderer, Settings, Shot, Standard, Verdict};
use scene::{Material, MeshData, Scene, SceneBuilder, Vertex};
use vk_core::{Messages, testing};

use crate::cameras::{LENS, Lens};

/// No multiple of the tiles in which the item buffer is counted.
const SIZE: [u32; 2] = [102, 66];
/// One unit is one pixel.
const FLAT: Lens =
    Lens { parallel: true, half_height: 33.0, aspect: 102.0 / 66.0, far: 100.0, ..LENS };
const BOTH: [&str; 2] = ["ora:", "hroc:lod=on,"];
const CARD: ObjectId = ObjectId(0);
const WALL: ObjectId = ObjectId(1);

/// `cells` by `cells` squares over a function of two numbers from 0 to 1.
fn grid(cells: u32, position: impl Fn(f32, f32) -> Vec3) -> MeshData {
    let side = cells + 1;
    let at = |index: u32| {
        position((index % side) as f32 / cells as f32, (index / side) as f32 / cells as f32)
    };
    let vertices = (0..side * side).map(|index| Vertex::new(at(index), Vec3::Z, [255; 4]));
    let square = |cell: u32| [0, 1, side + 1, 0, side + 1, side].map(|it| it + cell + cell / cells);
    MeshData::new(vertices.collect(), (0..cells * cells).flat_map(square).collect())
}

fn placed(center: Vec3, side: f32) -> Affine3A {
    Affine3A::from_translation(center) * Affine3A::from_scale(Vec3::splat(side))
}

/// A card of 20 by 20 pixels and 128 triangles, and a wall of 40 by 40 pixels and 2 triangles.
fn card_and_wall() -> Scene {
    let mut builder = SceneBuilder::new(DVec3::ZERO);
    let material = builder.material(Material::default()).unwrap();
    for (cells, transform) in [(8, placed(vec3(0.0, 0.0, -50.0), 20.0)), (1, wall_leaving(20))] {
        let mesh =
            builder.mesh(&grid(cells, |u, v| vec3(u - 0.5, v - 0.5, 0.0)), material).unwrap();
        builder.instance(mesh, transform, [255; 4]).unwrap();
    }
    builder.finish()
}

fn wall_leaving(columns: u8) -> Affine3A {
    placed(vec3(10.0 + f32::from(columns), 0.0, -5.0), 40.0)
}

/// Gives `test` a function that leaves some columns of the card in view, and draws some frames.
fn with_card(methods: &[String], test: impl Fn(&str, &mut dyn FnMut(u8, usize) -> Stats)) {
    let scene = card_and_wall();
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        for method in methods {
            let culler = renderer.add(&method.parse().unwrap()).unwrap();
            test(method, &mut |columns, frames| {
                renderer.place(WALL, &wall_leaving(columns)).unwrap();
                (1..frames).for_each(|_| renderer.submit(culler, &FLAT.ahead()).unwrap());
                renderer.draw(culler, &FLAT.ahead()).unwrap().stats
            });
        }
    });
}

fn both(options: &str) -> [String; 2] {
    BOTH.map(|method| format!("{method}{options}"))
}

fn is_simplified(stats: &Stats) -> bool {
    let is_simplified = stats.counter("simplified") == Some(1);
    assert!(
        if is_simplified {
            stats.drawn_triangles <= 2 + 32
        } else {
            stats.drawn_triangles == 2 + 128
        },
        "{stats:?}"
    );
    is_simplified
}

#[test]
fn pixels_are_counted_exactly_and_the_ratio_decides() {
    with_card(&both("max-visible=5"), |method, show| {
        // `hroc` leaves out the wall, which has no lower level.
        let wall = if method.starts_with("ora") { 1600 } else { 0 };
        for (columns, expected) in [(9, false), (5, true), (1, true), (8, false)] {
            let stats = show(columns, 4);
            assert_eq!(
                stats.counter("visible_pixels"),
                Some(wall + 20 * u64::from(columns)),
                "{method}"
            );
            assert_eq!(stats.counter("projected_pixels"), Some(400), "{method}");
            assert_eq!(is_simplified(&stats), expected, "{method}, {columns} columns");
        }
    });
}

#[test]
fn an_object_that_shows_many_pixels_keeps_its_detail_whatever_its_ratio() {
    // The limit is 67 pixels.
    with_card(&both("max-visible=1"), |method, show| {
        assert_eq!(
            [3, 5].map(|columns| is_simplified(&show(columns, 4))),
            [true, false],
            "{method}"
        );
    });
    with_card(&both("max-visible=5,ratio=0"), |method, show| {
        assert!(!is_simplified(&show(1, 4)), "{method}")
    });
}

#[test]
fn a_count_that_wavers_around_the_threshold_changes_the_level_once() {
    let methods = ["", "pack=off"].map(|more| format!("hroc:lod=on,max-visible=5,{more}"));
    with_card(&methods, |_, show| {
        let levels = [7, 5, 7, 5, 7, 8].map(|columns| is_simplified(&show(columns, 3)));
        assert_eq!(levels, [false, true, true, true, true, false]);
    });
}

#[test]
fn ora_with_half_the_tests_finds_an_object_at_most_one_frame_late() {
    with_card(&["ora:retest=0.5".into()], |_, show| {
        show(0, 4);
        let hidden = [show(0, 1), show(0, 1)];
        assert_eq!(hidden.iter().flat_map(|it| it.counter("queries")).sum::<u64>(), 2 + 1);
        assert_eq!([hidden[1].drawn_objects, show(9, 2).drawn_objects], [1, 2]);
    });
}

#[test]
fn counts_end_at_the_edge_of_the_image_and_follow_the_worlds_levels() {
    let scene = card_and_wall();
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        renderer.world().set_hidden(WALL, true).unwrap();
        let cullers = both("max-visible=5").map(|it| renderer.add(&it.parse().unwrap()).unwrap());
        let counts = |renderer: &mut Renderer<'_>, name| {
            cullers.map(|culler| {
                (0..2).for_each(|_| renderer.submit(culler, &FLAT.ahead()).unwrap());
                renderer.draw(culler, &FLAT.ahead()).unwrap().stats.counter(name).unwrap()
            })
        };
        // A quarter of the card, in the lower right corner.
        renderer.place(CARD, &placed(vec3(51.0, -33.0, -50.0), 20.0)).unwrap();
        assert_eq!(counts(&mut renderer, "visible_pixels"), [100; 2]);
        assert_eq!(counts(&mut renderer, "projected_pixels"), [100; 2]);

        let cullers_see = |renderer: &mut Renderer<'_>| counts(renderer, "simplified");
        renderer.world().set_hidden(WALL, false).unwrap();
        renderer.place(WALL, &wall_leaving(2)).unwrap();
        // Mirrored, it goes to another bucket.
        let mirror = Affine3A::from_scale(vec3(-1.0, 1.0, 1.0));
        renderer.place(CARD, &(placed(vec3(0.0, 0.0, -50.0), 20.0) * mirror)).unwrap();
        assert_eq!(cullers_see(&mut renderer), [1; 2]);
        renderer.world().clear_simplified(CARD).unwrap();
        assert_eq!(cullers_see(&mut renderer), [0; 2]);
    });
}

/// Hills that fill the view of [`FLAT`], read from a file and so cut into clusters.
fn hills() -> Scene {
    let mesh = grid(60, |u, v| {
        let ripple = (17.0 * TAU * u).sin() * (13.0 * TAU * v).cos();
        let height = 8.0 * (2.0 * TAU * u).sin() * (3.0 * TAU * v).sin() + 0.3 * ripple;
        vec3(240.0 * (u - 0.5), 240.0 * (v - 0.5), height - 50.0)
    });
    let mut text = String::new();
    for Vertex { position: [x, y, z], .. } in mesh.vertices {
        writeln!(text, "v {x} {y} {z}").unwrap();
    }
    for [a, b, c] in mesh.indices.as_chunks().0 {
        writeln!(text, "f {} {} {}", a + 1, b + 1, c + 1).unwrap();
    }
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("hills.obj");
    std::fs::write(&path, text).unwrap();
    let options = formats::ReadOptions::default().cluster_triangles(200);
    formats::read(&path, &options, &|_, _| {}).unwrap().scene
}

#[test]
fn simplified_clusters_leave_no_crack() {
    let scene = hills();
    let shot = FLAT.shot(-scene.origin().as_vec3(), vec3(0.3, 0.2, -1.0));
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new([408, 264])).unwrap();
        // Some clusters show less than their estimate and others more, so both levels meet.
        let method = "hroc:lod=on,ratio=1,max-visible=100".parse().unwrap();
        let culler = renderer.add(&method).unwrap();
        (0..3).for_each(|_| renderer.submit(culler, &shot).unwrap());
        let (record, capture) = renderer.capture(culler, &shot).unwrap();
        let simplified = record.stats.counter("simplified").unwrap();
        assert!((2..record.stats.drawn_objects).contains(&simplified), "{record:?}");
        assert_eq!(capture.items.iter().filter(|&&item| item == u32::MAX).count(), 0);
    });
}

#[test]
fn a_still_view_settles_and_only_lossy_methods_get_the_tolerance() {
    let options = scenes::OpenOptions::default().scale(0.02);
    let stage = scenes::open("satellites".as_ref(), &options, &|_, _| {}).unwrap();
    let shots = Shot::along(stage.scene(), &stage.path(None).unwrap().1, 2, SIZE);
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, stage.scene(), &Settings::new(SIZE)).unwrap();
        let methods = ["ora:max-visible=2", "hroc:lod=on,max-visible=2", "hroc"];
        let cullers = methods.map(|text| {
            let method: Method = text.parse().unwrap();
            (renderer.add(&method).unwrap(), Standard::of(&method, 10.0))
        });
        let mut verdicts: Vec<Verdict> =
            render::verify(&mut renderer, &shots, &cullers, &Messages::default(), &mut || {})
                .unwrap();
        let exact = verdicts.pop().unwrap();
        assert_eq!((exact.standard, exact.total_wrong_pixels()), (Standard::Exact, 0));
        for mut verdict in verdicts {
            assert_eq!((verdict.passed(), verdict.unstable_pixels), (true, 0), "{verdict:?}");
            verdict.standard = Standard::Lossy(0.99 * verdict.wrong_percent().mean);
            assert!(!verdict.passed(), "{verdict:?}");
        }
    });
}

#[test]
fn the_debug_view_colours_what_is_simplified() {
    let scene = card_and_wall();
    testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        let culler = renderer.add(&"hroc:lod=on,max-visible=5".parse().unwrap()).unwrap();
        renderer.set_show(render::Show::Lod);
        let pink_pixels = [10, 3].map(|columns| {
            renderer.place(WALL, &wall_leaving(columns)).unwrap();
            (0..3).for_each(|_| renderer.submit(culler, &FLAT.ahead()).unwrap());
            renderer.picture().unwrap().iter().filter(|[red, green, ..]| red / 2 > *green).count()
        });
        assert_eq!(pink_pixels, [0, 60]);
    });
}
