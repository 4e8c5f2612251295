use ash::vk;

use crate::{
    DrawList, Error, Frame, Probe, Result, Stats, Steps, Visibility, Visible, World,
    method_parts::Inspection,
};

/// What a method needs the engine's geometry pass to write, to learn which objects show.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Feedback {
    /// Nothing: the engine's shaders stay as they are.
    None,
    /// An `R32_UINT` colour attachment that can be sampled, cleared to `u32::MAX`, with the
    /// [`crate::ObjectId`] at each pixel. Pass it in [`Frame::items`].
    Items,
    /// A fragment that passes early depth tests stores 1 in the `uint` array of
    /// [`DrawList::flags`], at its [`crate::ObjectId`].
    Flags,
}

/// What a culler asks of the engine during a frame.
///
/// ```
/// # use ash::vk;
/// # use cull::{DrawList, Engine, Result};
/// # struct Renderer { device: ash::Device, commands: vk::CommandBuffer }
/// # impl Renderer { fn begin_pass(&self, _: bool) {} fn bind(&self, _: u32) {} fn end_pass(&self) {} }
/// impl Engine for Renderer {
///     fn commands(&self) -> vk::CommandBuffer {
///         self.commands
///     }
///
///     fn draw(&mut self, list: &DrawList) -> Result<()> {
///         self.begin_pass(list.is_first());
///         for batch in list.batches() {
///             self.bind(batch.bucket);
///             // SAFETY: the pass has begun, and the bucket's pipeline and geometry are bound.
///             unsafe { batch.draw(&self.device, self.commands) };
///         }
///         self.end_pass();
///         Ok(())
///     }
/// }
/// ```
pub trait Engine {
    /// The command buffer being recorded, outside any render pass, for a queue with graphics and
    /// compute.
    fn commands(&self) -> vk::CommandBuffer;

    /// Begins a pass on the engine's targets, draws the list with a strict depth test and ends the
    /// pass. It clears the targets if [`DrawList::is_first`], and otherwise loads them.
    ///
    /// The culler records the barriers between these calls. It leaves its own pipelines, descriptor
    /// sets, push constants, index buffer and dynamic state bound, so bind everything again.
    fn draw(&mut self, list: &DrawList) -> Result<()>;

    /// Ends and submits the command buffer with `fence`, which may be null, and begins another.
    /// Methods that wait for the device need this. On Metal the others try it too, to spare the
    /// driver a loop over every object, and go on without it.
    fn submit(&mut self, fence: vk::Fence) -> Result<()> {
        let _ = fence;
        Err(Error::CannotSubmit)
    }

    /// Begins a pass on the depth image, draws each probe without writing anything, and ends the
    /// pass. It follows a frame's first [`Engine::draw`]. Only `chcpp::Ora` calls this.
    fn probe(&mut self, probes: &[Probe]) -> Result<()> {
        let _ = probes;
        Err(Error::BadFrame("this method counts pixels, but the engine cannot draw probes"))
    }

    /// Says that the commands up to the next call belong to this stage: the place for a timestamp.
    fn stage(&mut self, name: &'static str) {
        let _ = name;
    }
}

/// A culling method, with the history of one view.
pub trait Culler: Send {
    /// Records one frame, and has the engine draw everything that shows in it. The engine is asked
    /// to draw at least once, unless the depth image's size is zero.
    ///
    /// After an error, discard the command buffer, wait until the queue is idle, and call
    /// [`World::rebuild`] if a [`World::flush`] was discarded too. The culler starts afresh with its
    /// next frame.
    ///
    /// # Safety
    /// - The world and the frame's images belong to the culler's device.
    /// - The commands of this culler's last frame in the same [`Frame::slot`] have finished.
    /// - All frames are submitted, to one queue, in the order in which they were recorded.
    /// - The culler, the world and the frame's images outlive the commands.
    /// - [`Engine::commands`] is recording, outside any render pass, query and conditional rendering.
    /// - The frame describes its images truly: format, samples, layer, usage, and a viewport that
    ///   lies within them.
    /// - Every object's draw command is valid with what the engine binds for its bucket.
    /// - The depth image is in `DEPTH_STENCIL_ATTACHMENT_OPTIMAL`, and any item buffer in
    ///   `COLOR_ATTACHMENT_OPTIMAL`, whenever [`Engine::draw`] returns. The culler has them back in
    ///   those layouts for each later draw and when it returns.
    unsafe fn cull(&mut self, world: &World, frame: &Frame, engine: &mut dyn Engine) -> Result<()>;

    /// Begins a frame that the engine records step by step, in place of [`Culler::cull`]. Methods
    /// that wait for the device return [`Error::CannotSubmit`].
    ///
    /// # Safety
    /// As for [`Culler::cull`]; [`Steps::record`] has the rules for command buffers and layouts.
    unsafe fn steps<'a>(&'a mut self, world: &'a World, frame: &Frame) -> Result<Steps<'a>> {
        let _ = (world, frame);
        Err(Error::CannotSubmit)
    }

    /// Compiles all pipelines for such depth images now, so that no frame has to. A culler may be
    /// made and prepared on any thread.
    fn prepare(&mut self, format: vk::Format, samples: vk::SampleCountFlags) -> Result<()> {
        let _ = (format, samples);
        Ok(())
    }

    /// What the last recorded frame found to show, as far as [`Frame::outputs`] asked for it.
    fn visible(&self) -> Visible {
        Visible::default()
    }

    /// What showed in the last frame in `slot`, if it asked for [`crate::Outputs::host_bits`]. Call
    /// it once that frame has finished; it never waits.
    fn visibility(&self, slot: usize) -> Option<Visibility> {
        let _ = slot;
        None
    }

    /// Forgets the history, as after a camera cut. That spares the next frame some useless
    /// occluders. It is required only when a frame that was recorded is never submitted.
    fn reset(&mut self) {}

    /// What the geometry pass must write for this method.
    fn feedback(&self) -> Feedback {
        Feedback::None
    }

    /// The figures of the last frame in `slot`. Call it once that frame has finished; it never waits.
    fn stats(&self, slot: usize) -> Stats;

    /// Turns on the slow counters and the data for debug views.
    #[doc(hidden)]
    fn inspect(&mut self, on: bool) {
        let _ = on;
    }

    /// What the last frame tested.
    #[doc(hidden)]
    fn inspection(&self) -> Inspection<'_> {
        Inspection::default()
    }
}
