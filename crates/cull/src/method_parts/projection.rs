//! Takes any projection apart, in double precision, into what `view.glsl` needs.

use bvh::{Aabb, Frustum};
use glam::{DMat3, DMat4, DVec2, DVec3, DVec4, Mat4, Vec3, Vec4};
use shaders::cull::ViewBlock;

use super::Target;
use crate::{DepthImage, DepthMode, Error, Result, View};

/// Covers the rounding in an engine's two matrix products, and in ours.
const ROUNDING: f32 = 16.0 * f32::EPSILON;
/// The geometry and its box each snap by up to a sub-pixel step, and clipping may add another.
const SNAPPING_STEPS: f64 = 3.0;

/// A view, with the tests of `view.glsl` for methods that run on the host.
#[derive(Debug, Clone)]
pub struct Projection {
    clip_from_world: DMat4,
    forward: DVec3,
    block: ViewBlock,
}

/// The ray through normalized device coordinates (x, y) is `[0] * x + [1] * y + [2]`.
struct Rays {
    origin: [DVec3; 3],
    direction: [DVec3; 3],
    is_parallel: bool,
    is_mirrored: bool,
}

impl Rays {
    /// Perspective rays leave the eye and gain one unit of clip w per unit of length. Parallel rays
    /// leave the near plane and have unit length.
    fn new(rows: &[DVec4; 4], near_depth: f64, depth_sign: f64) -> Result<Self> {
        let [x, y, z, w] = *rows;
        let is_parallel = w.truncate() == DVec3::ZERO;
        let third = if is_parallel { (z - near_depth * w) * depth_sign } else { w };
        let system = DMat3::from_cols(x.truncate(), y.truncate(), third.truncate()).transpose();
        let solved = system.inverse_or_zero();
        let center = solved * -DVec3::new(x.w, y.w, third.w);
        if solved == DMat3::ZERO || !solved.is_finite() || (is_parallel && w.w <= 0.0) {
            return Err(Error::BadView("its matrix is singular or not finite"));
        }
        if !is_parallel && depth_sign * z.dot(center.extend(1.0)) >= 0.0 {
            return Err(Error::BadView(
                "its matrix has the other direction of depth, or no near plane",
            ));
        }
        let (origin, direction) = if is_parallel {
            let across = [solved.x_axis * w.w, solved.y_axis * w.w, center];
            (across, [DVec3::ZERO, DVec3::ZERO, solved.z_axis.normalize()])
        } else {
            ([DVec3::ZERO, DVec3::ZERO, center], [solved.x_axis, solved.y_axis, solved.z_axis])
        };
        Ok(Self { origin, direction, is_parallel, is_mirrored: system.determinant() < 0.0 })
    }

    /// A box around where the screen's corners reach the two depths; everything, if one never does.
    fn slice_bounds(&self, rows: &[DVec4; 4], depths: [f64; 2]) -> (DVec3, DVec3) {
        let (mut low, mut high) = (DVec3::INFINITY, DVec3::NEG_INFINITY);
        for corner in 0..8 {
            let [x, y] = [corner & 1, corner >> 1 & 1].map(|bit| bit as f64 * 2.0 - 1.0);
            let [origin, direction] =
                [self.origin, self.direction].map(|it| it[0] * x + it[1] * y + it[2]);
            let plane = rows[2] - depths[corner >> 2] * rows[3];
            let distance = -plane.dot(origin.extend(1.0)) / plane.truncate().dot(direction);
            if !distance.is_finite() || (distance < 0.0 && !self.is_parallel) {
                return (DVec3::splat(-1e30), DVec3::splat(1e30));
            }
            let point = origin + distance * direction;
            (low, high) = (low.min(point), high.max(point));
        }
        (low, high)
    }
}

