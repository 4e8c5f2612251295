//! Faults that other cullers have shipped. Each test goes both ways: nothing visible is lost, and
//! what is hidden is culled.

use ash::vk::Format;
use chcpp::{Calibration, Nohc};
use cull::{DepthMode, ObjectId};
use glam::{Affine3A, Quat, Vec3, dvec2, vec3};
use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64;
use render::{Renderer, Settings};

use crate::{
    cameras::{LENS, Lens},
    harness::{self, Harness, SIZE, with_methods},
    props::{Props, Shape},
};

const AWAY: Vec3 = Vec3::Z;
const AHEAD: Vec3 = Vec3::NEG_Z;

/// Each shot comes after one that looks away, so no object in it is drawn on history alone.
fn after_looking_away(shots: impl IntoIterator<Item = render::Shot>) -> Vec<render::Shot> {
    shots.into_iter().flat_map(|shot| [LENS.shot(vec3(0.0, 0.0, 1e4), AWAY), shot]).collect()
}

fn wall_and_crowd() -> Props {
    let mut props = Props::new();
    props.add_wall();
    props.add_crowd(100);
    props
}

#[test]
fn boxes_at_the_near_and_far_planes() {
    let mut props = wall_and_crowd();
    props.add(Shape::Room, vec3(0.0, 0.0, 4.0), Vec3::splat(2.0));
    for x in [-0.4, 0.0, 0.4] {
        props.add(Shape::Ball, vec3(x, 0.0, 3.4), Vec3::splat(0.3));
    }
    with_methods(|harness| {
        harness.on("near and far", &props.finish(), |trial| {
            // Inside the room's box, on its face, just outside it, in a ball's box, and at the wall.
            let eyes = [4.0, 5.0, 5.05, 5.1, 5.100_01, 3.55, 3.0, -4.899, -4.9, -5.0, -5.5];
            let visible = trial.assert_exact(&after_looking_away(
                eyes.map(|z| LENS.shot(vec3(0.0, 0.0, z), AHEAD)),
            ));
            assert_eq!(visible[1], 4, "the room and its balls");
            let cut = [0.6, 1.0, 2.0]
                .map(|far| Lens { far, ..LENS }.shot(vec3(0.1, 0.0, 4.0), vec3(0.2, 0.0, -1.0)));
            trial.assert_exact(&after_looking_away(cut));
            let through_the_crowd =
                [11.9, 12.0, 13.1].map(|near| Lens { near, far: near + 1.0, ..LENS }.ahead());
            assert!(trial.assert_exact(&after_looking_away(through_the_crowd))[1] >= 25);
            // By NOHC's model a box that fills the screen, as the wall's does, is never hidden.
            let most = |method: &render::Method| 4 + u64::from(method.info().name == "nohc");
            trial.assert_each_culls_to(&LENS.shot(vec3(0.0, 0.0, 4.0), AHEAD), most);
            trial.assert_culls_to(&LENS.shot(vec3(0.0, 0.0, -4.85), AHEAD), 1);
        });
    });
}

#[test]
fn objects_do_not_hide_themselves_or_flicker_when_coplanar() {
    let mut props = Props::new();
    let flat = Quat::from_rotation_x(-std::f32::consts::FRAC_PI_2);
    for tile in 0..100_u8 {
        let center = vec3(f32::from(tile % 10) - 4.5, 0.0, f32::from(tile / 10) - 4.5);
        props.add_turned(Shape::Card, center, Vec3::ONE, flat);
        props.add(Shape::Cube, 0.4 * center - 3.0 * Vec3::Y, Vec3::splat(0.2));
    }
    // Three cards in one place tie in every pixel, and a fourth overlaps them.
    for x in [0.0, 0.0, 0.0, 0.25] {
        props.add(Shape::Card, vec3(x, 0.5, 0.0), Vec3::ONE);
    }
    with_methods(|harness| {
        harness.on("coplanar", &props.finish(), |trial| {
            for height in [2.0, 0.1, 0.01, 1e-4, 0.0] {
                let grazing = LENS.shot(vec3(0.1, height, 4.0), vec3(0.0, -0.25 * height, -1.0));
                trial.assert_exact(&after_looking_away([grazing]));
            }
            trial.assert_culls_to(
                &Lens { half_height: 0.3, ..LENS }.shot(vec3(0.0, 9.0, 0.0), Vec3::NEG_Y),
                104,
            );
        });
    });
}

