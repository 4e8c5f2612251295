//! STL, as text or binary. Stored normals are often wrong and add nothing to flat shading, so they
//! are not read.

mod binary;
mod text;

pub(crate) use self::binary::length as binary_length;
use crate::{color::plain_material, draft::Draft, error::Result, lines::Lines, source::Source};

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
        text::read(Lines::new(source.narrowed()?, 0), material, draft)
    } else {
        binary::read(source, material, draft)
    }
}
