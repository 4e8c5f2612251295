//! Presenting to a window.

use std::any::Any;

use ash::{khr, vk};

use crate::{
    CommandPool, Context, DescriptorArena, Device, Error, Fence, ImageRange, Owned, Queue,
    Recorder, Result, Surface, Use, image::new_view,
};

const FRAMES_IN_FLIGHT: usize = 2;
/// A hidden window may never give an image back, and its events must still be answered.
const ACQUIRE_TIMEOUT_NS: u64 = 250_000_000;

/// A window's images, which follow its size, and the frames that draw to them.
pub struct Swapchain {
    queue: Queue,
    api: khr::swapchain::Device,
    raw: vk::SwapchainKHR,
    format: vk::Format,
    images: Vec<WindowImage>,
    size: [u32; 2],
    /// The window size and vertical sync that the images were made for; `None` once out of date.
    made_for: Option<([u32; 2], bool)>,
    frames: Vec<Frame>,
    surface: Surface,
}

struct WindowImage {
    range: ImageRange,
    view: Owned<vk::ImageView>,
    /// One for each image, because only acquiring it again shows that its last wait is over.
    drawn: Owned<vk::Semaphore>,
}

struct Frame {
    pool: CommandPool,
    arena: DescriptorArena,
    acquired: Owned<vk::Semaphore>,
    fence: Fence,
    /// What a pending frame uses.
    kept: Option<Box<dyn Any>>,
}

impl Swapchain {
    /// The device extension that is needed.
    pub const EXTENSION: &std::ffi::CStr = khr::swapchain::NAME;

    /// A swapchain without images yet; see [`Swapchain::fit`].
    ///
    /// # Safety
    /// The queue's device is of the surface's instance, and has [`Swapchain::EXTENSION`].
    pub unsafe fn new(queue: &Queue, surface: Surface) -> Result<Self> {
        let device = queue.device();
        let frame = |_| {
            Ok(Frame {
                pool: CommandPool::new(queue)?,
                arena: DescriptorArena::new(device),
                acquired: semaphore(device, "window image acquired")?,
                fence: Fence::new(device, "window frame")?,
                kept: None,
            })
        };
        Ok(Self {
            queue: queue.clone(),
            api: khr::swapchain::Device::new(surface.instance.raw(), device.raw()),
            raw: vk::SwapchainKHR::null(),
            format: surface.choose_format(queue)?,
            images: Vec::new(),
            size: [0; 2],
            made_for: None,
            frames: (0..FRAMES_IN_FLIGHT).map(frame).collect::<Result<_>>()?,
            surface,
        })
    }

    /// The images' format. It takes sRGB values as they are.
    pub fn format(&self) -> vk::Format {
        self.format
    }

    /// Makes new images if the window's size or `vsync` has changed, or if they are out of date.
    /// Returns their size, which is zero while the window has no area.
    pub fn fit(&mut self, window_size: [u32; 2], vsync: bool) -> Result<[u32; 2]> {
        if self.made_for == Some((window_size, vsync)) {
            return Ok(self.size);
        }
        self.queue.wait_idle()?;
        self.made_for = None;
        let device = self.queue.device();
        let info = self.surface.swapchain_info(device, window_size, vsync)?;
        let size = [info.image_extent.width, info.image_extent.height];
        if size.contains(&0) || window_size.contains(&0) {
            return Ok([0; 2]);
        }
        self.images.clear();
        let info = info.image_format(self.format).old_swapchain(self.raw);
        // SAFETY: the queue is idle, and the surface has just said that it takes all this.
        let images = unsafe {
            let created = self.api.create_swapchain(&info, None);
            self.api.destroy_swapchain(std::mem::take(&mut self.raw), None);
            self.raw = match created {
                Err(vk::Result::ERROR_OUT_OF_DATE_KHR) => return Ok([0; 2]),
                created => created.context("the swapchain")?,
            };
            self.api.get_swapchain_images(self.raw).context("the window's images")?
        };
        for image in images {
            let (name, range) = ("window image", ImageRange::new(image, self.format));
            // SAFETY: the swapchain is new, so no other thread has its images.
            unsafe { device.set_name(image, name) };
            let view = new_view(device, name, range, self.format)?;
            self.images.push(WindowImage {
                range,
                view,
                drawn: semaphore(device, "window drawn")?,
            });
        }
        (self.size, self.made_for) = (size, Some((window_size, vsync)));
        Ok(size)
    }

