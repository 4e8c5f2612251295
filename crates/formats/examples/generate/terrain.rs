//! One mesh in every format.

use std::io::{Result, Write};

use glam::Vec3;

use crate::gltf::Gltf;

/// Each ends in its format's extension.
pub const KINDS: [&str; 10] = [
    "glb",
    "meshopt.glb",
    "draco.glb",
    "gltf",
    "obj",
    "text.ply",
    "little.ply",
    "big.ply",
    "text.stl",
    "stl",
];

pub struct Terrain {
    pub positions: Vec<Vec3>,
    pub normals: Vec<Vec3>,
    pub indices: Vec<u32>,
}

impl Terrain {
    /// A grid of exactly `triangles` triangles. Coordinates are eighths, which text keeps exactly.
    pub fn new(triangles: usize) -> Self {
        let side = (triangles as f64 / 2.0).sqrt().ceil() as u32 + 1;
        let height = |x: f32, z: f32| 20.0 * (x * 0.031).sin() * (z * 0.047).cos() + (x + z).sin();
        let grid = (0..side * side).map(|index| ((index % side) as f32, (index / side) as f32));
        let positions =
            grid.clone().map(|(x, z)| Vec3::new(x, (height(x, z) * 8.0).round() / 8.0, z));
        let normals = grid.map(|(x, z)| {
            let here = height(x, z);
            Vec3::new(here - height(x + 1.0, z), 1.0, here - height(x, z + 1.0)).normalize()
        });
        let cells = (0..side * (side - 1)).filter(|corner| corner % side != side - 1);
        let indices = cells.flat_map(|a| [a, a + side, a + 1, a + 1, a + side, a + side + 1]);
        Self {
            positions: positions.collect(),
            normals: normals.collect(),
            indices: indices.take(3 * triangles).collect(),
        }
    }

    pub fn triangles(&self) -> impl Iterator<Item = [Vec3; 3]> {
        let corners = self.indices.as_chunks::<3>().0.iter();
        corners.map(|corners| corners.map(|index| self.positions[index as usize]))
    }

    /// Writes one of [`KINDS`].
    pub fn write(&self, kind: &str, out: &mut impl Write) -> Result<()> {
        match kind {
            "glb" => out.write_all(&Gltf::plain(self).glb()),
            "meshopt.glb" => out.write_all(&Gltf::meshopt(self).glb()),
            "draco.glb" => out.write_all(&Gltf::draco(self, 3).glb()),
            "gltf" => out.write_all(Gltf::plain(self).embedded().as_bytes()),
            "obj" => self.obj(out),
            "text.ply" => self.text_ply(out),
            "little.ply" => self.binary_ply("little", u32::to_le_bytes, out),
            "big.ply" => self.binary_ply("big", u32::to_be_bytes, out),
            "text.stl" => self.text_stl(out),
            _ => self.binary_stl(out),
        }
    }

    fn obj(&self, out: &mut impl Write) -> Result<()> {
        for (Vec3 { x, y, z }, n) in self.positions.iter().zip(&self.normals) {
            writeln!(out, "v {x:.6} {y:.6} {z:.6}\nvt {:.6} {:.6}", x / 64.0, z / 64.0)?;
            writeln!(out, "vn {:.4} {:.4} {:.4}", n.x, n.y, n.z)?;
        }
        for [a, b, c] in self.indices.as_chunks().0.iter().map(|face| face.map(|index| index + 1)) {
            writeln!(out, "f {a}/{a}/{a} {b}/{b}/{b} {c}/{c}/{c}")?;
        }
        Ok(())
    }

    fn ply_header(&self, format: &str, out: &mut impl Write) -> Result<()> {
        writeln!(out, "ply\nformat {format} 1.0\nelement vertex {}", self.positions.len())?;
        for name in ["x", "y", "z", "nx", "ny", "nz"] {
            writeln!(out, "property float {name}")?;
        }
        writeln!(out, "element face {}", self.indices.len() / 3)?;
        writeln!(out, "property list uchar int vertex_indices\nend_header")
    }

    fn text_ply(&self, out: &mut impl Write) -> Result<()> {
        self.ply_header("ascii", out)?;
        for (Vec3 { x, y, z }, n) in self.positions.iter().zip(&self.normals) {
            writeln!(out, "{x:.6} {y:.6} {z:.6} {:.6} {:.6} {:.6}", n.x, n.y, n.z)?;
        }
        self.indices.as_chunks().0.iter().try_for_each(|[a, b, c]| writeln!(out, "3 {a} {b} {c}"))
    }

    fn binary_ply(
        &self,
        order: &str,
        bytes: fn(u32) -> [u8; 4],
        out: &mut impl Write,
    ) -> Result<()> {
        self.ply_header(&format!("binary_{order}_endian"), out)?;
        for (&position, &normal) in self.positions.iter().zip(&self.normals) {
            let words: [u32; 6] = bytemuck::cast([position, normal]);
            out.write_all(words.map(bytes).as_flattened())?;
        }
        for face in self.indices.as_chunks::<3>().0 {
            out.write_all(&[3])?;
            out.write_all(face.map(bytes).as_flattened())?;
        }
        Ok(())
    }

    fn text_stl(&self, out: &mut impl Write) -> Result<()> {
        writeln!(out, "solid terrain")?;
        for triangle in self.triangles() {
            writeln!(out, "facet normal 0 0 0\n outer loop")?;
            for Vec3 { x, y, z } in triangle {
                writeln!(out, "  vertex {x:.6} {y:.6} {z:.6}")?;
            }
            writeln!(out, " endloop\nendfacet")?;
        }
        writeln!(out, "endsolid terrain")
    }

    fn binary_stl(&self, out: &mut impl Write) -> Result<()> {
        write!(out, "{:80}", "solid terrain, though binary")?;
        out.write_all(&(self.indices.len() as u32 / 3).to_le_bytes())?;
        for [a, b, c] in self.triangles() {
            let words: [u32; 12] = bytemuck::cast([Vec3::ZERO, a, b, c]);
            out.write_all(words.map(u32::to_le_bytes).as_flattened())?;
            out.write_all(&[0, 0])?;
        }
        Ok(())
    }
}
