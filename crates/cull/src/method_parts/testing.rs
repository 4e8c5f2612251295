//! Runs parts of a method on their own, for tests.

use ash::vk;
use bytemuck::Pod;
use vk_core::{Attachment, Buffer, Image, ImageDesc, Queue, Recorder, Use};

use crate::{Culler, DepthImage, DrawList, Engine, Frame, Outputs, Result, View, World};

/// An engine that draws nothing.
struct Idle<'a> {
    recorder: Recorder<'a>,
    depth: &'a Image,
    lists: Vec<DrawList>,
}

impl Engine for Idle<'_> {
    fn commands(&self) -> vk::CommandBuffer {
        self.recorder.raw()
    }

    fn draw(&mut self, list: &DrawList) -> Result<()> {
        self.lists.push(list.clone());
        let far =
            vk::ClearValue { depth_stencil: vk::ClearDepthStencilValue { depth: 1.0, stencil: 0 } };
        let cleared = Attachment::new(self.depth.view(), Use::DepthTarget).clear(Some(far));
        self.recorder.discard(self.depth.range(), &[Use::DepthTarget], Use::DepthTarget);
        self.recorder.render(self.depth.size(), &[], Some(cleared), || Ok(()))
    }
}

/// Flushes the world, runs one frame of 640 by 360 pixels in which nothing is drawn, waits, and
/// returns the lists.
///
/// # Panics
/// On any error.
pub fn run_frame(
    queue: &Queue,
    world: &mut World,
    (view, outputs): (View, Outputs),
    culler: &mut dyn Culler,
) -> Vec<DrawList> {
    let mut run = || {
        let (size, format) = ([640, 360], vk::Format::D16_UNORM);
        let desc = ImageDesc::new(
            size,
            format,
            vk::ImageUsageFlags::DEPTH_STENCIL_ATTACHMENT | vk::ImageUsageFlags::SAMPLED,
        );
        let depth = Image::new(queue.device(), "empty depth", desc)?;
        let frame = Frame::new(0, view, DepthImage::new(depth.raw(), depth.view(), format, size));
        // SAFETY: nothing else is in flight, and everything outlives the wait.
        unsafe {
            queue.run(|recorder| {
                let mut engine = Idle { recorder, depth: &depth, lists: Vec::new() };
                world.flush(recorder.raw(), 0)?;
                culler.cull(world, &frame.outputs(outputs), &mut engine)?;
                Ok::<_, crate::Error>(engine.lists)
            })
        }
    };
    run().unwrap_or_else(|error| panic!("{error}"))
}

/// `count` values from an offset in a buffer.
///
/// # Panics
/// On any error.
pub fn download<T: Pod>(queue: &Queue, buffer: vk::Buffer, offset: u64, count: usize) -> Vec<T> {
    let run = || {
        let target = Buffer::readback::<T>(queue.device(), "download", count)?;
        let region = vk::BufferCopy {
            src_offset: offset,
            dst_offset: 0,
            size: (count * size_of::<T>()) as u64,
        };
        let copy = |recorder: Recorder<'_>| {
            if count > 0 {
                // SAFETY: the recorder's contract.
                unsafe {
                    recorder.api().cmd_copy_buffer(recorder.raw(), buffer, target.raw(), &[region])
                };
            }
            Ok::<_, crate::Error>(())
        };
        // SAFETY: the caller's buffer and ours outlive the wait.
        unsafe { queue.run(copy) }?;
        Ok::<_, crate::Error>(target.mapped()[..count].to_vec())
    };
    run().unwrap_or_else(|error| panic!("{error}"))
}
