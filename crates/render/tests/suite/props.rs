//! Small scenes of boxes, cards and balls.

use glam::{Affine3A, DVec3, Quat, Vec3, vec3};
use scene::{Alpha, Material, MeshData, Scene, SceneBuilder, Texture, Vertex, Wrap};

/// Each fills the cube from -0.5 to 0.5. Cards lie in the plane z = 0 and face +z.
#[derive(Clone, Copy)]
pub enum Shape {
    Cube,
    /// A cube that shows from inside too.
    Room,
    Ball,
    Card,
    Glass,
    /// A card whose left half is cut out by an alpha mask.
    Fence,
    /// A cube whose vertices lie [`FAR_PIVOT`] from its pivot.
    OffPivot,
}

pub const FAR_PIVOT: Vec3 = vec3(3000.0, -2000.0, 1000.0);

pub struct Props {
    builder: SceneBuilder,
    /// Applied to every prop.
    pub placement: Affine3A,
}

impl Props {
    pub fn new() -> Self {
        let mut builder = SceneBuilder::new(DVec3::ZERO);
        let half_clear =
            Texture::new([2, 1], vec![255, 255, 255, 0, 255, 255, 255, 255], [Wrap::Clamp; 2]);
        let texture = builder.texture(half_clear).unwrap();
        let shapes = [
            (cube(Vec3::ZERO), Alpha::Opaque, false),
            (cube(Vec3::ZERO), Alpha::Opaque, true),
            (ball(), Alpha::Opaque, false),
            (card(), Alpha::Opaque, true),
            (card(), Alpha::Blend, true),
            (card(), Alpha::Mask(0.5), true),
            (cube(FAR_PIVOT), Alpha::Opaque, false),
        ];
        for (mesh, alpha, double_sided) in shapes {
            let mut material = Material::default();
            (material.alpha, material.double_sided) = (alpha, double_sided);
            material.color[3] = if alpha == Alpha::Blend { 0.5 } else { 1.0 };
            material.texture = matches!(alpha, Alpha::Mask(_)).then_some(texture);
            let material = builder.material(material).unwrap();
            builder.mesh(&mesh, material).unwrap();
        }
        Self { builder, placement: Affine3A::IDENTITY }
    }

    pub fn add(&mut self, shape: Shape, center: Vec3, size: Vec3) -> u32 {
        self.add_turned(shape, center, size, Quat::IDENTITY)
    }

    pub fn add_turned(&mut self, shape: Shape, center: Vec3, size: Vec3, turn: Quat) -> u32 {
        let mut transform =
            self.placement * Affine3A::from_scale_rotation_translation(size, turn, center);
        if let Shape::OffPivot = shape {
            transform *= Affine3A::from_translation(-FAR_PIVOT);
        }
        // Any varied colour will do, so that a wrong order of blending shows.
        let [r, g, b, _] = (center.dot(vec3(1.3, 7.7, 3.1)).to_bits().wrapping_mul(0x9e37_79b9)
            >> 4)
            .to_le_bytes();
        self.builder.instance(shape as u32, transform, [r | 64, g | 64, b | 64, 255]).unwrap()
    }

    /// `count` small cubes, well behind the middle of the plane z = -5, as seen from the origin.
    pub fn add_crowd(&mut self, count: u16) {
        for index in 0..count {
            let [x, y, z] = [index % 5, index / 5 % 5, index / 25].map(f32::from);
            self.add(Shape::Cube, vec3(0.5 * x - 1.0, 0.5 * y - 1.0, -12.0 - z), Vec3::splat(0.4));
        }
    }

    /// A wall in the plane z = -5 that fills the view from the origin.
    pub fn add_wall(&mut self) -> u32 {
        self.add(Shape::Cube, vec3(0.0, 0.0, -5.5), vec3(30.0, 30.0, 1.0))
    }

    pub fn finish(self) -> Scene {
        self.builder.finish()
    }
}

fn add_quad(mesh: &mut MeshData, center: Vec3, right: Vec3, up: Vec3) {
    let first = mesh.vertices.len() as u32;
    for [u, v] in [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]] {
        let vertex =
            Vertex::new(center + (u - 0.5) * right + (v - 0.5) * up, right.cross(up), [255; 4]);
        mesh.vertices.push(Vertex { uv: [u, v], ..vertex });
    }
    mesh.indices.extend([0, 1, 2, 0, 2, 3].map(|corner| first + corner));
}

pub fn card() -> MeshData {
    let mut mesh = MeshData::default();
    add_quad(&mut mesh, Vec3::ZERO, Vec3::X, Vec3::Y);
    mesh
}

fn cube(center: Vec3) -> MeshData {
    let mut mesh = MeshData::default();
    for axis in 0..3 {
        let (right, up) = (Vec3::AXES[(axis + 1) % 3], Vec3::AXES[(axis + 2) % 3]);
        add_quad(&mut mesh, center + 0.5 * Vec3::AXES[axis], right, up);
        add_quad(&mut mesh, center - 0.5 * Vec3::AXES[axis], up, right);
    }
    mesh
}

/// An octahedron, which leaves most of its box empty.
fn ball() -> MeshData {
    let corners = [Vec3::X, Vec3::Y, Vec3::Z, -Vec3::X, -Vec3::Y, -Vec3::Z];
    let faces = [0, 1, 2, 1, 3, 2, 3, 4, 2, 4, 0, 2, 1, 0, 5, 3, 1, 5, 4, 3, 5, 0, 4, 5];
    MeshData::new(
        corners.map(|corner| Vertex::new(0.5 * corner, corner, [255; 4])).into(),
        faces.into(),
    )
}
