//! Mistakes are named, do no harm, and leave the next frame right.

use std::panic::{AssertUnwindSafe, catch_unwind};

use glam::Mat4;
use hroc_wgpu::{DepthMode, Error, Frame};
use wgpu::{ErrorFilter, TextureUsages};

use crate::{
    example::{painter::Pass, system::at_once, target::Target, town},
    rig::{Rig, frame, gpu, small, validated},
};

/// What wgpu says about `work`.
fn complaint(device: &wgpu::Device, work: impl FnOnce()) -> String {
    let scope = device.push_error_scope(ErrorFilter::Validation);
    work();
    at_once(scope.pop()).unwrap().expect("wgpu did not complain").to_string()
}

#[test]
fn unfit_depth_textures_and_foreign_worlds() {
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), small());
        let mut foreign = Rig::new(&gpu(instance), small());
        let (device, camera) = (rig.gpu.device(), town::camera(0));
        let destroyed = Target::new(device, small());
        destroyed.depth.texture().destroy();
        let unsampled = device.create_texture(&wgpu::TextureDescriptor {
            label: None,
            size: wgpu::Extent3d::default(),
            mip_level_count: 1,
            sample_count: 1,
            dimension: wgpu::TextureDimension::D2,
            format: small().depth,
            usage: TextureUsages::RENDER_ATTACHMENT,
            view_formats: &[],
            texture_binding_view_dimension: None,
        });
        let on = |texture| Frame::new(camera.to_cols_array(), DepthMode::Reversed, texture);
        let fit = frame(camera, &rig.target);
        for (frame, cause) in [
            (frame(camera, &foreign.target), "another device"),
            (frame(camera, &destroyed), "destroyed"),
            (on(rig.target.color.texture()), "no depth"),
            (on(&unsampled), "TEXTURE_BINDING"),
            (fit.layer(1), "layer"),
            (fit.viewport([1, 0], small().size), "edge"),
            (fit.viewport([0, u32::MAX], [1, 2]), "edge"),
        ] {
            let refused = rig.culler.cull(&mut rig.world, frame, |_, _| panic!("{cause}"));
            assert!(matches!(refused, Err(Error::BadDepth(it)) if it.contains(cause)), "{cause}");
        }
        let refused = rig.culler.cull(&mut foreign.world, fit, |_, _| panic!());
        assert!(matches!(refused, Err(Error::ForeignWorld)));
        rig.walk(0..3);
        rig.check();
    });
}

fn bad_view(rig: &mut Rig) {
    let refused = rig.culler.cull(&mut rig.world, frame(Mat4::NAN, &rig.target), |_, _| panic!());
    assert!(matches!(refused, Err(Error::Culling(hroc::Error::BadView(_)))));
}

fn panic_in_a_pass(rig: &mut Rig) {
    let frame = frame(town::camera(0), &rig.target);
    let cull = || rig.culler.cull(&mut rig.world, frame, |_, _| panic!("the application's"));
    assert!(catch_unwind(AssertUnwindSafe(cull)).is_err());
}

fn invalid_pass(rig: &mut Rig) {
    let Rig { gpu, world, culler, painter, target, .. } = rig;
    complaint(gpu.device(), || {
        let refused = culler.cull(world, frame(town::camera(0), target), |encoder, list| {
            let mut pass = painter.begin(encoder, target, Pass::Whole, list.is_first());
            pass.set_scissor_rect(0, 0, 5000, 5000);
        });
        assert!(matches!(refused, Err(Error::Refused)));
    });
}

fn depth_destroyed_within_the_frame(rig: &mut Rig) {
    let target = Target::new(rig.gpu.device(), small());
    complaint(rig.gpu.device(), || {
        let refused =
            rig.culler.cull(&mut rig.world, frame(town::camera(0), &target), |_, list| {
                if list.is_last() {
                    target.depth.texture().destroy();
                }
            });
        assert!(matches!(refused, Err(Error::Refused)));
    });
}

#[test]
fn a_frame_that_fails_loses_neither_the_first_upload_nor_a_later_one() {
    validated(|instance| {
        let gpu = gpu(instance);
        for fail in [bad_view, panic_in_a_pass, invalid_pass, depth_destroyed_within_the_frame] {
            let mut rig = Rig::new(&gpu, small());
            fail(&mut rig);
            rig.walk(0..2);
            rig.world.rebuild();
            fail(&mut rig);
            rig.walk(2..4);
            rig.check();
        }
    });
}

#[test]
fn a_list_cannot_be_submitted_after_its_frame() {
    validated(|instance| {
        let Rig { gpu, mut world, mut culler, painter, target, .. } =
            Rig::new(&gpu(instance), small());
        let mut late = Vec::new();
        let culled = culler.cull(&mut world, frame(town::camera(0), &target), |encoder, list| {
            painter.begin(encoder, &target, Pass::Whole, list.is_first());
            let mut own = gpu.device().create_command_encoder(&Default::default());
            list.draw(&mut painter.begin(&mut own, &target, Pass::Whole, false));
            late.push(own);
        });
        culled.unwrap();
        drop((world, culler));
        let submit =
            || assert!(gpu.queue().submit(late.into_iter().map(|it| it.finish())).is_none());
        assert!(complaint(gpu.device(), submit).contains("last for one frame"));
    });
}
