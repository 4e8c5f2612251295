//! Follows a document's references to its data, and reads each part once.

use std::{collections::HashMap, rc::Rc};

use super::{
    accessor::{Accessor, Component},
    hierarchy::Hierarchy,
    meshopt,
    schema::{self, Document, Sparse, View, Whole},
};
use crate::{
    draft::Draft,
    error::{At, Result, fail},
    files::Bytes,
};

/// A document on its way into a draft.
pub(super) struct Reader<'a> {
    pub document: &'a Document,
    pub hierarchy: &'a Hierarchy,
    pub draft: &'a mut Draft,
    /// `None` for a buffer that only stands in for compressed data.
    buffers: Vec<Option<Bytes>>,
    views: HashMap<usize, Bytes>,
    accessors: HashMap<usize, Accessor>,
}

impl<'a> Reader<'a> {
    pub fn new(
        document: &'a Document,
        hierarchy: &'a Hierarchy,
        buffers: Vec<Option<Bytes>>,
        draft: &'a mut Draft,
    ) -> Self {
        Self {
            document,
            hierarchy,
            draft,
            buffers,
            views: HashMap::new(),
            accessors: HashMap::new(),
        }
    }

    /// The bytes of a buffer view, decompressed.
    pub fn view(&mut self, index: Whole) -> Result<Bytes> {
        if let Some(bytes) = self.views.get(&index.0) {
            return Ok(bytes.clone());
        }
        let view = index.of(&self.document.buffer_views, "buffer view")?;
        let bytes = self.read_view(view).at("buffer view", index.0)?;
        self.views.insert(index.0, bytes.clone());
        Ok(bytes)
    }

    fn read_view(&mut self, view: &View) -> Result<Bytes> {
        let Some(packed) = &view.extensions.meshopt else {
            return self.buffer_range(view.buffer, view.byte_offset, view.byte_length);
        };
        let bytes = self.buffer_range(packed.buffer, packed.byte_offset, packed.byte_length)?;
        meshopt::decode(packed, &bytes, &mut self.draft.budget).map(Bytes::new)
    }

    fn buffer_range(&self, buffer: Whole, offset: Whole, length: Whole) -> Result<Bytes> {
        match buffer.of(&self.buffers, "buffer")? {
            Some(bytes) => bytes.slice(offset.0, length.0).at("buffer", buffer.0),
            None => fail!("buffer {} is missing: it has no URI and no binary chunk", buffer.0),
        }
    }

    pub fn accessor(&mut self, index: Whole) -> Result<Accessor> {
        if let Some(accessor) = self.accessors.get(&index.0) {
            return Ok(accessor.clone());
        }
        let json = index.of(&self.document.accessors, "accessor")?;
        let accessor = self.read_accessor(index, json).at("accessor", index.0)?;
        self.accessors.insert(index.0, accessor.clone());
        Ok(accessor)
    }

    fn read_accessor(&mut self, index: Whole, json: &schema::Accessor) -> Result<Accessor> {
        let mut accessor = Accessor::zeros(index, json)?;
        let (count, size) = (accessor.count, accessor.element_bytes());
        if let Some(view) = json.buffer_view {
            let stride = match view.of(&self.document.buffer_views, "buffer view")?.byte_stride.0 {
                0 => size,
                stride if stride >= size => stride,
                stride => fail!("its elements of {size} bytes overlap at a stride of {stride}"),
            };
            let length = count.saturating_mul(stride).saturating_sub(stride - size);
            let bytes = self.view(view)?.slice(json.byte_offset.0, length);
            accessor.dense = Some((bytes.at("buffer view", view.0)?, stride));
        }
        if let Some(sparse) = &json.sparse {
            accessor.sparse = Some(self.read_sparse(sparse, count, size).at("sparse", "data")?);
        }
        Ok(accessor)
    }

    fn read_sparse(
        &mut self,
        json: &Sparse,
        count: usize,
        size: usize,
    ) -> Result<(Rc<[u32]>, Bytes)> {
        let component = Component::new(json.indices.component_type)?;
        let mut part = |part: &schema::SparsePart, size: usize| {
            self.view(part.buffer_view)?
                .slice(part.byte_offset.0, json.count.0.saturating_mul(size))
        };
        let (indices, values) = (part(&json.indices, component.size())?, part(&json.values, size)?);
        self.draft.budget.spend(json.count.0, size_of::<u32>())?;
        let indices = indices.chunks_exact(component.size());
        let indices: Rc<[u32]> = indices.map(|bytes| component.read(bytes) as u32).collect();
        if let Some(index) = indices.iter().find(|&&index| index as usize >= count) {
            fail!("index {index} is out of range: there are {count} elements");
        }
        if !indices.is_sorted_by(|a, b| a < b) {
            fail!("its indices do not increase");
        }
        Ok((indices, values))
    }
}
