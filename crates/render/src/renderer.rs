mod display;

use std::{
    collections::{HashMap, HashSet},
    time::Instant,
};

use ash::vk;
use cull::{Culler, Error, Feedback, Frame, ObjectId, Result, World};
use glam::Affine3A;
use hroc::{Hroc, Options};
use scene::Scene;
use vk_core::{Buffer, Place, Queue, Use};

use crate::{
    Capture, FrameRecord, Method, Shot,
    debug::{Canvas, Look},
    in_flight::{FrameEngine, InFlight},
    methods::{Context, VisibleSet},
    surfaces::{SurfaceFrame, Surfaces},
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

/// Names a culler, and so one view's history, in a [`Renderer`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct CullerId(u64);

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
    cullers: HashMap<CullerId, Box<dyn Culler>>,
    added_cullers: u64,
    visible: VisibleSet,
    finder: Option<CullerId>,
    posed_at: Option<f64>,
    look: Look,
    /// Made when a frame first needs it.
    canvas: Option<Canvas>,
    is_on_canvas: bool,
    /// The cullers whose inspection a debug view has turned on.
    inspected: HashSet<CullerId>,
    /// The cullers whose own options ask for inspection.
    counting: HashSet<CullerId>,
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
            cullers: HashMap::new(),
            added_cullers: 0,
            visible: VisibleSet::default(),
            finder: None,
            posed_at: None,
            look: Look::default(),
            canvas: None,
            is_on_canvas: false,
            inspected: HashSet::new(),
            counting: HashSet::new(),
        })
    }

    /// The queue.
    pub fn queue(&self) -> &Queue {
        &self.queue
    }

    /// The objects, numbered as the scene's instances are. They may be hidden, and removed and put
    /// back under the same number; to move one, use [`Renderer::place`].
    pub fn world(&mut self) -> &mut World {
        &mut self.world
    }

    /// Moves an object.
    pub fn place(&mut self, id: ObjectId, transform: &Affine3A) -> Result<()> {
        self.surfaces.geometry.place(self.scene, &mut self.world, id.0, transform)
    }

    /// Changes the image size. While it is zero, frames draw nothing.
    pub fn resize(&mut self, size: [u32; 2]) -> Result<()> {
        self.queue.wait_idle()?;
        (self.targets, self.canvas) = (None, None);
        self.targets = new_targets(&self.queue, size, self.depth_format)?;
        Ok(())
    }

    /// Adds a culler for one of the listed methods. The first lossy one has the meshes simplified.
    pub fn add(&mut self, method: &Method) -> Result<CullerId> {
        if method.is_lossy() {
            self.surfaces.geometry.add_lower_levels(&self.queue, self.scene, &mut self.world)?;
        }
        let culler = method.build(&Context { queue: &self.queue, visible: &self.visible })?;
        let id = self.add_culler(culler);
        self.counting.extend(method.is_on("count-work").then_some(id));
        Ok(id)
    }

    /// Adds any culler.
    pub fn add_culler(&mut self, culler: Box<dyn Culler>) -> CullerId {
        self.added_cullers += 1;
        self.cullers.insert(CullerId(self.added_cullers), culler);
        CullerId(self.added_cullers)
    }

    /// Takes a culler out, once its frames have finished.
    pub fn remove(&mut self, id: CullerId) -> Result<Option<Box<dyn Culler>>> {
        self.queue.wait_idle()?;
        self.in_flight.iter_mut().for_each(|frame| frame.forget(id));
        self.inspected.remove(&id);
        self.counting.remove(&id);
        Ok(self.cullers.remove(&id))
    }

    /// Makes a culler's next frame a first one.
    pub fn reset(&mut self, id: CullerId) {
        self.cullers.get_mut(&id).into_iter().for_each(|culler| culler.reset());
    }

    /// Sets the objects that the method `reference` draws.
    pub fn set_visible(&mut self, objects: &[u32]) {
        self.visible.set(objects);
    }

    /// Finds the objects that a shot shows, and has `reference` draw them. Returns their number.
    pub fn find_visible(&mut self, shot: &Shot) -> Result<usize> {
        // Any exact method finds the same objects, ties aside, and this one does so soonest.
        let finder = match self.finder {
            Some(finder) => finder,
            None => self.add_culler(Box::new(Hroc::new(self.queue.device(), Options::default())?)),
        };
        self.finder = Some(finder);
        let visible = self.capture(finder, shot)?.1.visible;
        self.set_visible(&visible);
        Ok(visible.len())
    }

    /// Submits a frame without waiting for it.
    pub fn submit(&mut self, id: CullerId, shot: &Shot) -> Result<()> {
        self.frame(id, shot, false).map(drop)
    }

    /// Draws a frame and waits for it. Its time is by the wall clock, host work included.
    pub fn draw(&mut self, id: CullerId, shot: &Shot) -> Result<FrameRecord> {
        let start = Instant::now();
        let slot = self.frame(id, shot, false)?;
        self.finish(id, slot, start)
    }

    /// Like [`Renderer::draw`], with the item buffer on, and reads all images back.
    pub fn capture(&mut self, id: CullerId, shot: &Shot) -> Result<(FrameRecord, Capture)> {
        let start = Instant::now();
        let slot = self.frame(id, shot, true)?;
        let record = self.finish(id, slot, start)?;
        let capture = self
            .targets
            .as_ref()
            .map(|targets| Capture::read(&self.queue, targets, &self.blended_flags));
        Ok((record, capture.transpose()?.unwrap_or_default()))
    }

    /// Has the next frame move what moves even if its time is that of the last.
    pub(crate) fn repeat_pose(&mut self) {
        self.posed_at = None;
    }

    fn pose(&mut self, time: Option<f64>) -> Result<()> {
        let mut placed = Ok(());
        if let (Some(motion), Some(time)) =
            (self.scene.motion(), time.filter(|_| time != self.posed_at))
        {
            motion.pose(time, &mut |id, transform| {
                placed = placed.clone().and_then(|()| self.place(ObjectId(id), &transform));
            });
            self.posed_at = Some(time);
        }
        placed
    }

    fn finish(&mut self, id: CullerId, slot: usize, start: Instant) -> Result<FrameRecord> {
        self.in_flight[slot].wait()?;
        let milliseconds = start.elapsed().as_secs_f64() * 1e3;
        let culler = self.cullers.get(&id).filter(|_| self.targets.is_some());
        let stats = culler.map(|culler| culler.stats(slot)).unwrap_or_default();
        Ok(FrameRecord {
            milliseconds,
            stages: self.in_flight[slot].timer.milliseconds(),
            stats,
            visible_objects: 0,
        })
    }

    fn frame(&mut self, id: CullerId, shot: &Shot, captured: bool) -> Result<usize> {
        self.pose(shot.time)?;
        let slot = self.next_slot;
        self.next_slot = (slot + 1) % FRAMES_IN_FLIGHT;
        if let Err(error) = self.record(id, shot, captured, slot) {
            // The frame's commands are dropped, and with them uploads that the culler counts on.
            self.queue.wait_idle()?;
            self.world.rebuild();
            self.reset(id);
            return Err(error);
        }
        self.surfaces.geometry.moves_were_submitted();
        Ok(slot)
    }

    fn record(&mut self, id: CullerId, shot: &Shot, captured: bool, slot: usize) -> Result<()> {
        let look = if captured { Look::default() } else { self.look };
        self.prepare(look, id)?;
        let culler = self.cullers.get_mut(&id).ok_or(Error::BadFrame("its culler was removed"))?;
        let in_flight = &mut self.in_flight[slot];
        in_flight.begin(id)?;
        in_flight.stage("setup");
        in_flight.staging = self.surfaces.geometry.upload_moves(in_flight.recorder())?;
        // SAFETY: the slot's last frame has finished, and we outlive our frames' work.
        unsafe { self.world.flush(in_flight.recorder().raw(), slot) }?;
        let Some(targets) = &mut self.targets else { return in_flight.end() };

        let with_items = captured || culler.feedback() == Feedback::Items;
        if with_items {
            targets.add_items(self.queue.device())?;
        }
        let recorder = in_flight.recorder();
        targets.begin_frame(recorder, with_items);
        let blended_flags = captured.then_some(&self.blended_flags);
        if let Some(flags) = blended_flags {
            recorder.fill(flags, 0);
            recorder.barrier(&[Use::CopyTo], &[Use::Fragment]);
        }
        let mut frame = Frame::new(slot, shot.view, targets.depth_image());
        frame.items =
            targets.items.as_ref().filter(|_| with_items).map(|items| (items.raw(), items.view()));
        let surface_frame =
            SurfaceFrame { shot, targets, with_items, with_flags: true, blended_flags };
        let canvas = self.canvas.as_mut().filter(|_| self.is_on_canvas);
        let painting = canvas.map(|canvas| canvas.begin(recorder, self.scene, look, shot));
        let mut engine =
            FrameEngine { in_flight, surfaces: &mut self.surfaces, frame: surface_frame, painting };
        // SAFETY: as above; the targets stay in their attachment layouts.
        unsafe { culler.cull(&self.world, &frame, &mut engine) }?;
        // SAFETY: as above.
        unsafe { engine.finish_painting(&self.world, slot, &**culler) }?;
        in_flight.end()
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
