//! The scene: one cube, stretched to each house by its instance attributes.

use std::sync::Arc;

use ash::vk;
use bytemuck::{Pod, Zeroable, cast_slice};
use glam::{Mat4, Vec3, Vec4};

use super::{
    gpu::{Gpu, Result},
    resources::Resources,
};

const HOUSES_PER_SIDE: u32 = 32;
const SPACING: f32 = 6.0;
/// Each bit of a corner's number is one axis.
const INDICES: [u16; 36] = [
    0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5,
    7, 4, 7, 6,
];

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct House {
    pub low: [f32; 3],
    pub high: [f32; 3],
    pub color: u32,
}

/// A square grid around the origin, with a street along the z axis.
pub fn houses() -> Vec<House> {
    let house = |index: u32| {
        let color = (index + 1).wrapping_mul(0x9e37_79b1);
        let [_, width, depth, height] = color.to_le_bytes().map(|byte| f32::from(byte) / 255.0);
        let [x, z] = [index % HOUSES_PER_SIDE, index / HOUSES_PER_SIDE]
            .map(|cell| (cell as f32 + 0.5 - HOUSES_PER_SIDE as f32 / 2.0) * SPACING);
        let (width, depth) = (1.7 + 0.6 * width, 1.7 + 0.6 * depth);
        let high = [x + width, 4.0 + 10.0 * height, z + depth];
        House { low: [x - width, 0.0, z - depth], high, color }
    };
    (0..HOUSES_PER_SIDE.pow(2)).map(house).collect()
}

/// The view of a camera that comes up to the town and turns.
pub fn walk(frame: usize) -> Mat4 {
    let time = frame as f32;
    let eye = Vec3::new(0.1 * time, 2.0, 112.0 - time);
    Mat4::from_rotation_y(0.05 * time - 0.3) * Mat4::from_translation(-eye)
}

/// A perspective that looks along -z, with +y up in a viewport of positive height.
pub fn projection(reversed: bool) -> Mat4 {
    let (near, far) = if reversed { (400.0, 1.0) } else { (1.0, 400.0) };
    let scale = far / (near - far);
    let (z, w) = (Vec4::new(0.0, 0.0, scale, -1.0), Vec4::Z * near * scale);
    Mat4::from_cols(Vec4::X * 0.9, Vec4::Y * -1.6, z, w)
}

pub struct Town {
    pub houses: Vec<House>,
    /// The cube's corners, and the houses.
    pub streams: [vk::Buffer; 2],
    indices: vk::Buffer,
    resources: Resources,
}

impl Town {
    pub fn new(gpu: &Arc<Gpu>, houses: Vec<House>) -> Result<Self> {
        use vk::BufferUsageFlags as Usage;
        let mut resources = Resources::new(gpu);
        let corners: [[u8; 4]; 8] =
            std::array::from_fn(|corner| [0, 1, 2, 3].map(|axis| (corner >> axis & 1) as u8 * 255));
        let streams = [
            resources.filled(cast_slice(&corners), Usage::VERTEX_BUFFER)?,
            resources.filled(cast_slice(&houses), Usage::VERTEX_BUFFER | Usage::STORAGE_BUFFER)?,
        ];
        let indices = resources.filled(cast_slice(&INDICES), Usage::INDEX_BUFFER)?;
        Ok(Self { houses, streams, indices, resources })
    }

    /// The command that draws each house.
    pub fn draws(&self) -> impl Iterator<Item = vk::DrawIndexedIndirectCommand> + use<> {
        (0..self.houses.len() as u32).map(|first_instance| vk::DrawIndexedIndirectCommand {
            index_count: INDICES.len() as u32,
            instance_count: 1,
            first_instance,
            ..Default::default()
        })
    }

    pub fn bind(&self, commands: vk::CommandBuffer) {
        let device = &self.resources.gpu.device;
        // SAFETY: the command buffer is recording, and the town outlives its frames.
        unsafe {
            device.cmd_bind_vertex_buffers(commands, 0, &self.streams, &[0, 0]);
            device.cmd_bind_index_buffer(commands, self.indices, 0, vk::IndexType::UINT16);
        }
    }

    pub fn draw_all(&self, commands: vk::CommandBuffer) {
        let (indices, houses) = (INDICES.len() as u32, self.houses.len() as u32);
        // SAFETY: a pass has begun, with the town bound.
        unsafe { self.resources.gpu.device.cmd_draw_indexed(commands, indices, houses, 0, 0, 0) };
    }
}
