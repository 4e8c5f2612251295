//! The Stanford polygon format, as text or in either byte order.

mod body;
mod header;
mod mesh;

use scene::Wrap;

use self::{body::Body, header::Header, mesh::Mesh};
use crate::{
    color::plain_material,
    draft::{Draft, Look},
    error::{Result, quote},
    polygons::{self, FLIP_V},
    source::Source,
    textures::{MAX_FILE_BYTES, Recipe},
};

pub(crate) fn read(source: Source, draft: &mut Draft) -> Result<()> {
    let mut source = source.narrowed()?;
    let header = Header::read(&mut source)?;
    let mut body = Body::new(source, header.encoding, header.lines);
    let mut mesh = Mesh::new(&header)?;
    for element in &header.elements {
        match element.name.as_str() {
            "vertex" => mesh.read_vertices(element, &mut body)?,
            "face" => mesh.read_faces(element, &mut body)?,
            "tristrips" => mesh.read_strips(element, &mut body)?,
            name => {
                body.each(element, |_| Ok(()))?;
                mesh.lines += if name == "edge" { element.count.min(u32::MAX.into()) } else { 0 };
            }
        }
    }
    if mesh.triangles == 0 {
        mesh.points += mesh.pools.positions.len() as u64;
    }
    draft.warnings.points_and_lines(mesh.points, mesh.lines, "element");
    let mut groups = Vec::new();
    for (index, mut faces) in mesh.groups.into_iter().enumerate() {
        let name = header.textures.get(index).filter(|_| !mesh.pools.uvs.is_empty());
        let texture = name.map(|name| texture(name, draft)).transpose()?.flatten();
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
    polygons::add_objects(&mesh.pools, groups, draft)
}

fn texture(name: &str, draft: &mut Draft) -> Result<Option<u32>> {
    let bytes = draft.files.read(name, MAX_FILE_BYTES, &mut draft.budget);
    let color = bytes.map_err(|fault| draft.skip_image(&quote(name), fault)).ok();
    draft.texture(&quote(name), Recipe { color, opacity: None, wrap: [Wrap::Repeat; 2] })
}