#[test]
fn objects_smaller_than_a_pixel_or_behind_a_slit() {
    let pixel_at = |distance: f32| distance / SIZE[1] as f32;
    let mut dust = Props::new();
    // Each speck's edge passes a pixel's centre at a fraction of a sub-pixel step, on either side.
    for speck in 0..600_u16 {
        let (distance, miss) =
            (10.0 + 3.0 * f32::from(speck % 7), (f32::from(speck) - 300.0) / 300.0);
        let miss = miss * if speck % 2 == 0 { 1.0 / 400.0 } else { 1.0 / 25.0 };
        let center = vec3(
            f32::from(speck % 30) * 3.0 - 44.4 + miss,
            f32::from(speck / 30) * 3.0 - 29.5,
            0.0,
        );
        dust.add(
            Shape::Card,
            center * pixel_at(distance) + distance * AHEAD,
            Vec3::splat(0.2 * pixel_at(distance)),
        );
    }
    let mut slit = Props::new();
    slit.add(Shape::Card, vec3(-10.0, 0.0, -5.0), Vec3::splat(20.0));
    slit.add(Shape::Card, vec3(10.0 + pixel_at(5.0), 0.0, -5.0), Vec3::splat(20.0));
    slit.add_crowd(25);
    with_methods(|harness| {
        harness.on("dust", &dust.finish(), |trial| {
            let visible = trial.assert_exact(&after_looking_away([LENS.ahead()]))[1];
            assert!(
                (300..600).contains(&visible),
                "{visible}: more than half, because vertices snap"
            );
        });
        harness.on("slit", &slit.finish(), |trial| {
            assert_eq!(trial.assert_exact(&after_looking_away([LENS.ahead()]))[1], 2 + 5);
            trial.assert_culls_to(&LENS.ahead(), 2 + 15);
        });
    });
}

#[test]
fn odd_sizes_with_the_object_in_the_last_row_and_column() {
    with_methods(|harness| {
        for size @ [width, height] in [[1, 1], [2, 1], [1, 3], [33, 17], [65, 129], [127, 3]] {
            // One world unit is one pixel, and the wall leaves the last row and column free.
            let (width, height) = (width as f32, height as f32);
            let lens = Lens {
                parallel: true,
                far: 50.0,
                half_height: f64::from(height) / 2.0,
                aspect: f64::from(width / height),
                ..LENS
            };
            let mut props = Props::new();
            props.add(Shape::Card, vec3(-1.0, 1.0, -5.0), vec3(width, height, 1.0));
            let last = vec3(0.5 * width - 0.5, 0.5 - 0.5 * height, -9.0);
            for center in [last, last * vec3(-1.0, 1.0, 1.1), last * vec3(1.0, -1.0, 1.2)] {
                props.add(Shape::Cube, center, Vec3::splat(0.3));
            }
            harness.settings.size = size;
            harness.on(&format!("{size:?}"), &props.finish(), |trial| {
                let visible = trial.assert_exact(&after_looking_away([lens.ahead()]))[1];
                assert_eq!(
                    visible,
                    1 + u64::from(width > 1.0)
                        + u64::from(height > 1.0)
                        + u64::from(width.min(height) > 1.0)
                );
            });
        }
        harness.on("resized", &wall_and_crowd().finish(), |trial| {
            for size in [[0, 0], [31, 7], [5, 0], SIZE] {
                trial.renderer.resize(size).unwrap();
                trial.assert_exact(&[LENS.shot(vec3(0.0, 0.0, -7.0), AHEAD), LENS.ahead()]);
            }
            trial.assert_culls_to(&LENS.ahead(), 1);
        });
    });
}

