//! `EXT_meshopt_compression`. The library's decoders accept any data but assert on their other
//! arguments, so those are checked here.

use bytemuck::{Pod, pod_read_unaligned};
use meshopt::ffi;

use super::schema::Meshopt;
use crate::{
    budget::Budget,
    error::{Result, fail, quote},
};

/// The most that any of the codecs packs into one byte.
const BEST_RATIO: usize = 1024;

pub(super) fn decode(view: &Meshopt, packed: &[u8], budget: &mut Budget) -> Result<Vec<u8>> {
    let (count, stride) = (view.count.0, view.byte_stride.0);
    let decoder = match (view.mode.as_str(), stride) {
        ("ATTRIBUTES", 4..=256) if stride % 4 == 0 => ffi::meshopt_decodeVertexBuffer,
        ("TRIANGLES", 2 | 4) if count % 3 == 0 => ffi::meshopt_decodeIndexBuffer,
        ("INDICES", 2 | 4) => ffi::meshopt_decodeIndexSequence,
        (mode, _) => fail!("meshopt mode {} cannot hold {count} of {stride} bytes", quote(mode)),
    };
    let length = count.saturating_mul(stride);
    if length / BEST_RATIO > packed.len() {
        fail!("{} bytes of meshopt data cannot hold {count} elements", packed.len());
    }
    budget.spend(length + packed.len(), 1)?;
    let mut words = vec![0_u32; length.div_ceil(4)];
    // SAFETY: `words` is aligned for either index size and holds `count * stride` bytes, `packed`
    // is passed with its length, and the match above meets each decoder's preconditions.
    let status =
        unsafe { decoder(words.as_mut_ptr().cast(), count, stride, packed.as_ptr(), packed.len()) };
    if status != 0 {
        fail!("the meshopt data is damaged");
    }
    let mut bytes = bytemuck::cast_slice(&words)[..length].to_vec();
    match (view.filter.as_deref().unwrap_or("NONE"), stride) {
        ("NONE", _) => {}
        ("OCTAHEDRAL", 4) => filter(&mut bytes, meshopt::decode_filter_oct::<i8>),
        ("OCTAHEDRAL", 8) => filter(&mut bytes, meshopt::decode_filter_oct::<i16>),
        ("QUATERNION", 8) => filter(&mut bytes, meshopt::decode_filter_quat),
        ("EXPONENTIAL", 4..) => filter(&mut bytes, meshopt::decode_filter_exp::<1>),
        ("COLOR", 4) => filter(&mut bytes, meshopt::decode_filter_color::<i8>),
        ("COLOR", 8) => filter(&mut bytes, meshopt::decode_filter_color::<i16>),
        (name, _) => fail!("meshopt filter {} does not suit a stride of {stride}", quote(name)),
    }
    Ok(bytes)
}

/// Runs a filter over copies of the elements that are aligned as it needs.
fn filter<T: Pod>(bytes: &mut [u8], apply: fn(&mut [T])) {
    for block in bytes.chunks_mut(4096) {
        let mut elements: Vec<T> =
            block.chunks_exact(size_of::<T>()).map(pod_read_unaligned).collect();
        apply(&mut elements);
        block.copy_from_slice(bytemuck::cast_slice(&elements));
    }
}
