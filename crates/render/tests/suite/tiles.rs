//! The test by tiles, on a screen with enough of them to reach its limits.

use cull::{DepthMode, Stats};
use glam::{Affine3A, DVec2, Quat, Vec3, dvec2, vec3};
use rand::SeedableRng;
use rand_pcg::Pcg64;
use render::Shot;
use vk_core::testing::validated;

use crate::{
    cameras::{LENS, Lens},
    harness::{Harness, Trial},
    props::{Props, Shape},
    random::{self, Wanderer},
};

const SIZE: [u32; 2] = [384, 256];
const TILES: u64 = 24 * 16;
const WALL_PARTS: u64 = 4;

fn with_tiles(methods: &[&str], test: impl FnOnce(&mut Harness<'_>)) {
    validated(|queue| {
        let mut harness =
            Harness::new(queue, methods.iter().map(|it| it.parse().unwrap()).collect());
        harness.settings.size = SIZE;
        test(&mut harness);
    });
}

/// A wall that is turned about the middle of the view, where it has a hole of half a pixel, and
/// `layers` cards of this height, close together from `gap` behind it on. The first is tested last.
fn pierced_wall(turn: f32, layers: u16, height: f32, gap: f32) -> Props {
    let mut props = Props::new();
    props.placement =
        Affine3A::from_rotation_translation(Quat::from_rotation_y(turn), 5.0 * Vec3::NEG_Z);
    let half_hole = 0.25 * 5.0 / SIZE[1] as f32;
    for side in [Vec3::X, Vec3::Y, Vec3::NEG_X, Vec3::NEG_Y] {
        let center = (half_hole + 10.0) * side + (half_hole - 10.0) * Vec3::Z.cross(side);
        props.add(Shape::Card, center, Vec3::splat(20.0));
    }
    for layer in (1..=layers).rev() {
        props.add(
            Shape::Card,
            (gap + 0.0002 * f32::from(layer)) * Vec3::NEG_Z,
            vec3(1.4 * height, height, 1.0),
        );
    }
    props
}

/// The hole lies `pixels` from the middle of the screen, which is between four pixels.
fn shifted(lens: Lens, pixels: DVec2) -> Shot {
    Lens { shift: 2.0 * pixels / DVec2::from(SIZE.map(f64::from)), ..lens }.ahead()
}

/// Shows the hole at each of these pixels, each time after a frame that misses it. Returns every
/// method's figures for such a frame.
fn blink(trial: &mut Trial<'_>, lens: Lens, pixels: &[DVec2]) -> Vec<Stats> {
    let closed_and_open = |&pixel| [shifted(lens, pixel), shifted(lens, pixel + 0.5)];
    let shots: Vec<_> = pixels.iter().flat_map(closed_and_open).collect();
    assert_eq!(trial.assert_exact(&shots), [WALL_PARTS, WALL_PARTS + 1].repeat(pixels.len()));
    trial.assert_culls_to(&shots[0], WALL_PARTS);
    let ids: Vec<_> = trial.cullers.iter().map(|&(_, id)| id).collect();
    ids.into_iter().map(|id| trial.renderer.draw(id, &shots[0]).unwrap().stats).collect()
}

#[test]
fn one_open_pixel_anywhere_in_a_tile_passes_a_large_box() {
    let corners = [[0, 0], [15, 0], [0, 15], [15, 15], [-1, -1], [-64, 63], [37, -22]];
    let pixels = corners.map(|[x, y]| dvec2(x.into(), y.into()));
    let lenses = [
        LENS,
        Lens { depth: DepthMode::Forward, far: 50.0, flipped: true, ..LENS },
        Lens { lean: 0.3, ..LENS },
        Lens { parallel: true, half_height: 2.5, far: 50.0, ..LENS },
    ];
    let methods = ["hroc:coarse-depth=on", "roc:coarse-depth=on,spot-check=off"];
    with_tiles(&methods, |harness| {
        harness.on("far behind", &pierced_wall(0.0, 1, 5.0, 2.0).finish(), |trial| {
            let stats = lenses.map(|lens| blink(trial, lens, &pixels));
            assert_eq!(stats[0][0].counter("boxes"), Some(0), "the tiles alone decide");
        });
    });
}

/// Depth changes more across a tile of the turned wall than from it to the cards, so all tiles are open.
#[test]
fn boxes_with_too_many_open_tiles_go_to_the_rasterizer() {
    let pixels = [dvec2(3.0, 5.0), dvec2(90.0, 60.0)];
    with_tiles(&["roc:coarse-depth=on"], |harness| {
        // The gap is wider than the padding of boxes, also with four sub-pixel bits.
        let mut counts = |layers, height| {
            let scene = pierced_wall(0.4, layers, height, 0.02).finish();
            let stats = harness.on("just behind", &scene, |trial| blink(trial, LENS, &pixels));
            ["tiles", "boxes"].map(|name| stats[0].counter(name).unwrap())
        };
        let [tiles, boxes] = counts(1, 5.0);
        assert!(tiles < TILES / 2 && boxes == 1, "one large box: {tiles}, {boxes}");
        let [tiles, boxes] = counts(120, 0.9);
        assert!(tiles > 4 * TILES && (1..100).contains(&boxes), "a full list: {tiles}, {boxes}");
    });
}

#[test]
fn tiles_pass_the_objects_that_the_rasterizer_does() {
    with_tiles(&["roc:coarse-depth=off", "roc:coarse-depth=on"], |harness| {
        for seed in 200..203 {
            let random = &mut Pcg64::seed_from_u64(seed);
            let (scene, mut camera) = (random::scene(random, 500), Wanderer::new(random));
            let shots: Vec<_> = (0..5).map(|_| camera.next(random)).collect();
            harness.on(&format!("seed {seed}"), &scene, |trial| {
                trial.assert_exact(&shots);
                let [off, on] = [0, 1].map(|index| {
                    let id = trial.cullers[index].1;
                    let drawn = |shot| trial.renderer.draw(id, shot).unwrap().stats.drawn_objects;
                    shots.iter().map(drawn).sum::<u64>()
                });
                // The rasterizer snaps a box's corners, and a ray does not.
                assert!(off > 100 && on.abs_diff(off) <= off / 50, "seed {seed}: {off}, {on}");
            });
        }
    });
}