#[test]
fn every_kind_of_projection_and_depth() {
    let scene = wall_and_crowd().finish();
    let finite = Lens { far: 60.0, near: 0.5, ..LENS };
    let lenses = [
        Lens { depth: DepthMode::Forward, ..finite },
        Lens { depth: DepthMode::Forward, flipped: true, near: 0.5, ..LENS },
        Lens { parallel: true, half_height: 2.0, flipped: true, ..finite },
        Lens { parallel: true, half_height: 2.0, near: -1.0, depth: DepthMode::Forward, ..finite },
        Lens { shift: dvec2(0.7, -0.4), ..finite },
        Lens { shift: dvec2(0.3 / 48.0, 0.45 / 32.0), ..LENS },
        Lens { lean: 0.4, near: 1.0, ..finite },
    ];
    with_methods(|harness| {
        // With odd sides the middle row and column have rays with a zero component.
        harness.settings.size = [97, 65];
        for format in [
            Format::D32_SFLOAT,
            Format::D16_UNORM,
            Format::D24_UNORM_S8_UINT,
            Format::D32_SFLOAT_S8_UINT,
        ] {
            if !harness.has_depth_format(format) {
                assert!(![Format::D16_UNORM, Format::D32_SFLOAT].contains(&format));
                continue;
            }
            harness.settings.depth_format = format;
            // Every lens with the first format, and forward and reversed depth with the others.
            let lenses = if format == Format::D32_SFLOAT { &lenses[..] } else { &lenses[1..3] };
            harness.on(&format!("{format:?}"), &scene, |trial| {
                for lens in lenses {
                    let in_the_open = [
                        lens.shot(vec3(0.0, 0.0, -8.0), AHEAD),
                        lens.shot(vec3(6.0, 2.0, -9.0), vec3(-3.0, -1.0, -2.0)),
                    ];
                    let visible = trial.assert_exact(&after_looking_away(in_the_open));
                    assert!(visible[1] >= 15 && visible[3] >= 15, "{lens:?}: {visible:?}");
                    trial.assert_culls_to(&lens.ahead(), 1);
                }
            });
        }
    });
}

#[test]
fn scenes_far_from_the_origin_or_tiny_or_huge() {
    with_methods(|harness| {
        for (scale, offset) in [(20.0, vec3(2e6, -1e6, 2e6)), (5e-5, Vec3::ZERO), (5e3, Vec3::ZERO)]
        {
            let mut props = Props::new();
            props.placement =
                Affine3A::from_translation(offset) * Affine3A::from_scale(Vec3::splat(scale));
            props.add_wall();
            props.add_crowd(50);
            // Single precision has steps of a quarter of a unit out there, so the near plane keeps away.
            let lens = Lens { near: 0.5 * f64::from(scale), ..LENS };
            harness.on(&format!("scale {scale}"), &props.finish(), |trial| {
                let behind_the_wall = (0..6_u8).map(|step| {
                    let x = 0.7 * f32::from(step) - 2.0;
                    lens.shot(offset + scale * vec3(x, 0.3, -8.0), vec3(-0.2 * x, 0.0, -1.0))
                });
                assert!(
                    trial
                        .assert_exact(&behind_the_wall.collect::<Vec<_>>())
                        .iter()
                        .all(|&visible| visible >= 20)
                );
                trial.assert_culls_to(
                    &Lens { near: f64::from(scale), ..LENS }.shot(offset - scale * AHEAD, AHEAD),
                    1,
                );
            });
        }
    });
}

