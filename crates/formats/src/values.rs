//! The one check of a vertex's numbers, whatever format they come from.

use std::fmt::Display;

use glam::{DVec2, DVec3, Vec2, Vec3};
use scene::Vertex;

use crate::{
    color::WHITE,
    warnings::{Flaw, Warnings},
};

/// Beyond this, areas and projections overflow single precision.
pub(crate) const FARTHEST: f64 = 1e14;

/// False for NaN too.
#[inline]
pub(crate) fn is_usable(number: f64) -> bool {
    number.abs() <= FARTHEST
}

/// Each check returns the value, or else counts a flaw at `place` and returns a stand-in.
impl Warnings {
    /// The stand-in is NaN, for which the vertex's triangles must be left out.
    #[inline]
    pub fn position(&mut self, position: DVec3, place: impl Display) -> DVec3 {
        self.checked(position.to_array(), f64::NAN, Flaw::POSITION, place).into()
    }

    /// Packed as a vertex holds it.
    #[inline]
    pub fn normal(&mut self, normal: [f64; 3], place: impl Display) -> [i8; 4] {
        let normal = DVec3::from(self.checked(normal, 0.0, Flaw::NORMAL, place));
        Vertex::new(Vec3::ZERO, normal.as_vec3(), WHITE).normal
    }

    #[inline]
    pub fn uv(&mut self, uv: [f64; 2], place: impl Display) -> Vec2 {
        DVec2::from(self.checked(uv, 0.0, Flaw::UV, place)).as_vec2()
    }

    /// Without a stand-in, because white depends on the range of the file's colours.
    #[inline]
    pub fn color<const N: usize>(
        &mut self,
        color: [f64; N],
        place: impl Display,
    ) -> Option<[f32; N]> {
        let color = self.checked(color, f64::NAN, Flaw::COLOR, place);
        (!color[0].is_nan()).then(|| color.map(|channel| channel as f32))
    }

    #[inline]
    fn checked<const N: usize>(
        &mut self,
        numbers: [f64; N],
        stand_in: f64,
        flaw: Flaw,
        place: impl Display,
    ) -> [f64; N] {
        if numbers.iter().all(|&number| is_usable(number)) {
            return numbers;
        }
        self.count(flaw, place);
        [stand_in; N]
    }
}
