//! Frames in flight, and what is dropped meanwhile.

use std::{any::Any, sync::mpsc, time::Duration};

use hroc::ash::vk;
use hroc_wgpu::Gpu;
use wgpu::hal::api::Vulkan;

use crate::{
    example::system,
    rig::{Rig, gpu, small, validated, wait},
};

/// Holds up the queue while `work` runs, and returns whether that ended before the patience did.
fn with_stalled_queue(gpu: &Gpu, patience: Duration, work: impl FnOnce()) -> bool {
    // SAFETY: the semaphore is signalled once, and destroyed when the queue is idle.
    unsafe {
        let raw = gpu.device().as_hal::<Vulkan>().unwrap().raw_device().clone();
        let mut kind =
            vk::SemaphoreTypeCreateInfo::default().semaphore_type(vk::SemaphoreType::TIMELINE);
        let info = vk::SemaphoreCreateInfo::default().push_next(&mut kind);
        let gate = raw.create_semaphore(&info, None).unwrap();
        let stage = vk::PipelineStageFlags::ALL_COMMANDS;
        gpu.queue().as_hal::<Vulkan>().unwrap().add_wait_semaphore(gate, Some(1), stage);
        let (sender, receiver) = mpsc::channel::<()>();
        let has_ended = std::thread::scope(|scope| {
            let raw = &raw;
            let keeper = scope.spawn(move || {
                let has_ended =
                    receiver.recv_timeout(patience) != Err(mpsc::RecvTimeoutError::Timeout);
                raw.signal_semaphore(&vk::SemaphoreSignalInfo::default().semaphore(gate).value(1))
                    .unwrap();
                has_ended
            });
            work();
            drop(sender);
            keeper.join().unwrap()
        });
        wait(gpu);
        raw.destroy_semaphore(gate, None);
        has_ended
    }
}

/// Only a test that fails waits so long.
const FOREVER: Duration = Duration::from_secs(60);
const A_WHILE: Duration = Duration::from_secs(1);

/// Without the layers, which in Debian 12 hang on a semaphore that the host signals late.
#[test]
fn only_the_seventeenth_frame_in_flight_waits() {
    let gpu = gpu(&system::instance(false));
    let mut rig = Rig::new(&gpu, small());
    // lavapipe itself holds back each of wgpu's submissions until the one before has run.
    if gpu.device().adapter_info().driver == "llvmpipe" {
        assert!(with_stalled_queue(&gpu, FOREVER, || assert!(rig.cull(0).is_ok())));
        rig.compare();
        rig.walk(1..3);
    } else {
        assert!(with_stalled_queue(&gpu, FOREVER, || {
            rig.walk(0..16);
            assert!(rig.culler.stats().is_none());
        }));
        assert!(!with_stalled_queue(&gpu, A_WHILE, || rig.walk(0..17)));
    }
    rig.check();
}

/// The layers count a frame as running until somebody has seen it finish.
#[test]
fn any_part_may_be_dropped_first_while_frames_are_in_flight() {
    validated(|instance| {
        let gpu = gpu(instance);
        for first in 0..3 {
            let mut rig = Rig::new(&gpu, small());
            rig.walk(0..2);
            rig.cull(2).unwrap();
            let Rig { world, culler, painter, target, mut album, .. } = rig;
            let mut parts: [Box<dyn Any>; 3] =
                [Box::new(world), Box::new(culler), Box::new((painter, target))];
            parts.rotate_left(first);
            drop(parts);
            album.check(gpu.device());
        }
    });
}

#[test]
fn a_world_and_a_culler_keep_their_device_and_instance() {
    let mut kept = None;
    validated(|instance| {
        let mut rig = Rig::new(&gpu(instance), small());
        rig.cull(0).unwrap();
        kept = Some((rig.world, rig.culler));
    });
    validated(|_| drop(kept));
}
