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
    CullerId, Settings,
    debug::{Canvas, Look},
    in_flight::InFlight,
    methods::VisibleSet,
    read_back::Reader,
    surfaces::Surfaces,
    targets::Targets,
};

const FRAMES_IN_FLIGHT: usize = 2;

/// Draws one scene, without a window, through any of the cullers that it holds.
pub struct Renderer<'a> {
    queue: Queue,
    scene: &'a Scene,
    world: World,
    surfaces: Surfaces,
    settings: Settings,
    /// `None` while the size is zero.
    targets: Option<Targets>,
    blended_flags: Buffer,
    spare_flags: Buffer,
    reader: Reader,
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
        settings.check(device)?;
        let targets = new_targets(queue, settings)?;
        let (surfaces, world) = Surfaces::new(queue, scene, settings)?;
        let (flags_size, storage) =
            (4 * scene.instances().len() as u64, vk::BufferUsageFlags::STORAGE_BUFFER);
        Ok(Self {
            queue: queue.clone(),
            scene,
            world,
            surfaces,
            settings: *settings,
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
            spare_flags: Buffer::storage::<u32>(device, "unread flags", scene.instances().len())?,
            reader: Reader::default(),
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
        self.settings.size = size;
        self.targets = new_targets(&self.queue, &self.settings)?;
        Ok(())
    }
}

impl Drop for Renderer<'_> {
    fn drop(&mut self) {
        // If this fails the device is lost, and then nothing is in use either.
        let _ = self.queue.wait_idle();
    }
}

fn new_targets(queue: &Queue, settings: &Settings) -> Result<Option<Targets>> {
    (!settings.size.contains(&0)).then(|| Targets::new(queue.device(), "", settings)).transpose()
}