#[test]
fn mirrored_far_pivoted_and_moving_objects() {
    let mut props = Props::new();
    let wall = props.add(Shape::Cube, vec3(0.0, 0.0, -5.5), vec3(-30.0, 30.0, 1.0));
    let inside = props.add(Shape::Cube, vec3(0.0, 0.0, -5.5), Vec3::splat(0.3));
    let far_pivot = props.add(Shape::OffPivot, vec3(1.0, 0.0, -3.0), Vec3::splat(0.5));
    props.add_crowd(50);
    with_methods(|harness| {
        harness.on("mirrored", &props.finish(), |trial| {
            let (_, capture) = trial.renderer.capture(trial.cullers[0].1, &LENS.ahead()).unwrap();
            assert_eq!(
                capture.visible,
                [wall, far_pivot],
                "drawn inside out, the wall would show what is in it"
            );
            trial.assert_culls_to(&LENS.ahead(), 2);
            // Out of the wall, turning into its own mirror image on the way, and behind it again.
            for (z, mirror, visible) in [(-4.0, 1.0, 3), (-2.0, -1.0, 3), (-9.0, -1.0, 2)] {
                let moved = Affine3A::from_translation(vec3(-0.5, 0.0, z))
                    * Affine3A::from_scale(vec3(0.3 * mirror, 0.3, 0.3));
                trial.renderer.place(ObjectId(inside), &moved).unwrap();
                assert_eq!(trial.assert_exact(&[LENS.ahead()]), [visible]);
                trial.assert_culls_to(&LENS.ahead(), visible);
            }
            trial.renderer.world().set_hidden(ObjectId(wall), true).unwrap();
            assert!(trial.assert_exact(&[LENS.ahead()])[0] > 20);
        });
    });
}

#[test]
fn glass_and_the_holes_of_a_fence_hide_nothing() {
    with_methods(|harness| {
        for (shape, expected) in [(Shape::Glass, 3 + 25), (Shape::Fence, 1 + 15)] {
            let mut props = Props::new();
            // The panes are neither near to far nor far to near.
            for z in [-4.0, -3.0, -5.0] {
                props.add(shape, vec3(0.0, 0.0, z), Vec3::splat(20.0));
            }
            props.add_crowd(25);
            props.add(Shape::Card, vec3(0.0, 0.0, 5.0), Vec3::splat(40.0));
            props.add(Shape::Glass, vec3(0.0, 0.0, 9.0), Vec3::ONE);
            harness.on("panes", &props.finish(), |trial| {
                assert_eq!(trial.assert_exact(&after_looking_away([LENS.ahead()]))[1], expected);
                trial.assert_culls_to(&LENS.ahead(), 3 + expected);
                trial.assert_culls_to(&LENS.shot(Vec3::ZERO, AWAY), 1);
            });
        }
    });
}

#[test]
fn no_object_one_object_identical_boxes_and_very_many() {
    with_methods(|harness| {
        for copies in [0, 1, 2, 33, 300] {
            let mut props = Props::new();
            (0..copies).for_each(|_| _ = props.add(Shape::Ball, vec3(0.0, 0.0, -30.0), Vec3::ONE));
            harness.on(&format!("{copies} copies"), &props.finish(), |trial| {
                assert_eq!(
                    trial.assert_exact(&after_looking_away([LENS.ahead()]))[1],
                    copies.min(1)
                );
            });
        }
        // The only visible objects have numbers past 65,536.
        let mut props = Props::new();
        for index in 0..66_000_u32 {
            let [x, y] = [index % 250, index / 250].map(|step| step as f32 - 125.0);
            props.add(Shape::Card, vec3(x, y, -40.0), Vec3::splat(0.5));
        }
        props.add_wall();
        props.add(Shape::Ball, vec3(0.0, 0.0, -4.0), Vec3::splat(0.3));
        harness.on("66,002 objects", &props.finish(), |trial| {
            assert_eq!(trial.assert_exact(&after_looking_away([LENS.ahead()]))[1], 2);
            trial.assert_culls_to(&LENS.ahead(), 2);
        });
    });
}

/// A ray that meets every box of the largest group takes the longest walk that there can be.
#[test]
fn a_ray_reaches_the_end_of_the_largest_group() {
    let mut props = Props::new();
    for step in 0..4096_u16 {
        // Each fence is a little further left, so all boxes overlap but only some fences show.
        props.add(
            Shape::Fence,
            vec3(-1e-4 * f32::from(step), 0.0, -10.0 - 1e-3 * f32::from(step)),
            Vec3::splat(0.8),
        );
    }
    vk_core::testing::validated(|queue| {
        let methods =
            ["hroc-paper", "hroc:split=off,seed-occluders=off"].map(|name| name.parse().unwrap());
        Harness::new(queue, methods.into()).on("one deep group", &props.finish(), |trial| {
            for &(_, culler) in &trial.cullers {
                trial.renderer.draw(culler, &LENS.shot(Vec3::ZERO, AWAY)).unwrap();
                let stats = trial.renderer.draw(culler, &LENS.ahead()).unwrap().stats;
                assert_eq!(
                    (stats.counter("groups"), stats.counter("occludees")),
                    (Some(1), Some(4096))
                );
            }
        });
    });
}

