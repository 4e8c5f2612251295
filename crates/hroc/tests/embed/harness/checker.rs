//! Runs frames with and without culling, and checks that the pictures are the same.

use std::sync::Arc;

use ash::vk;
use hroc::{Aabb, Culler, Device, Features, Hroc, Object, Options, Stats, World};

use super::{
    command_chain::CommandChain,
    device::{adopt, allocations, open, validated},
    shot::Shot,
    take::Take,
};
use crate::engine::{
    frames::Frames,
    gpu::{Adapter, Gpu},
    target::{Settings, Target},
    town::{self, House, Town},
};

/// Of the town's 1,024 houses, nearly all are in the walk's frustum.
pub const FEW_HOUSES: u64 = 200;

pub fn bounds(house: &House) -> Aabb {
    Aabb::from_corners(house.low, house.high)
}

pub fn world_of(device: &Device, town: &Town) -> World {
    let objects = town.houses.iter().zip(town.draws());
    World::new(device, objects.map(|(house, draw)| Object::new(bounds(house), draw))).unwrap()
}

pub struct Checker {
    pub frames: Frames,
    /// Those since the last wait.
    takes: Vec<Take>,
    chains: Vec<CommandChain>,
    pub last_slot: usize,
    pub world: World,
    pub town: Town,
    pub device: Device,
    pub gpu: Arc<Gpu>,
}

pub fn with_town(test: impl FnOnce(&mut Checker)) {
    with_houses(|_| {}, town::houses(), test);
}

/// The town. SwiftShader takes a sample's depth from its mirror image in the pixel, so an edge-on
/// side of a hidden house pokes through walls when everything is drawn. It gets only the fronts.
pub fn houses_for_multisampling() -> Vec<House> {
    let (adapter, mut houses) = (Adapter::new(false).unwrap(), town::houses());
    // SAFETY: the physical device belongs to the instance.
    let properties = unsafe { adapter.instance.get_physical_device_properties(adapter.physical) };
    if properties.device_name_as_c_str().unwrap().to_string_lossy().contains("SwiftShader") {
        for House { low, high, .. } in &mut houses {
            // Wider, so that they hide about as much.
            (low[0], high[0], low[2]) = (low[0] - 0.6, high[0] + 0.6, high[2]);
        }
    }
    houses
}

pub fn with_multisampled_town(test: impl FnOnce(&mut Checker)) {
    with_houses(|_| {}, houses_for_multisampling(), test);
}

/// Afterwards, checks that the library has given everything back and left the device alive.
pub fn with_houses(
    configure: impl FnOnce(&mut Features),
    houses: Vec<House>,
    test: impl FnOnce(&mut Checker),
) {
    validated(|adapter| {
        let (gpu, features) = open(adapter, configure);
        test(&mut Checker::new(&gpu, adopt(&gpu, features).unwrap(), houses));

        assert_eq!(allocations(&gpu), Vec::<String>::new());
        let mut frames = Frames::new(&gpu).unwrap();
        frames.begin().unwrap();
        frames.submit().unwrap();
    });
}

impl Checker {
    pub fn new(gpu: &Arc<Gpu>, device: Device, houses: Vec<House>) -> Self {
        let (frames, town) = (Frames::new(gpu).unwrap(), Town::new(gpu, houses).unwrap());
        let (world, takes, chains) = (world_of(&device, &town), Vec::new(), Vec::new());
        Self { frames, takes, chains, last_slot: 0, world, town, device, gpu: gpu.clone() }
    }

    pub fn hroc(&self) -> Hroc {
        Hroc::new(&self.device, Options::default()).unwrap()
    }

    pub fn target(&self, settings: Settings) -> Target {
        Target::new(&self.gpu, settings).unwrap()
    }

    /// Waits for the next slot's last frame, and flushes the world.
    pub fn begin(&mut self) -> (usize, CommandChain) {
        let (slot, chain) = (self.frames.begin().unwrap().0, CommandChain::new(&self.gpu));
        // SAFETY: the slot's last frame has finished.
        unsafe { self.world.flush(chain.last(), slot) }.unwrap();
        (slot, chain)
    }

    /// Submits a frame without waiting for it.
    pub fn submit(&mut self, slot: usize, chains: Vec<CommandChain>, takes: Vec<Take>) {
        for mut chain in chains {
            chain.submit(vk::Fence::null());
            self.chains.push(chain);
        }
        self.takes.extend(takes);
        self.last_slot = slot;
        self.frames.submit().unwrap();
    }

    /// Records the shots one after the other, and submits them. After an error, recovers as the guide
    /// says.
    pub fn frame<'a>(&mut self, shots: impl IntoIterator<Item = Shot<'a>>) -> hroc::Result<()> {
        let (slot, mut chain) = self.begin();
        // SAFETY: `begin` has waited; tests call `finish` before they drop a culler or a target.
        let record =
            |shot| unsafe { Take::record(shot, (&self.world, &self.town), slot, &mut chain) };
        match shots.into_iter().map(record).collect() {
            Ok(takes) => {
                self.submit(slot, vec![chain], takes);
                Ok(())
            }
            Err(error) => {
                self.discard(chain);
                Err(error)
            }
        }
    }

    /// Drops a frame that was begun.
    pub fn discard(&mut self, chain: CommandChain) {
        self.frames.wait().unwrap();
        drop(chain);
        self.world.rebuild();
    }

    /// Waits for all frames, and returns the take of each shot since the last call.
    pub fn wait(&mut self) -> Vec<Take> {
        self.frames.wait().unwrap();
        self.chains.clear();
        std::mem::take(&mut self.takes)
    }

    /// Waits for all frames, and checks that they show something, and the same as without culling.
    pub fn finish(&mut self, case: &str) -> Vec<Take> {
        let takes = self.wait();
        let shows_something = |take: &Take| {
            let first = take.pictures[0].0.samples().next();
            take.pictures[0].0.samples().any(|sample| Some(sample) != first)
        };
        assert!(takes.iter().any(shows_something), "{case}: blank");
        let wrong =
            takes.iter().enumerate().map(|(index, take)| (index, take.name, take.wrong_samples()));
        let wrong: Vec<_> = wrong.filter(|it| it.2 > 0).collect();
        assert!(wrong.is_empty(), "{case}: shots with wrong samples: {wrong:?}");
        takes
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
