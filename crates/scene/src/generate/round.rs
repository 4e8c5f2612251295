//! The round solids of the modelling kit.

use std::f32::consts::{PI, TAU};

use glam::{Affine3A, Quat, Vec2, Vec3, vec3};

use super::shape::Shape;
use crate::random::Random;

/// Unit vectors round the vertical, counter-clockwise from above; the first is also the last.
fn circle(sides: usize) -> impl Iterator<Item = Vec3> {
    let angles = (0..=sides).map(move |side| TAU * ((side % sides) as f32 + 0.5) / sides as f32);
    angles.map(|angle| vec3(angle.sin(), 0.0, angle.cos()))
}

/// A frame at `from` whose +y points along `direction`.
pub(super) fn aimed(from: impl Into<Vec3>, direction: Vec3) -> Affine3A {
    let turn = Quat::from_rotation_arc(Vec3::Y, direction.normalize());
    Affine3A::from_rotation_translation(turn, from.into())
}

/// The radii and heights of a unit sphere's profile.
fn half_circle(bands: usize) -> Vec<[f32; 2]> {
    let point = |band: usize| {
        let (radius, depth) = (PI * band as f32 / bands as f32).sin_cos();
        [if band == bands { 0.0 } else { radius }, -depth]
    };
    (0..=bands).map(point).collect()
}

impl Shape {
    /// Turns a profile of radii and heights about the vertical. A rising profile faces outward.
    /// Gentle bends are shaded smoothly and sharp ones stay sharp.
    pub fn lathe(&mut self, profile: &[[f32; 2]], sides: usize) {
        let outward = |&[from, to]: &[[f32; 2]; 2]| -(Vec2::from(to) - Vec2::from(from)).perp();
        let normals: Vec<Vec2> =
            profile.array_windows().map(outward).map(Vec2::normalize).collect();
        let mut rows = Vec::new();
        for (band, &own) in normals.iter().enumerate() {
            let smooth =
                |other: Option<&Vec2>| other.copied().filter(|other| other.dot(own) > 0.55);
            if rows.is_empty() {
                rows.push(self.ring(profile[band], own, sides));
            }
            let next = smooth(normals.get(band + 1));
            rows.push(self.ring(profile[band + 1], own + next.unwrap_or_default(), sides));
            if next.is_none() {
                self.skin(&std::mem::take(&mut rows));
            }
        }
    }

    fn ring(&mut self, [radius, y]: [f32; 2], normal: Vec2, sides: usize) -> Vec<u32> {
        let vertex =
            |out: Vec3| self.vertex((out * radius).with_y(y), (out * normal.x).with_y(normal.y));
        let mut ring: Vec<u32> = circle(sides).take(sides).map(vertex).collect();
        ring.push(ring[0]);
        ring
    }

    /// A lathed solid whose lower half mirrors the profile of its `upper` half.
    pub fn drum(&mut self, upper: &[[f32; 2]], sides: usize) {
        let lower = upper.iter().rev().map(|&[radius, y]| [radius, -y]);
        self.lathe(&lower.chain(upper.iter().copied()).collect::<Vec<_>>(), sides);
    }

    /// A closed cylinder.
    pub fn rod(&mut self, from: impl Into<Vec3>, to: impl Into<Vec3>, radius: f32, sides: usize) {
        let (from, to) = (from.into(), to.into());
        let length = from.distance(to);
        let profile = [[0.0, 0.0], [radius, 0.0], [radius, length], [0.0, length]];
        self.with(aimed(from, to - from), |shape| shape.lathe(&profile, sides));
    }

    /// A thin bar of eight triangles, whose open ends are buried in something else.
    pub fn strut(&mut self, from: impl Into<Vec3>, to: impl Into<Vec3>, radius: f32) {
        self.pipe(&[from.into(), to.into()], radius, 4);
    }

    /// A tube with open ends through `points`.
    pub fn pipe(&mut self, points: &[Vec3], radius: f32, sides: usize) {
        let mut frame = Quat::IDENTITY;
        let mut rows = Vec::new();
        for (index, &point) in points.iter().enumerate() {
            let before = (point - points[index.saturating_sub(1)]).normalize_or_zero();
            let after = (*points.get(index + 1).unwrap_or(&point) - point).normalize_or_zero();
            // Turning the last ring as little as possible keeps the tube from twisting.
            let turn = Quat::from_rotation_arc(frame * Vec3::Y, (before + after).normalize());
            frame = (turn * frame).normalize();
            let place = Affine3A::from_rotation_translation(frame, point);
            self.with(place, |shape| rows.push(shape.ring([radius, 0.0], Vec2::X, sides)));
        }
        self.skin(&rows);
    }

    /// A smooth ellipsoid.
    pub fn ball(&mut self, centre: impl Into<Vec3>, radii: impl Into<Vec3>, sides: usize) {
        let place = Affine3A::from_translation(centre.into()) * Affine3A::from_scale(radii.into());
        self.with(place, |shape| shape.lathe(&half_circle((sides / 2).max(4)), sides));
    }

    /// A rough, faceted ball, for leaves and rocks.
    pub fn clump(&mut self, centre: Vec3, radius: f32, sides: usize, random: &mut Random) {
        let mut rough_ring = |[width, height]: [f32; 2]| {
            let point = |out: Vec3| {
                let roughness = if width == 0.0 { 0.9 } else { random.between(0.85, 1.12) };
                centre + (out * width).with_y(height * 0.9) * radius * roughness
            };
            circle(sides).take(sides).map(point).collect::<Vec<_>>()
        };
        let rings: Vec<_> = half_circle(sides / 2 + 1).into_iter().map(&mut rough_ring).collect();
        for [lower, upper] in rings.array_windows() {
            for side in 0..sides {
                let next = (side + 1) % sides;
                self.face(&[lower[side], lower[next], upper[next]]);
                self.face(&[lower[side], upper[next], upper[side]]);
            }
        }
    }
}
