//! The scene: one cube, stretched to each house by its instance attributes.

use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec3, Vec4};

/// The triangles of the cube.
pub const INDICES: [u16; 36] = [
    0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4, 5,
    7, 4, 7, 6,
];

/// One instance of the cube.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub struct House {
    /// Its lowest corner.
    pub low: [f32; 3],
    /// Its highest corner.
    pub high: [f32; 3],
    /// A colour that no other house has.
    pub color: u32,
}

/// A square of `side` by `side` houses, which begins at z = 0 and has a street along -z.
pub fn houses(side: u32) -> Vec<House> {
    let house = |index: u32| {
        let color = (index + 1).wrapping_mul(0x9e37_79b1);
        let [_, width, depth, height] = color.to_le_bytes().map(|byte| f32::from(byte) / 255.0);
        let x = 6.0 * ((index % side) as f32 + 0.5 - (side / 2) as f32);
        let z = -6.0 * (index / side) as f32;
        let (width, depth) = (1.7 + 0.6 * width, 1.7 + 0.6 * depth);
        let high = [x + width, 4.0 + 10.0 * height, z + depth];
        House { low: [x - width, 0.0, z - depth], high, color }
    };
    (0..side * side).map(house).collect()
}

/// The clip-from-world matrix of a camera that comes up to the town and turns. Depth is reversed.
pub fn camera(frame: usize) -> Mat4 {
    let time = frame as f32;
    let projection = Mat4::from_cols(Vec4::X * 0.9, Vec4::Y * 1.6, -Vec4::W, Vec4::Z * 0.5);
    let eye = Vec3::new(0.05 * time, 2.0, 19.0 - time);
    projection * Mat4::from_rotation_y(0.05 * time - 0.3) * Mat4::from_translation(-eye)
}
