//! How [`super::Animation::Drift`] moves every object.

use std::f64::consts::TAU;

use glam::{Vec3A, vec3a};

use crate::{Scene, random::Random};

/// An object sways by this share of its thickness, so that it stays near its neighbours.
const OWN_REACH: f32 = 0.15;
/// An object thinner than this share of its length is ground, in which swaying would open cracks.
const FLAT: f32 = 0.02;
/// All objects also circle together, by this share of their median diagonal.
const COMMON_REACH: f32 = 0.15;
/// Objects share this many paces, so that a frame takes few sines.
const PACES: usize = 32;
/// The periods of the quickest and the slowest, in seconds.
const PERIODS: [f64; 2] = [4.0, 12.0];

pub(super) struct Drift {
    common_reach: f32,
    /// Each object's reach, and its pace along x and z.
    sways: Vec<(f32, [u8; 2])>,
}

impl Drift {
    pub(super) fn new(scene: &Scene) -> Self {
        let sizes = || (0..scene.instances().len() as u32).map(|id| scene.bounds_of(id).size());
        let mut diagonals: Vec<_> = sizes().map(|size| size.length()).collect();
        diagonals.sort_unstable_by(f32::total_cmp);
        let mut random = Random::new(0, &[]);
        let sway = |size: glam::Vec3| {
            let thickness = (size.min_element() - FLAT * size.max_element()).max(0.0);
            let reach = OWN_REACH * thickness * random.pick(&[-1.0, 1.0]);
            (reach, [(); 2].map(|()| random.below(PACES) as u8))
        };
        Self {
            common_reach: COMMON_REACH * diagonals.get(diagonals.len() / 2).unwrap_or(&0.0),
            sways: sizes().map(sway).collect(),
        }
    }

    /// How far each object is from its place at `time`; at time zero, nowhere.
    pub(super) fn offsets(&self, time: f64) -> impl Fn(u32) -> Vec3A {
        let [quickest, slowest] = PERIODS;
        let waves: [f32; PACES] = std::array::from_fn(|pace| {
            let period = quickest + (slowest - quickest) * pace as f64 / PACES as f64;
            (TAU * time / period).sin() as f32
        });
        let (sine, cosine) = (TAU * time / slowest).sin_cos();
        let common = self.common_reach * vec3a(1.0 - cosine as f32, 0.0, sine as f32);
        move |id| {
            let (reach, [x, z]) = self.sways[id as usize];
            common + reach * vec3a(waves[usize::from(x)], 0.0, waves[usize::from(z)])
        }
    }
}