impl Projection {
    pub(crate) fn new(view: &View, depth: &DepthImage, sub_pixel_bits: u32) -> Result<Self> {
        let depth_step = Target::of(depth).depth_step()?;
        if !view.clip_from_world.is_finite() {
            return Err(Error::BadView("its matrix is singular or not finite"));
        }
        let flip = DMat4::from_scale(DVec3::new(1.0, if view.flipped { -1.0 } else { 1.0 }, 1.0));
        let clip_from_world = flip * view.clip_from_world.as_dmat4();
        let (near_depth, depth_sign) =
            if view.depth == DepthMode::Forward { (0.0, 1.0) } else { (1.0, -1.0) };

        let anchor =
            Rays::new(&rows_of(clip_from_world), near_depth, depth_sign)?.origin[2].as_vec3();
        if !anchor.is_finite() {
            return Err(Error::BadView("its camera is infinitely far away"));
        }
        let mut clip_from_local = clip_from_world * DMat4::from_translation(anchor.as_dvec3());
        let mut clip_of_planes = clip_from_local;
        if view.depth == DepthMode::Forward && clip_from_world.row(3).truncate() != DVec3::ZERO {
            clip_from_local.w_axis.z -= depth_noise(clip_from_world, anchor);
            // Rounding can also bring a depth from far beyond the far plane to below 1.
            let shrink = DVec3::new(1.0, 1.0, 1.0 - f64::from(ROUNDING));
            clip_of_planes = DMat4::from_scale(shrink) * clip_from_local;
        }
        let rows = rows_of(clip_from_local);
        let rays = Rays::new(&rows, near_depth, depth_sign)?;

        let size = DVec2::new(depth.size[0].into(), depth.size[1].into());
        let snap = SNAPPING_STEPS * 0.5_f64.powi(sub_pixel_bits.clamp(4, 8) as i32) * 2.0 / size;
        let across =
            if rays.is_parallel { rays.origin.map(|it| it / rows[3].w) } else { rays.direction };
        let direction = rays.direction.map(|it| it.extend(rows[2].truncate().dot(it)));
        // With an oblique near plane, a sideways step also changes depth.
        let depth_change = |by: DVec2| by.x * direction[0].w.abs() + by.y * direction[1].w.abs();
        let distance_per_w = |by: DVec2| by.x * across[0].length() + by.y * across[1].length();
        let depth_bias = depth_change(snap);
        let samples = depth.samples.as_raw();
        let sample_reach = if samples > 1 { 0.5 } else { 0.0 };
        let to_sample = sample_reach * 2.0 / size;
        let behind_near = near_depth + depth_sign * 2.0 * (f64::from(ROUNDING) + depth_bias);
        let (near_low, near_high) = rays.slice_bounds(&rows, [near_depth, behind_near]);
        let per_pixel = |[x, y, center]: [DVec4; 3]| {
            [x * 2.0 / size.x, y * 2.0 / size.y, center - x - y].map(|it| it.as_vec4().into())
        };
        let start = rays.origin[2].extend(1.0);
        let eye = if rays.is_parallel { -rays.direction[2].extend(0.0) } else { start };

        let block = ViewBlock {
            clip_from_local: clip_from_local.as_mat4().to_cols_array_2d(),
            planes: Frustum::new(clip_of_planes.as_mat4()).planes().map(Into::into),
            near_plane: ((rows[2] - behind_near * rows[3]) * depth_sign).as_vec4().into(),
            near_low: near_low.as_vec3().into(),
            near_depth: near_depth as f32,
            near_high: near_high.as_vec3().into(),
            depth_sign: depth_sign as f32,
            anchor: anchor.into(),
            padding_per_w: distance_per_w(snap) as f32,
            eye: eye.as_vec4().into(),
            ray_origin: per_pixel(rays.origin.map(|it| it.extend(0.0))),
            ray_direction: per_pixel(direction),
            ray_clip: [
                rows[2].dot(start) as f32,
                rows[3].dot(start) as f32,
                f32::from(!rays.is_parallel),
            ],
            rounding: ROUNDING,
            size: size.as_vec2().into(),
            depth_bias: depth_bias as f32,
            depth_step,
            mirrored: rays.is_mirrored.into(),
            offset: depth.offset.map(|it| it as f32),
            samples,
            sample_reach: sample_reach as f32,
            sample_padding_per_w: distance_per_w(to_sample) as f32,
            sample_depth_bias: depth_change(to_sample) as f32,
            ..bytemuck::Zeroable::zeroed()
        };
        Ok(Self { clip_from_world, forward: rays.direction[2].normalize(), block })
    }

    /// The `view` block.
    pub fn block(&self) -> &ViewBlock {
        &self.block
    }

    /// The eye; for parallel rays, the middle of the near plane.
    pub fn anchor(&self) -> DVec3 {
        Vec3::from(self.block.anchor).as_dvec3()
    }

    /// The direction through the middle of the screen.
    pub fn forward(&self) -> DVec3 {
        self.forward
    }

    /// The projection of positions that are measured from `origin`.
    pub fn clip_from(&self, origin: DVec3) -> Mat4 {
        (self.clip_from_world * DMat4::from_translation(origin)).as_mat4()
    }

    /// `local_box` of `view.glsl`.
    pub fn local_box(&self, bounds: &Aabb) -> Aabb {
        let (block, anchor) = (&self.block, Vec3::from(self.block.anchor));
        let local = Aabb::new(bounds.min - anchor, bounds.max - anchor);
        let w_row = Vec4::from(block.clip_from_local.map(|column| column[3]));
        let magnitude =
            bounds.min.abs().max(bounds.max.abs()).max_element() + anchor.abs().max_element();
        local.padded(block.padding_per_w * reach(w_row, &local).max(0.0) + ROUNDING * magnitude)
    }

    /// `in_frustum` of `view.glsl`, for a [`Projection::local_box`].
    pub fn in_frustum(&self, local: &Aabb) -> bool {
        self.block.planes.iter().all(|&plane| reach(plane.into(), local) >= 0.0)
    }

    /// `touches_near` of `view.glsl`, for a [`Projection::local_box`].
    pub fn touches_near(&self, local: &Aabb) -> bool {
        let slice = Aabb::new(self.block.near_low.into(), self.block.near_high.into());
        local.overlaps(&slice) && reach(-Vec4::from(self.block.near_plane), local) >= 0.0
    }
}

/// With forward perspective depth, clip z and w are nearly equal and their difference decides.
/// Away from the origin an engine rounds each by this much, which moves a distant surface by far
/// more than a box's padding. That padding does cover the shift of the near plane.
fn depth_noise(clip_from_world: DMat4, anchor: Vec3) -> f64 {
    let terms = clip_from_world.row(2).truncate() * anchor.as_dvec3();
    4.0 * f64::from(f32::EPSILON) * terms.abs().element_sum()
}

fn rows_of(matrix: DMat4) -> [DVec4; 4] {
    [0, 1, 2, 3].map(|row| matrix.row(row))
}

#[inline]
fn reach(plane: Vec4, bounds: &Aabb) -> f32 {
    (plane.truncate() * bounds.min).max(plane.truncate() * bounds.max).element_sum() + plane.w
}
