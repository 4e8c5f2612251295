//! The example's engine, opened up so that tests can vary its device, targets and views.

use std::rc::Rc;

use ash::vk;
use glam::Mat4;
use hroc::{
    Aabb, AdoptDesc, Culler, DepthImage, DepthMode, Device, Features, Frame, Hroc, Object, Options,
    Stats, View, World,
};

use crate::example::embed::{
    frames::Frames,
    gpu::{Adapter, Gpu},
    painter::{Painter, Picture},
    target::{Settings, Target},
    town::{self, House, Town},
};

/// Runs `test` under validation, and fails on any message, leaks included.
pub fn validated(test: impl FnOnce(Adapter)) {
    let adapter = Adapter::new(true).unwrap();
    let messages = adapter.messages.clone();
    test(adapter);
    let messages = messages.lock().unwrap();
    assert!(messages.is_empty(), "{} messages, first: {}", messages.len(), messages[0]);
}

/// Creates a device with what `configure` leaves of the offered features.
pub fn open(mut adapter: Adapter, configure: impl FnOnce(&mut Features)) -> (Rc<Gpu>, Features) {
    // SAFETY: the physical device belongs to the instance.
    let mut features = unsafe { Features::supported(&adapter.instance, adapter.physical) };
    configure(&mut features);
    features.enable(&mut adapter.v10, &mut adapter.v12, &mut adapter.v13);
    (Rc::new(Gpu::new(adapter).unwrap()), features)
}

pub fn adopt(gpu: &Gpu, features: Features) -> Result<Device, hroc::DeviceError> {
    let desc = AdoptDesc::new(&gpu.adapter.instance, gpu.adapter.physical, &gpu.device, features);
    // SAFETY: the device has these features, and every test drops it last.
    unsafe { Device::adopt(desc.debug_utils(true).allocator(gpu.allocator())) }
}

pub fn bounds(house: &House) -> Aabb {
    Aabb::from_corners(house.low, house.high)
}

/// One view in one frame.
pub struct Shot<'a> {
    pub culler: &'a mut dyn Culler,
    pub target: &'a Target,
    pub layer: u32,
    pub camera: Mat4,
    /// An item buffer, and a view of the same layer of it.
    pub items: Option<(vk::Image, vk::ImageView)>,
}

impl<'a> Shot<'a> {
    pub fn new(culler: &'a mut dyn Culler, target: &'a Target, camera: Mat4) -> Self {
        Self { culler, target, layer: 0, camera, items: None }
    }

    /// A frame of the example's walk.
    pub fn walk(culler: &'a mut dyn Culler, target: &'a Target, frame: usize) -> Self {
        Self::new(culler, target, town::projection(target.settings.reversed) * town::walk(frame))
    }

    fn frame(&self, slot: usize) -> Frame {
        let Settings { depth, size, samples, reversed, flipped, .. } = self.target.settings;
        let mode = if reversed { DepthMode::Reversed } else { DepthMode::Forward };
        let view = self.target.layers[self.layer as usize].depth_view;
        let depth = DepthImage::new(self.target.depth, view, depth, size);
        let depth = depth.layer(self.layer).samples(samples);
        let frame = Frame::new(slot, View::new(self.camera, mode).flipped(flipped), depth);
        self.items.map_or(frame, |(image, view)| frame.items(image, view).items_layer(self.layer))
    }
}

pub struct Rig {
    pub frames: Frames,
    /// Unculled and culled, for each shot since the last `finish`.
    pictures: Vec<(Picture, Picture)>,
    last_slot: usize,
    pub world: World,
    pub town: Town,
    pub device: Device,
    pub gpu: Rc<Gpu>,
}

pub fn with_town(test: impl FnOnce(&mut Rig)) {
    with_rig(|_| {}, town::houses(), test);
}

