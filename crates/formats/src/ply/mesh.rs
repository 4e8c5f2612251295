//! What the elements of a PLY file mean.

use scene::limits;

use super::{
    body::{Body, Item, Place},
    header::{Element, Header, Scalar},
};
use crate::{
    color::{WHITE, to_byte},
    error::{At, Result, fail},
    polygons::{ABSENT, Corner, Faces, Pools, push},
    warnings::{Flaw, Warnings},
};

const NO_TEXTURE: Flaw = Flaw("faces that name a missing texture get the first one");
const FEW_UVS: Flaw = Flaw("faces with too few texture coordinates go without the rest");

const POSITION: [&[&str]; 3] = [&["x"], &["y"], &["z"]];
const NORMAL: [&[&str]; 3] = [&["nx", "normal_x"], &["ny", "normal_y"], &["nz", "normal_z"]];
const UV: [&[&str]; 2] =
    [&["s", "u", "texture_u", "texture_s"], &["t", "v", "texture_v", "texture_t"]];
const COLOR: [&[&str]; 3] = [
    &["red", "r", "diffuse_red"],
    &["green", "g", "diffuse_green"],
    &["blue", "b", "diffuse_blue"],
];

#[derive(Default)]
pub(super) struct Mesh {
    pub pools: Pools,
    /// One for each texture, and at least one.
    pub groups: Vec<Faces>,
    pub triangles: u64,
    pub lines: u64,
    /// As the header says; faces may come before their vertices.
    vertex_count: u32,
    /// Whether faces bring texture coordinates, which then replace those of vertices.
    corner_uvs: bool,
}

impl Mesh {
    pub fn new(header: &Header) -> Result<Self> {
        let named = |name| header.elements.iter().filter(move |element| element.name == name);
        for name in ["vertex", "face"] {
            if named(name).count() > 1 {
                fail!("header: there are two elements called `{name}`");
            }
        }
        let vertex_count = named("vertex").map(|element| element.count).sum();
        limits::VERTICES.check(vertex_count).at("element", "`vertex`")?;
        limits::TRIANGLES
            .check(named("face").map(|faces| faces.count).sum())
            .at("element", "`face`")?;
        Ok(Self {
            groups: (0..header.textures.len().max(1)).map(|_| Faces::default()).collect(),
            vertex_count: vertex_count as u32,
            corner_uvs: named("face").any(|faces| faces.find(&["texcoord"], true).is_some()),
            ..Self::default()
        })
    }

    pub fn read_vertices(
        &mut self,
        element: &Element,
        body: &mut Body,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let Some(position) = find(element, POSITION) else {
            fail!("element `vertex`: it lacks one of the properties x, y and z");
        };
        let (normal, color) = (find(element, NORMAL), find(element, COLOR));
        let uv = find(element, UV).filter(|_| !self.corner_uvs);
        body.each(element, warnings, |item, place, warnings| {
            self.pools.positions.push(warnings.position(values(item, position).into(), place));
            if let Some(normal) = normal {
                self.pools.normals.push(warnings.normal(values(item, normal), place));
            }
            if let Some(uv) = uv {
                self.pools.uvs.push(warnings.uv(values(item, uv), place));
            }
            if let Some(color) = color {
                self.pools.colors.push(read_color(element, item, color, place, warnings));
            }
            Ok(())
        })
    }

    pub fn read_faces(
        &mut self,
        element: &Element,
        body: &mut Body,
        warnings: &mut Warnings,
    ) -> Result<()> {
        if element.count == 0 && !(element.open_ended && body.has_more()?) {
            return Ok(());
        }
        let indices = index_list(element)?;
        let (uvs, texture) =
            (element.find(&["texcoord"], true), element.find(&["texnumber"], false));
        let color = find(element, COLOR);
        body.each(element, warnings, |item, place, warnings| {
            let group = texture.map_or(0, |texture| item.scalar(texture) as usize);
            if group >= self.groups.len() {
                warnings.count(NO_TEXTURE, place);
            }
            let group = if group < self.groups.len() { group } else { 0 };
            match item.list(indices) {
                [] | [_] | [_, _] => warnings.count(Flaw::SHORT_FACE, place),
                indices => {
                    let uvs = uvs.map_or(&[][..], |uvs| item.list(uvs));
                    if (1..2 * indices.len()).contains(&uvs.len()) {
                        warnings.count(FEW_UVS, place);
                    }
                    self.add_face(group, indices, uvs, place, warnings)?;
                    let color =
                        color.map(|color| read_color(element, item, color, place, warnings));
                    self.groups[group].colors.extend(color);
                }
            }
            Ok(())
        })
    }

    pub fn read_strips(
        &mut self,
        element: &Element,
        body: &mut Body,
        warnings: &mut Warnings,
    ) -> Result<()> {
        let indices = index_list(element)?;
        body.each(element, warnings, |item, place, warnings| {
            for strip in item.list(indices).split(|&index| index == -1.0) {
                for (step, at) in strip.windows(3).enumerate() {
                    self.add_face(
                        0,
                        &[at[step % 2], at[1 - step % 2], at[2]],
                        &[],
                        place,
                        warnings,
                    )?;
                }
            }
            let faces = &mut self.groups[0];
            if !faces.colors.is_empty() {
                faces.colors.resize(faces.sizes.len(), WHITE);
            }
            Ok(())
        })
    }

    fn add_face(
        &mut self,
        group: usize,
        indices: &[f64],
        uvs: &[f64],
        place: &Place,
        warnings: &mut Warnings,
    ) -> Result<()> {
        self.triangles += indices.len() as u64 - 2;
        limits::TRIANGLES.check(self.triangles)?;
        let faces = &mut self.groups[group];
        for (corner, &index) in indices.iter().enumerate() {
            let position = index as u32;
            if f64::from(position) != index || position >= self.vertex_count {
                fail!("vertex {index} is out of range: there are {}", self.vertex_count);
            }
            let mut uv = if self.corner_uvs { ABSENT } else { position };
            if let Some(&[u, v]) = uvs.get(2 * corner..2 * corner + 2) {
                uv = self.pools.uvs.len() as u32;
                push(&mut self.pools.uvs, warnings.uv([u, v], place))?;
            }
            faces.corners.push(Corner { position, uv, normal: position });
        }
        faces.sizes.push(indices.len() as u32);
        Ok(())
    }
}

/// The scalar properties that have these names, if all are there.
fn find<const N: usize>(element: &Element, names: [&[&str]; N]) -> Option<[usize; N]> {
    let found = names.map(|names| element.find(names, false));
    found.iter().all(Option::is_some).then(|| found.map(Option::unwrap_or_default))
}

fn index_list(element: &Element) -> Result<usize> {
    match element.find(&["vertex_indices", "vertex_index"], true) {
        Some(property) => Ok(property),
        None => fail!("element `{}`: it has no list called `vertex_indices`", element.name),
    }
}

#[inline]
fn values<const N: usize>(item: &Item, properties: [usize; N]) -> [f64; N] {
    properties.map(|property| item.scalar(property))
}

fn read_color(
    element: &Element,
    item: &Item,
    properties: [usize; 3],
    place: &Place,
    warnings: &mut Warnings,
) -> [u8; 4] {
    let Some(values) = warnings.color(values(item, properties), place) else { return WHITE };
    let full = match element.properties[properties[0]].scalar {
        Scalar::F32 | Scalar::F64 if values.iter().all(|&value| value <= 2.0) => 1.0,
        Scalar::U16 => 65_535.0,
        _ => 255.0,
    };
    let [red, green, blue] = values.map(|value| to_byte(value / full));
    [red, green, blue, 255]
}
