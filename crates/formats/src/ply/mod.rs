//! The Stanford polygon format, as text or in either byte order.

mod body;
mod header;
mod mesh;
mod text;

use scene::Wrap;

use self::{body::Body, header::Header, mesh::Mesh, text::Layout};
use crate::{
    color::plain_material,
    draft::{Draft, Look},
    error::{Result, fail},
    polygons::{self, FLIP_V},
    progress::Progress,
    source::Source,
    textures::Recipe,
    warnings::Warnings,
};

pub(crate) fn read(source: Source, draft: &mut Draft) -> Result<()> {
    let mut source = source.narrowed()?;
    let header = Header::read(&mut source)?;
    let mut body = Body::new(source, &header, Layout::Lines);
    let mut mesh = match read_elements(&header, &mut body, &mut draft.warnings) {
        Ok(mesh) => mesh,
        Err(fault) if matches!(&body, Body::Text(text) if text.has_surplus) => {
            read_as_stream(draft).map_err(|_| fault)?
        }
        Err(fault) => return Err(fault),
    };
    let points = if mesh.triangles == 0 { mesh.pools.positions.len() as u64 } else { 0 };
    draft.warnings.points_and_lines(points, mesh.lines, "element");
    let mut groups = Vec::new();
    for (index, mut faces) in mesh.groups.into_iter().enumerate() {
        let name = header.textures.get(index).filter(|_| !mesh.pools.uvs.is_empty());
        let color = name.and_then(|name| draft.image_on_line(name, None));
        let texture = draft.add_texture(Recipe { color, opacity: None, wrap: [Wrap::Repeat; 2] });
        // Beside a texture, colours are a stand-in for it, not a tint.
        if texture.is_some() {
            mesh.pools.colors.clear();
        }
        if texture.is_some() || !mesh.pools.colors.is_empty() {
            faces.colors.clear();
        }
        let has_colors = !mesh.pools.colors.is_empty() || !faces.colors.is_empty();
        let mut material = plain_material(has_colors || texture.is_some(), true);
        material.texture = texture;
        let material = draft.add_material(material);
        groups.push((faces, Look { material, uv_transform: texture.and(Some(FLIP_V)) }));
    }
    polygons::add_objects(mesh.pools, groups, draft)
}

fn read_elements(header: &Header, body: &mut Body, warnings: &mut Warnings) -> Result<Mesh> {
    let mut mesh = Mesh::new(header)?;
    for element in &header.elements {
        match element.name.as_str() {
            "vertex" => mesh.read_vertices(element, body, warnings)?,
            "face" => mesh.read_faces(element, body, warnings)?,
            "tristrips" => mesh.read_strips(element, body, warnings)?,
            name => {
                body.each(element, warnings, |_, _, _| Ok(()))?;
                mesh.lines += if name == "edge" { element.count.min(u32::MAX.into()) } else { 0 };
            }
        }
    }
    if body.has_more()? {
        warnings.add("skipped the data after the last element that the header counts");
    }
    Ok(mesh)
}

/// Reads the file again without regard to its lines. That is only believed if it comes out even.
fn read_as_stream(draft: &mut Draft) -> Result<Mesh> {
    let mut source = Source::open(draft.files.model(), Progress::new(&|_, _| {}))?.narrowed()?;
    let header = Header::read(&mut source)?;
    let mut body = Body::new(source, &header, Layout::Stream);
    draft.warnings = Warnings::default();
    let mesh = read_elements(&header, &mut body, &mut draft.warnings)?;
    if body.has_more()? {
        fail!("there are more numbers than the header counts");
    }
    Ok(mesh)
}