/// Afterwards, checks that the library has given everything back and left the device alive.
pub fn with_rig(
    configure: impl FnOnce(&mut Features),
    houses: Vec<House>,
    test: impl FnOnce(&mut Rig),
) {
    validated(|adapter| {
        let (gpu, features) = open(adapter, configure);
        let (device, town) = (adopt(&gpu, features).unwrap(), Town::new(&gpu, houses).unwrap());
        let objects = town.houses.iter().zip(town.draws());
        let objects = objects.map(|(house, draw)| Object::new(bounds(house), draw));
        let (world, frames) = (World::new(&device, objects).unwrap(), Frames::new(&gpu).unwrap());
        let pictures = Vec::new();
        test(&mut Rig { frames, pictures, last_slot: 0, world, town, device, gpu: gpu.clone() });

        assert_eq!(allocations(&gpu), Vec::<String>::new());
        let mut frames = Frames::new(&gpu).unwrap();
        frames.begin().unwrap();
        frames.submit().unwrap();
    });
}

/// The names of all that the engine's allocator has handed out.
pub fn allocations(gpu: &Gpu) -> Vec<String> {
    let report = gpu.allocator().lock().unwrap().generate_report();
    report.allocations.into_iter().map(|allocation| allocation.name).collect()
}

impl Rig {
    pub fn hroc(&self) -> Hroc {
        Hroc::new(&self.device, Options::default()).unwrap()
    }

    pub fn target(&self, settings: Settings) -> Target {
        Target::new(&self.gpu, settings).unwrap()
    }

    /// Submits a frame without waiting for it. After an error, recovers as the guide says.
    pub fn frame<'a>(&mut self, shots: impl IntoIterator<Item = Shot<'a>>) -> hroc::Result<()> {
        let (slot, commands) = self.frames.begin()?;
        // SAFETY: the slot's last frame has finished.
        unsafe { self.world.flush(commands, slot) }?;
        let mut taken = Vec::new();
        for shot in shots {
            let Shot { target, layer, camera, .. } = shot;
            let mut painter = Painter { target, layer, town: &self.town, camera, commands };
            // SAFETY: as above; tests call `finish` before they drop a culler or a target.
            let culled = unsafe { shot.culler.cull(&self.world, &shot.frame(slot), &mut painter) };
            if culled.is_err() {
                self.frames.wait()?;
                self.world.rebuild();
                return culled;
            }
            let culled = painter.picture().unwrap();
            painter.draw_everything();
            taken.push((painter.picture().unwrap(), culled));
        }
        self.pictures.extend(taken);
        self.last_slot = slot;
        Ok(self.frames.submit()?)
    }

    /// Waits for all frames, and returns the wrong pixels of each shot since the last call.
    pub fn wrong_pixels(&mut self) -> Vec<usize> {
        self.frames.wait().unwrap();
        self.pictures.drain(..).map(|(plain, culled)| plain.differences(&culled)).collect()
    }

    /// Waits for all frames, and checks that they show something, and the same as without culling.
    pub fn finish(&mut self, case: &str) {
        self.frames.wait().unwrap();
        let shows_something = |picture: &Picture| {
            let first = picture.pixels().next();
            picture.pixels().any(|pixel| Some(pixel) != first)
        };
        assert!(self.pictures.iter().any(|(plain, _)| shows_something(plain)), "{case}: blank");
        let wrong = self.wrong_pixels();
        assert!(wrong.iter().all(|&count| count == 0), "{case}: wrong pixels: {wrong:?}");
    }

    /// The figures of the last frame, after `finish`.
    pub fn stats(&self, culler: &dyn Culler) -> Stats {
        culler.stats(self.last_slot)
    }

    /// Walks a few frames, and checks that they are right and that most houses were culled.
    pub fn check_walk(&mut self, culler: &mut dyn Culler, settings: Settings) {
        let target = self.target(settings);
        for frame in [0, 4, 8] {
            self.frame([Shot::walk(culler, &target, frame)]).unwrap();
        }
        self.finish(&format!("{settings:?}"));
        let drawn = self.stats(culler).drawn_objects;
        assert!(drawn < FEW_HOUSES, "{settings:?}: {drawn} houses were drawn");
    }
}

/// Of the town's 1,024 houses, nearly all are in the walk's frustum.
pub const FEW_HOUSES: u64 = 200;

/// Small and odd.
pub fn small() -> Settings {
    Settings { size: [161, 91], ..Settings::default() }
}
