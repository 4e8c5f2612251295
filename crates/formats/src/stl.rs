//! STL, as text or binary. Stored normals are often wrong and add nothing to flat shading, so they
//! are not read.

use std::io::Read;

use glam::{DVec3, Vec3};
use scene::Vertex;

use crate::{
    color::{WHITE, plain_material},
    draft::{Draft, Geometry},
    error::{At, Result, fail, quote},
    lines::{Lines, finite, finite_numbers, first_word},
    source::Source,
};

const HEADER_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;
/// Text whose first vertex is farther out than this is stored relative to that vertex.
const FAR: f64 = 1024.0;

fn binary_count(head: &[u8]) -> Option<u32> {
    head.get(HEADER_BYTES - 4..)?.first_chunk().copied().map(u32::from_le_bytes)
}

/// The length of a binary file that starts with `head`.
pub(crate) fn binary_length(head: &[u8]) -> Option<u64> {
    Some(HEADER_BYTES as u64 + TRIANGLE_BYTES as u64 * u64::from(binary_count(head)?))
}

pub(crate) fn read(mut source: Source, draft: &mut Draft) -> Result<()> {
    let material = draft.add_material(plain_material(false, true));
    let length = source.length();
    let head = source.head()?;
    // Binary files may start with "solid" too, but soon have a zero byte.
    let text = scene::decode_text(head);
    let starts_as_text =
        text.trim_start().get(..5).is_some_and(|s| s.eq_ignore_ascii_case("solid"));
    let is_text = starts_as_text && !text.trim_end_matches('\0').contains('\0');
    if is_text && binary_length(head) != Some(length) {
        read_text(Lines::new(source.narrowed()?, 0), material, draft)
    } else {
        read_binary(source, material, draft)
    }
}

fn read_binary(mut source: Source, material: u32, draft: &mut Draft) -> Result<()> {
    let length = source.length();
    let Some(count) = binary_count(source.head()?) else {
        fail!("header: the file is cut short: it has {length} of {HEADER_BYTES} bytes");
    };
    let room = (length - HEADER_BYTES as u64) / TRIANGLE_BYTES as u64;
    if u64::from(count) > room {
        fail!("header: the file is cut short: it holds {room} of {count} triangles");
    }
    if u64::from(count) < room {
        draft.warnings.add(format!("skipped the data after the header's {count} triangles"));
    }
    let count = count as usize;
    draft.admit(count, count.saturating_mul(3))?;
    source.reader.read_exact(&mut [0; HEADER_BYTES])?;
    let mut vertices = Vec::with_capacity(3 * count);
    let mut record = [0; TRIANGLE_BYTES];
    for triangle in 0..count {
        source.reader.read_exact(&mut record).at("triangle", triangle)?;
        for corner in record[12..48].as_chunks().0.as_chunks().0 {
            let position = corner.map(f32::from_le_bytes);
            for coordinate in position {
                finite(coordinate.into()).at("triangle", triangle)?;
            }
            vertices.push(vertex(position));
        }
    }
    add_solid(vertices, DVec3::ZERO, material, draft)
}

fn vertex(position: [f32; 3]) -> Vertex {
    Vertex { position, normal: [0; 4], color: WHITE, uv: [0.0; 2] }
}

fn add_solid(vertices: Vec<Vertex>, pivot: DVec3, material: u32, draft: &mut Draft) -> Result<()> {
    if vertices.is_empty() {
        return Ok(());
    }
    let indices = (0..vertices.len() as u32).collect();
    draft.add_object(Geometry { vertices, indices, pivot, material })
}

/// The state of a text file.
#[derive(Default)]
struct Solid {
    open: bool,
    pivot: Option<DVec3>,
    facet: Vec<Vec3>,
    vertices: Vec<Vertex>,
}

fn read_text(mut lines: Lines, material: u32, draft: &mut Draft) -> Result<()> {
    let mut solid = Solid::default();
    while let Some((number, line)) = lines.next()? {
        solid.read_line(line, material, draft).at("line", number)?;
    }
    if solid.open {
        fail!("line {}: the file is cut short: `endsolid` is missing", lines.number());
    }
    Ok(())
}

impl Solid {
    fn read_line(&mut self, line: &str, material: u32, draft: &mut Draft) -> Result<()> {
        let (word, rest) = first_word(line);
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
        let starts = |text: &str, keyword: &str| {
            text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
        };
        if is("vertex") {
            let position = DVec3::from(finite_numbers(rest, 3)?.0);
            let far = position.abs().max_element() > FAR;
            let pivot = *self.pivot.get_or_insert(if far { position.round() } else { DVec3::ZERO });
            self.facet.push((position - pivot).as_vec3());
            self.open = true;
            if self.facet.len() > 3 {
                fail!("a facet has more than three vertices");
            }
        } else if is("endfacet") || is("end") && starts(rest, "facet") {
            if self.facet.len() < 3 {
                fail!("a facet has {} of three vertices", self.facet.len());
            }
            draft.admit(1, 3)?;
            self.vertices.extend(self.facet.drain(..).map(|position| vertex(position.into())));
        } else if starts(word, "endsolid") || is("end") && starts(rest, "solid") {
            if !self.facet.is_empty() {
                fail!("`endfacet` is missing");
            }
            self.open = false;
            let vertices = std::mem::take(&mut self.vertices);
            add_solid(vertices, self.pivot.unwrap_or_default(), material, draft)?;
        } else if is("facet") || starts(word, "solid") {
            self.open = true;
        } else if !(is("outer") || is("endloop") || is("end") || is("color") || starts(word, "#")) {
            fail!("{} is not a word of STL", quote(word));
        }
        Ok(())
    }
}
