//! A small town that is drawn with and without culling.

use glam::Mat4;
use hroc_wgpu::{Aabb, Culler, DepthMode, Frame, Gpu, Object, Options, World, draw_indexed};
use wgpu::hal::{Instance, api::Vulkan};

use crate::example::{
    painter::{Painter, Pass},
    system,
    target::{Picture, Settings, Target},
    town::{self, House},
};

const SIDE: u32 = 16;
pub const HOUSES: u32 = SIDE * SIDE;

/// Runs `test`, and fails on any message, also of leaks. Tests that run beside it share the log.
pub fn validated(test: impl FnOnce(&wgpu::Instance)) {
    test(&system::instance(true));
    assert_eq!(system::messages(), [""; 0]);
}

pub fn gpu(instance: &wgpu::Instance) -> Gpu {
    Gpu::request(&system::adapter(instance).unwrap(), &Default::default()).unwrap()
}

/// An adapter that does not offer these features.
pub fn adapter_without(instance: &wgpu::Instance, features: wgpu::Features) -> wgpu::Adapter {
    // SAFETY: the adapter is the instance's own, and claims less than it has.
    unsafe {
        let mut exposed = instance.as_hal::<Vulkan>().unwrap().enumerate_adapters(None).remove(0);
        exposed.features.remove(features);
        instance.create_adapter_from_hal(exposed)
    }
}

pub fn small() -> Settings {
    Settings { size: [96, 54], ..Settings::default() }
}

pub fn bounds(house: &House) -> Aabb {
    Aabb::from_corners(house.low, house.high)
}

pub fn object(instance: u32, house: &House) -> Object {
    let draw = draw_indexed(0..town::INDICES.len() as u32, 0, instance..instance + 1);
    Object::new(bounds(house), draw).bucket(instance % 3)
}

pub fn frame(camera: Mat4, target: &Target) -> Frame<'_> {
    Frame::new(camera.to_cols_array(), DepthMode::Reversed, target.depth.texture())
}

/// Pairs of pictures that must be equal.
#[derive(Default)]
pub struct Album(pub Vec<(Picture, Picture)>);

impl Album {
    /// Waits for them, and returns how many different houses each shows.
    pub fn check(&mut self, device: &wgpu::Device) -> Vec<usize> {
        device.poll(wgpu::PollType::wait_indefinitely()).unwrap();
        assert!(!self.0.is_empty());
        let check = |(number, (culled, plain)): (usize, (Picture, Picture))| {
            assert_eq!(culled.differences(&plain).unwrap(), 0, "wrong pixels in frame {number}");
            let colors = std::collections::HashSet::<_>::from_iter(plain.pixels().unwrap());
            colors.into_iter().filter(|&color| color != 0).count()
        };
        self.0.drain(..).enumerate().map(check).collect()
    }
}

pub struct Rig {
    pub gpu: Gpu,
    pub houses: Vec<House>,
    pub world: World,
    pub culler: Culler,
    pub painter: Painter,
    pub settings: Settings,
    pub target: Target,
    pub album: Album,
}

impl Rig {
    pub fn new(gpu: &Gpu, settings: Settings) -> Self {
        let houses = town::houses(SIDE);
        Self {
            gpu: gpu.clone(),
            world: World::new(gpu, (0..).zip(&houses).map(|(id, it)| object(id, it))).unwrap(),
            culler: Culler::new(gpu, Options::default()).unwrap(),
            painter: Painter::new(gpu.device(), &houses, settings),
            settings,
            target: Target::new(gpu.device(), settings),
            album: Album::default(),
            houses,
        }
    }

    /// Submits a culled frame, and nothing else.
    pub fn cull(&mut self, number: usize) -> hroc_wgpu::Result<wgpu::SubmissionIndex> {
        let Self { painter, target, settings, .. } = self;
        let (mut camera, mut mode) = (town::camera(number), DepthMode::Reversed);
        if !settings.is_reversed {
            let mut rows = camera.transpose();
            rows.z_axis = rows.w_axis - rows.z_axis;
            (camera, mode) = (rows.transpose(), DepthMode::Forward);
        }
        painter.set_camera(camera);
        let frame = Frame::new(camera.to_cols_array(), mode, target.depth.texture());
        self.culler.cull(&mut self.world, frame.layer(settings.layer), |encoder, list| {
            list.draw(&mut painter.begin(encoder, target, Pass::Whole, list.is_first()));
        })
    }

    /// Puts what is drawn into the album, beside the same view without culling. It does not wait.
    pub fn compare(&mut self) {
        let culled = self.target.picture(self.gpu.device());
        self.painter.draw_everything(&self.target);
        self.album.0.push((culled, self.target.picture(self.gpu.device())));
    }

    pub fn walk(&mut self, frames: std::ops::Range<usize>) {
        for number in frames {
            self.cull(number).unwrap();
            self.compare();
        }
    }

    /// No pixel is lost, and the last frame drew under a third of the houses, though most are in its frustum.
    pub fn check(&mut self) {
        let shown = self.album.check(self.gpu.device());
        assert!(shown.iter().all(|&count| count > 5), "the pictures are empty: {shown:?}");
        let drawn = self.culler.stats().unwrap().drawn_objects;
        assert!((6..u64::from(HOUSES) / 3).contains(&drawn), "{drawn} houses were drawn");
    }
}

pub fn wait(gpu: &Gpu) {
    gpu.device().poll(wgpu::PollType::wait_indefinitely()).unwrap();
}