    /// Shows what `record` draws to an image in [`Use::ColorTarget`], and keeps what it returns
    /// until the device is done. Does nothing if there is no image to be had until the next
    /// [`Swapchain::fit`]. After an error the swapchain can only be dropped.
    ///
    /// # Safety
    /// The commands are valid, and all else that they name lives until they have finished.
    pub unsafe fn present<T: Any, E: From<Error>>(
        &mut self,
        record: impl FnOnce(Recorder<'_>, vk::ImageView) -> Result<T, E>,
    ) -> Result<(), E> {
        let Some(index) = self.acquire()? else { return Ok(()) };
        let (frame, image) = (&mut self.frames[0], &self.images[index as usize]);
        // SAFETY: the caller's promise; `acquire` waited for this frame's last commands.
        let recorder = unsafe {
            frame.pool.reset().and_then(|()| frame.arena.reset())?;
            Recorder::new(frame.pool.begin()?, &frame.arena)
        };
        recorder.discard(image.range, &[Use::ColorTarget], Use::ColorTarget);
        let kept = record(recorder, image.view.raw())?;
        recorder.transition(image.range, Use::ColorTarget, Use::Present);

        let (acquired, drawn) = ([frame.acquired.raw()], [image.drawn.raw()]);
        let (commands, chains, indices) = ([recorder.raw()], [self.raw], [index]);
        let work = vk::SubmitInfo::default()
            .wait_semaphores(&acquired)
            .wait_dst_stage_mask(&[vk::PipelineStageFlags::COLOR_ATTACHMENT_OUTPUT])
            .command_buffers(&commands)
            .signal_semaphores(&drawn);
        let info = vk::PresentInfoKHR::default().wait_semaphores(&drawn).swapchains(&chains);
        // SAFETY: as above; the image is ours until it is presented.
        let presented = unsafe {
            let (api, queue) = (recorder.api(), self.queue.raw());
            api.end_command_buffer(commands[0]).context("recording commands")?;
            api.queue_submit(queue, &[work], frame.fence.raw()).context("a submission")?;
            self.api.queue_present(queue, &info.image_indices(&indices))
        };
        frame.kept = Some(Box::new(kept));
        self.frames.rotate_left(1);
        match presented {
            Ok(false) => {}
            Ok(true) | Err(vk::Result::ERROR_OUT_OF_DATE_KHR) => self.made_for = None,
            failed => failed.map(drop).context("presenting")?,
        }
        Ok(())
    }

    fn acquire(&mut self) -> Result<Option<u32>> {
        let frame = &mut self.frames[0];
        if frame.kept.is_some() {
            frame.fence.wait_and_reset()?;
            frame.kept = None;
        }
        if self.made_for.is_none() {
            return Ok(None);
        }
        let (signal, no_fence) = (frame.acquired.raw(), vk::Fence::null());
        // SAFETY: the last wait on the semaphore has finished.
        match unsafe { self.api.acquire_next_image(self.raw, ACQUIRE_TIMEOUT_NS, signal, no_fence) }
        {
            Err(vk::Result::TIMEOUT | vk::Result::NOT_READY) => Ok(None),
            Err(vk::Result::ERROR_OUT_OF_DATE_KHR) => {
                self.made_for = None;
                Ok(None)
            }
            acquired => Ok(Some(acquired.context("acquiring a window image")?.0)),
        }
    }
}

impl Drop for Swapchain {
    fn drop(&mut self) {
        // If this fails the device is lost, and then nothing is in use either.
        let _ = self.queue.wait_idle();
        self.images.clear();
        // SAFETY: nothing uses it any more, and its surface is dropped after it.
        unsafe { self.api.destroy_swapchain(self.raw, None) };
    }
}

fn semaphore(device: &Device, name: &str) -> Result<Owned<vk::Semaphore>> {
    // SAFETY: the semaphore is new.
    unsafe { Owned::new(device, name, |raw| raw.create_semaphore(&Default::default(), None)) }
}
