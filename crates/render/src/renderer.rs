//! What the renderer holds. Its modules each add one job.

mod cullers;
mod display;
mod frames;
mod objects;
mod recording;

use ash::vk;
use cull::{Result, World};
use cullers::Cullers;
use scene::{Player, Scene};
use vk_core::{Buffer, Place, Queue};

use crate::{
    CullerId,
    debug::{Canvas, Look},
    in_flight::InFlight,
    methods::VisibleSet,
    surfaces::Surfaces,
    targets::Targets,
};

const FRAMES_IN_FLIGHT: usize = 2;

/// How a [`Renderer`] starts.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct Settings {
    /// The image's width and height.
    pub size: [u32; 2],
    /// The depth format.
    pub depth_format: vk::Format,
    /// The sRGB colour of the sky and the haze.
    pub background: [u8; 3],
}

impl Settings {
    /// Floating-point depth and a light blue sky.
    pub fn new(size: [u32; 2]) -> Self {
        Self { size, depth_format: vk::Format::D32_SFLOAT, background: [178, 205, 232] }
    }
}

/// Draws one scene, without a window, through any of the cullers that it holds.
pub struct Renderer<'a> {
    queue: Queue,
    scene: &'a Scene,
    world: World,
    surfaces: Surfaces,
    depth_format: vk::Format,
    /// `None` while the size is zero.
    targets: Option<Targets>,
    blended_flags: Buffer,
    in_flight: Vec<InFlight>,
    next_slot: usize,
    cullers: Cullers,
    visible: VisibleSet,
    finder: Option<CullerId>,
    player: Player<'a>,
    look: Look,
    /// Made when a frame first needs it.
    canvas: Option<Canvas>,
    is_on_canvas: bool,
}

impl<'a> Renderer<'a> {
    /// Builds the hierarchy and uploads the scene.
    pub fn new(queue: &Queue, scene: &'a Scene, settings: &Settings) -> Result<Self> {
        let device = queue.device();
        let targets = new_targets(queue, settings.size, settings.depth_format)?;
        let (surfaces, world) = Surfaces::new(queue, scene, settings.background)?;
        let (flags_size, storage) =
            (4 * scene.instances().len() as u64, vk::BufferUsageFlags::STORAGE_BUFFER);
        Ok(Self {
            queue: queue.clone(),
            scene,
            world,
            surfaces,
            depth_format: settings.depth_format,
            targets,
            blended_flags: Buffer::new(
                device,
                "blended objects that show",
                flags_size,
                storage,
                Place::Readback,
            )?,
            in_flight: (0..FRAMES_IN_FLIGHT)
                .map(|_| InFlight::new(queue))
                .collect::<Result<_>>()?,
            next_slot: 0,
            cullers: Cullers::default(),
            visible: VisibleSet::default(),
            finder: None,
            player: Player::new(scene),
            look: Look::default(),
            canvas: None,
            is_on_canvas: false,
        })
    }

    /// The queue.
    pub fn queue(&self) -> &Queue {
        &self.queue
    }

    /// Changes the image size. While it is zero, frames draw nothing.
    pub fn resize(&mut self, size: [u32; 2]) -> Result<()> {
        self.queue.wait_idle()?;
        (self.targets, self.canvas) = (None, None);
        self.targets = new_targets(&self.queue, size, self.depth_format)?;
        Ok(())
    }
}

impl Drop for Renderer<'_> {
    fn drop(&mut self) {
        // If this fails the device is lost, and then nothing is in use either.
        let _ = self.queue.wait_idle();
    }
}

fn new_targets(queue: &Queue, size: [u32; 2], depth_format: vk::Format) -> Result<Option<Targets>> {
    (!size.contains(&0)).then(|| Targets::new(queue.device(), size, depth_format)).transpose()
}
