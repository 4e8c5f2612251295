//! Tests for certain drivers, such as those whose device executes nothing. See `tools/test-drivers`.

use std::{cell::Cell, collections::BTreeMap, mem::take};

use glam::{Affine3A, Vec3, vec3};
use render::{Method, Renderer, Settings, Show};
use vk_core::{Adapter, Queue, testing};

use crate::{
    cameras::LENS,
    harness,
    props::{Props, Shape},
};

/// Submits frames of every method and debug view, and then calls `finish` while all still live.
fn submit_everything(queue: &Queue, finish: impl FnOnce()) {
    let mut props = Props::new();
    props.add_wall();
    props.add_crowd(300);
    for (x, shape) in [(-1.0, Shape::Glass), (0.0, Shape::Fence), (1.0, Shape::Room)] {
        props.add(shape, vec3(x, 0.0, -3.0), Vec3::ONE);
    }
    let scene = props.finish();
    let mut renderer = Renderer::new(queue, &scene, &Settings::new([160, 90])).unwrap();
    let lossy = ["ora", "hroc:lod=on"].map(|text| text.parse::<Method>().unwrap());
    for method in harness::methods().into_iter().chain(harness::option_sets()).chain(lossy) {
        let culler = renderer.add(&method).unwrap();
        // A first frame, a steady one, one with a move, and one that is read back.
        for frame in 0..3 {
            let eye = Vec3::X * 0.1 * frame as f32;
            if frame == 2 {
                let place = Affine3A::from_translation(vec3(0.0, 0.0, -20.0));
                renderer.place(cull::ObjectId(1), &place).unwrap();
            }
            let submitted = renderer.submit(culler, &LENS.shot(eye, Vec3::NEG_Z));
            submitted.unwrap_or_else(|error| panic!("{method}: {error}"));
        }
        renderer.capture(culler, &LENS.ahead()).unwrap();
    }
    let culler = renderer.add(&"hroc".parse().unwrap()).unwrap();
    for &show in Show::ALL {
        renderer.set_show(show);
        renderer.submit(culler, &LENS.ahead()).unwrap();
    }
    finish();
}

#[test]
#[ignore = "adds nothing where the other tests can run"]
fn every_method_submits_whole_frames_without_a_message() {
    testing::validated(|queue| submit_everything(queue, || {}));
}

#[test]
fn a_driver_that_loops_over_draws_is_given_just_those_that_are_drawn() {
    let like_moltenvk = |adapter: &mut Adapter| {
        (adapter.quirks.loops_over_draws, adapter.features.draw_indirect_count) = (true, false);
    };
    testing::validated_with(like_moltenvk, |queue| {
        let mut props = Props::new();
        props.add_wall();
        props.add_crowd(100);
        let methods = ["frustum", "roc", "hiz", "hroc"].map(|name| name.parse().unwrap());
        harness::Harness::new(queue, methods.into()).on("Metal", &props.finish(), |trial| {
            let behind_the_wall = LENS.shot(vec3(0.0, 0.0, -11.0), Vec3::NEG_Z);
            trial.assert_exact(&[LENS.ahead(), behind_the_wall]);
            for (method, culler) in &trial.cullers {
                let stats = trial.renderer.draw(*culler, &behind_the_wall).unwrap().stats;
                assert!((1..100).contains(&stats.drawn_objects), "{method}: {stats:?}");
                assert_eq!(stats.counter("max_draw_count"), Some(stats.drawn_objects), "{method}");
            }
        });
    });
}

#[test]
#[ignore = "would fail on a driver that has been mended, which does no harm"]
fn the_draw_count_workaround_is_only_for_drivers_that_need_it() {
    let needs_it = Cell::new(false);
    let turn_off = |adapter: &mut Adapter| needs_it.set(take(&mut adapter.quirks.keeps_draw_count));
    testing::validated_with(turn_off, |queue| {
        let mut props = Props::new();
        props.add_crowd(25);
        let scene = props.finish();
        let mut renderer = Renderer::new(queue, &scene, &Settings::new(harness::SIZE)).unwrap();
        // After a frame that shows nothing, there are no occluders to draw before the boxes.
        let [truth, culled] = ["none", "hroc-paper"].map(|name| {
            let culler = renderer.add(&name.parse().unwrap()).unwrap();
            renderer.draw(culler, &LENS.shot(Vec3::ZERO, Vec3::Z)).unwrap();
            renderer.capture(culler, &LENS.ahead()).unwrap().1
        });
        assert_eq!(culled.wrong_pixels(&truth) > 0, needs_it.get());
    });
}

/// Each column, with the names under which Mesa's drivers for AMD and NVIDIA report it.
const COLUMNS: [(&str, &[&str]); 4] = [
    ("Vector registers", &["VGPRs", "Number of GPRs"]),
    ("Scalar registers", &["SGPRs"]),
    ("Spills", &["Spilled SGPRs", "Spilled VGPRs", "Spills to memory"]),
    ("Waves", &["Subgroups per SIMD", "Max warps/SM"]),
];
const SPILLS: usize = 2;
const WAVES: usize = 3;

#[test]
#[ignore = "needs VK_KHR_pipeline_executable_properties"]
fn no_shader_spills_registers() {
    // The worst figures of each shader, over all pipelines that it is in.
    let mut rows: BTreeMap<&str, [Option<u64>; 4]> = BTreeMap::new();
    testing::validated_with_statistics(|queue| {
        println!("\n{}\n", queue.device().name());
        submit_everything(queue, || {
            let pipelines = testing::live_pipelines(queue.device());
            for executable in pipelines.iter().flat_map(|it| it.executables().unwrap()) {
                let row = rows.entry(executable.shader).or_default();
                for (column, (cell, (_, names))) in row.iter_mut().zip(COLUMNS).enumerate() {
                    let named = executable.counts.iter().filter(|it| names.contains(&&*it.0));
                    let count = named.map(|it| it.1).reduce(|sum, count| sum + count);
                    let worse = if column == WAVES { u64::min } else { u64::max };
                    *cell = cell.iter().copied().chain(count).reduce(worse);
                }
            }
        });
    });
    println!("| Shader | {} |\n|---|--:|--:|--:|--:|", COLUMNS.map(|it| it.0).join(" | "));
    for (shader, row) in &rows {
        let cells = row.map(|cell| cell.map_or("-".into(), |count| count.to_string()));
        println!("| `{shader}` | {} |", cells.join(" | "));
    }
    assert!(rows.len() > 10, "the driver described few shaders");
    rows.retain(|_, row| row[SPILLS] != Some(0));
    assert!(rows.is_empty(), "these spill, or the driver does not say: {:?}", rows.keys());
}
