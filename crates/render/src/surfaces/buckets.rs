//! Groups objects by the pipeline state that they need.

use std::collections::HashMap;

use glam::Affine3A;
use scene::{Alpha, Mesh, Scene};

use super::texture_arrays::Layer;

/// The state that all objects in one bucket are drawn with.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) struct Bucket {
    pub(crate) alpha: Alpha,
    pub(crate) texture_array: Option<u32>,
    pub(crate) double_sided: bool,
    pub(crate) lit_per_pixel: bool,
    pub(crate) mirrored: bool,
}

/// Numbers the buckets so that each has its mirror image right after it.
pub(crate) struct Buckets {
    unmirrored: Vec<Bucket>,
    of_mesh: Vec<u32>,
}

impl Buckets {
    pub(super) fn new(scene: &Scene, layers: &[Layer]) -> Self {
        let (mut unmirrored, mut numbers) = (Vec::new(), HashMap::new());
        let number = |mesh: &Mesh| {
            let material = &scene.materials()[mesh.material as usize];
            let indices =
                &scene.indices()[mesh.first_index as usize..][..mesh.index_count as usize];
            let lacks_normal = |&index: &u32| {
                scene.vertices()[(mesh.first_vertex + index) as usize].normal == [0; 4]
            };
            let (alpha, double_sided) = (material.alpha, material.double_sided);
            let texture_array = material.texture.map(|texture| layers[texture as usize].array);
            let lit_per_pixel = double_sided || indices.iter().any(lacks_normal);
            let cutoff = if let Alpha::Mask(cutoff) = alpha { cutoff.to_bits() } else { 0 };
            let key = (
                std::mem::discriminant(&alpha),
                cutoff,
                texture_array,
                double_sided,
                lit_per_pixel,
            );
            *numbers.entry(key).or_insert_with(|| {
                unmirrored.push(Bucket {
                    alpha,
                    texture_array,
                    double_sided,
                    lit_per_pixel,
                    mirrored: false,
                });
                unmirrored.len() as u32 - 1
            })
        };
        let of_mesh = scene.meshes().iter().map(number).collect();
        Self { unmirrored, of_mesh }
    }

    pub(super) fn number(&self, mesh: u32, transform: &Affine3A) -> u32 {
        let mirrored = transform.matrix3.as_dmat3().determinant() < 0.0;
        2 * self.of_mesh[mesh as usize] + u32::from(mirrored)
    }

    pub(crate) fn get(&self, number: u32) -> Bucket {
        Bucket { mirrored: number % 2 == 1, ..self.unmirrored[number as usize / 2] }
    }
}