/// Times belong in benchmarks; this counts the work that would make culling slower than none.
#[test]
fn where_nothing_is_hidden_nothing_is_drawn_twice_and_hroc_tests_nothing() {
    let mut props = Props::new();
    props.add_crowd(25);
    with_methods(|harness| {
        harness.on("in the open", &props.finish(), |trial| {
            assert_eq!(trial.assert_exact(&[LENS.ahead()]), [25]);
            for (method, culler) in &trial.cullers {
                let stats = trial.renderer.draw(*culler, &LENS.ahead()).unwrap().stats;
                assert_eq!((stats.drawn_objects, stats.drawn_triangles), (25, 25 * 12), "{method}");
                if method.info().name.starts_with("hroc") {
                    assert_eq!(stats.counter("groups"), Some(0), "{method}");
                }
            }
        });
    });
}

#[test]
fn nohc_keeps_the_times_that_it_is_given_and_queries_by_them() {
    let dear = Calibration { query_setup: 1e12, query_overhead: 1e12, ..harness::CHEAP_QUERIES };
    let scene = wall_and_crowd().finish();
    vk_core::testing::validated(|queue| {
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(SIZE)).unwrap();
        for (times, drawn) in [(harness::CHEAP_QUERIES, 1), (dear, 101)] {
            let culler = Nohc::with_calibration(queue.device(), times).unwrap();
            assert_eq!(culler.calibration(), Some(times));
            let id = renderer.add_culler(Box::new(culler));
            let frames = [(); 12].map(|()| renderer.draw(id, &LENS.ahead()).unwrap().stats);
            assert_eq!(frames[11].drawn_objects, drawn, "{times:?}");
        }
    });
}

#[test]
fn a_device_without_draw_indirect_count_gets_unpacked_lists() {
    let turn_off = |adapter: &mut vk_core::Adapter| adapter.features.draw_indirect_count = false;
    vk_core::testing::validated_with(turn_off, |queue| {
        Harness::new(queue, harness::methods()).on(
            "no counts",
            &wall_and_crowd().finish(),
            |trial| {
                trial.assert_exact(&after_looking_away([LENS.shot(vec3(0.0, 0.0, -7.0), AHEAD)]));
                trial.assert_culls_to(&LENS.ahead(), 1);
                for (method, culler) in
                    trial.cullers.iter().filter(|(method, _)| method.value("pack").is_some())
                {
                    let stats = trial.renderer.draw(*culler, &LENS.ahead()).unwrap().stats;
                    assert_eq!(stats.counter("packed"), Some(0), "{method}");
                }
            },
        );
    });
}

/// A rasterizer that takes coverage from snapped vertices but depth from exact ones gives an
/// edge-on triangle depths far outside its box, which would show through the wall.
#[test]
fn edge_on_slivers_stay_behind_a_wall() {
    with_methods(|harness| {
        // SwiftShader does so for any sliver that the screen's edge clips, even a snapped one.
        let avoids_edges = harness.device_name().contains("SwiftShader");
        let spread = if avoids_edges { vec3(3.0, 1.5, 0.2) } else { vec3(4.0, 3.0, 0.2) };
        let random = &mut Pcg64::seed_from_u64(5);
        let mut props = Props::new();
        props.add_wall();
        for _ in 0..20_000 {
            let center = crate::random::point(random, 1.0) * spread + 8.0 * AHEAD;
            let roll = Quat::from_rotation_x(random.random_range(0.0..6.3));
            let tilt = Quat::from_rotation_y(random.random_range(-1e-4..1e-4));
            let turn = Quat::from_rotation_arc(Vec3::X, center.normalize()) * roll * tilt;
            props.add_turned(Shape::Card, center, Vec3::splat(2.0), turn);
        }
        harness.on("slivers", &props.finish(), |trial| {
            assert_eq!(trial.assert_exact(&[LENS.ahead()]), [1]);
        });
    });
}
