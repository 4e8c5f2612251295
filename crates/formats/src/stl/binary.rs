//! STL as a header, a count and records of one triangle.

use std::io::Read;

use glam::{DVec3, Vec3};

use crate::{
    draft::{Draft, Geometry},
    error::{At, Result, fail},
    source::Source,
    values::is_usable,
};

const HEADER_BYTES: usize = 84;
const TRIANGLE_BYTES: usize = 50;

fn stated_count(head: &[u8]) -> Option<u64> {
    head.get(HEADER_BYTES - 4..)?.first_chunk().map(|&count| u32::from_le_bytes(count).into())
}

/// The length of a file that starts with `head`.
pub(crate) fn length(head: &[u8]) -> Option<u64> {
    Some(HEADER_BYTES as u64 + TRIANGLE_BYTES as u64 * stated_count(head)?)
}

pub(super) fn read(mut source: Source, material: u32, draft: &mut Draft) -> Result<()> {
    let length = source.length();
    let Some(stated) = stated_count(source.head()?) else {
        fail!("header: the file is cut short: it has {length} of {HEADER_BYTES} bytes");
    };
    let body = length - HEADER_BYTES as u64;
    let (room, fits) = (body / TRIANGLE_BYTES as u64, body.is_multiple_of(TRIANGLE_BYTES as u64));
    if stated > room {
        fail!("header: the file is cut short: it holds {room} of {stated} triangles");
    }
    // A writer that streams may never come back to set the count.
    let count = if fits || stated == 0 { room } else { stated };
    if count > stated {
        let warning = format!("the header's count of {stated} triangles is wrong");
        draft.warnings.add(format!("{warning}: the file's length gives {count}"));
    } else if count < room {
        draft.warnings.add(format!("skipped the data after the header's {count} triangles"));
    }
    draft.admit(count as usize, (count as usize).saturating_mul(3))?;
    source.reader.read_exact(&mut [0; HEADER_BYTES])?;
    let mut vertices = Vec::with_capacity(3 * count as usize);
    let mut record = [0; TRIANGLE_BYTES];
    for triangle in 0..count {
        source.reader.read_exact(&mut record).at("triangle", triangle)?;
        let is_padding = triangle >= stated && record == [0; TRIANGLE_BYTES];
        if is_padding {
            continue;
        }
        let corners = bytemuck::pod_read_unaligned::<[u32; 9]>(&record[12..48]);
        let corners: [[f32; 3]; 3] = bytemuck::cast(corners.map(u32::from_le));
        if corners.as_flattened().iter().all(|&number| is_usable(number.into())) {
            vertices.extend(corners.map(|corner| Geometry::bare_vertex(corner.into())));
            continue;
        }
        for corner in corners {
            draft.warnings.position(Vec3::from(corner).into(), format_args!("triangle {triangle}"));
        }
        draft.warnings.lost_triangles += 1;
    }
    draft.add_object(Geometry::unshared(vertices, DVec3::ZERO, material))
}
