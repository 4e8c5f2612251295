//! The kinds of frames that a renderer draws. Each equals drawing everything, and culls.

use glam::{Mat4, Vec3};
use hroc_wgpu::{Culler, ObjectId, Options, Phase};
use wgpu::TextureFormat;

use crate::{
    example::{
        painter::Pass,
        target::{Settings, Target},
        town::{self, House},
    },
    rig::{HOUSES, Rig, bounds, frame, gpu, object, small, validated, wait},
};

#[test]
fn multisampling_other_formats_layers_and_forward_depth() {
    validated(|instance| {
        let gpu = gpu(instance);
        for settings in [
            Settings { samples: 4, ..small() },
            Settings { depth: TextureFormat::Depth24PlusStencil8, layer: 2, ..small() },
            Settings { depth: TextureFormat::Depth24Plus, is_reversed: false, ..small() },
        ] {
            let mut rig = Rig::new(&gpu, settings);
            rig.culler.prepare(settings.depth, settings.samples).unwrap();
            rig.walk(0..3);
            rig.check();
        }
    });
}

#[test]
fn resizing_drops_or_destroys_the_old_texture_in_flight() {
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), small());
        for (number, size) in [[131, 77], [64, 64], [200, 41], [96, 54]].into_iter().enumerate() {
            rig.walk(2 * number..2 * number + 1);
            rig.cull(2 * number + 1).unwrap();
            if number % 2 == 0 {
                rig.target.depth.texture().destroy();
            }
            rig.target = Target::new(rig.gpu.device(), Settings { size, ..small() });
        }
        rig.walk(8..10);
        rig.check();
    });
}

#[test]
fn objects_move_come_and_go() {
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), small());
        rig.walk(0..2);
        // Hidden houses at the back come out in front of the town, one more in each frame.
        for number in 2..8 {
            for id in HOUSES - number..HOUSES {
                let (x, z) = (2.1 * (HOUSES - id) as f32 - 9.0 + 0.1 * number as f32, 5.0);
                let (low, high) = ([x, 0.0, z], [x + 1.0, 1.5, z + 1.0]);
                let house = House { low, high, ..rig.houses[id as usize] };
                rig.painter.set_house(id, house);
                match number % 3 {
                    0 => rig.world.set_bounds(ObjectId(id), bounds(&house)).unwrap(),
                    1 => rig.world.set_many_bounds([(ObjectId(id), bounds(&house))]).unwrap(),
                    _ => {
                        rig.world.remove(ObjectId(id)).unwrap();
                        assert_eq!(rig.world.insert(object(id, &house)).unwrap(), ObjectId(id));
                    }
                }
            }
            if number == 6 {
                rig.world.rebuild();
            }
            rig.walk(number as usize..number as usize + 1);
        }
        let last = &rig.album.0[7].0;
        wait(&rig.gpu);
        assert!(last.pixels().unwrap().contains(&rig.houses[HOUSES as usize - 4].color));
        rig.check();

        (0..HOUSES).for_each(|id| rig.world.set_hidden(ObjectId(id), true).unwrap());
        rig.cull(8).unwrap();
        wait(&rig.gpu);
        assert_eq!(rig.culler.stats().unwrap().drawn_objects, 0);
    });
}

#[test]
fn a_pre_pass_ends_with_the_list_to_shade() {
    validated(|instance| {
        let gpu = gpu(instance);
        for samples in [1, 4] {
            let mut rig = Rig::new(&gpu, Settings { samples, ..small() });
            for camera in (0..3).map(town::camera) {
                let (painter, target, mut lists) = (&rig.painter, &rig.target, Vec::new());
                painter.set_camera(camera);
                let frame = frame(camera, target).final_list(true);
                let culled = rig.culler.cull(&mut rig.world, frame, |encoder, list| {
                    lists.push((list.phase(), list.is_first(), list.is_last()));
                    list.draw(&mut match list.phase() {
                        Phase::Visible => painter.begin(encoder, target, Pass::Color, true),
                        _ => painter.begin(encoder, target, Pass::Depth, list.is_first()),
                    });
                });
                culled.unwrap();
                let [first, between @ .., last] = &lists[..] else { panic!("{lists:?}") };
                assert_eq!(*first, (Phase::Occluders, true, false));
                assert!(between.iter().all(|it| *it == (Phase::Occludees, false, false)));
                assert_eq!(*last, (Phase::Visible, false, true));
                rig.compare();
            }
            rig.check();
        }
    });
}

#[test]
fn depth_may_be_left_in_any_state_between_lists() {
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), small());
        for camera in (0..3).map(town::camera) {
            let (painter, target) = (&rig.painter, &rig.target);
            painter.set_camera(camera);
            let culled = rig.culler.cull(&mut rig.world, frame(camera, target), |encoder, list| {
                list.draw(&mut painter.begin(encoder, target, Pass::Whole, list.is_first()));
                // This leaves it read-only.
                painter.begin(encoder, target, Pass::Color, false);
            });
            culled.unwrap();
            rig.compare();
        }
        rig.check();
    });
}

#[test]
fn views_share_a_world_and_a_texture() {
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), Settings { size: [200, 120], ..small() });
        let mut other = Culler::new(&rig.gpu, Options::default()).unwrap();
        let plain = Target::new(rig.gpu.device(), rig.settings);
        for number in 0..4 {
            let (gpu, painter, target) = (&rig.gpu, &rig.painter, &rig.target);
            let from_above = town::camera(number) * Mat4::from_translation(Vec3::NEG_Y * 9.0);
            let views = [
                (&mut other, from_above, [7, 3]),
                (&mut rig.culler, town::camera(number), [101, 62]),
            ];
            for (index, (culler, camera, offset)) in views.into_iter().enumerate() {
                let set_viewport = |pass: &mut wgpu::RenderPass<'_>| {
                    pass.set_viewport(offset[0] as f32, offset[1] as f32, 96.0, 54.0, 0.0, 1.0);
                };
                painter.set_camera(camera);
                let frame = frame(camera, target).viewport(offset, [96, 54]);
                let culled = culler.cull(&mut rig.world, frame, |encoder, list| {
                    let clears = index == 0 && list.is_first();
                    let mut pass = painter.begin(encoder, target, Pass::Whole, clears);
                    set_viewport(&mut pass);
                    list.batches().iter().for_each(|batch| batch.draw(&mut pass));
                });
                culled.unwrap();
                let mut encoder = gpu.device().create_command_encoder(&Default::default());
                let mut pass = painter.begin(&mut encoder, &plain, Pass::Whole, index == 0);
                set_viewport(&mut pass);
                painter.draw_all(&mut pass);
                drop(pass);
                gpu.queue().submit([encoder.finish()]);
            }
            rig.album.0.push((target.picture(gpu.device()), plain.picture(gpu.device())));
        }
        rig.check();
    });
}

#[test]
fn an_empty_viewport_has_no_lists_and_loses_no_change() {
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), small());
        let frame = frame(town::camera(0), &rig.target).viewport([0, 0], [0, 54]);
        rig.culler.cull(&mut rig.world, frame, |_, list| panic!("{list:?}")).unwrap();
        rig.walk(0..3);
        rig.check();
    });
}
