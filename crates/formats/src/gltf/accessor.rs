//! Typed views of buffers. Elements are read where they lie, so that a primitive which uses a few
//! vertices of a large accessor costs only those.

use std::rc::Rc;

use super::schema::{self, Whole};
use crate::{
    error::{Result, fail, quote},
    files::Bytes,
};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Component {
    I8,
    U8,
    I16,
    U16,
    U32,
    F32,
}

impl Component {
    pub fn new(code: Whole) -> Result<Self> {
        Ok(match code.0 {
            5120 => Self::I8,
            5121 => Self::U8,
            5122 => Self::I16,
            5123 => Self::U16,
            5125 => Self::U32,
            5126 => Self::F32,
            code => fail!("{code} is not a component type"),
        })
    }

    pub fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::U32 | Self::F32 => 4,
        }
    }

    /// The value that stands for 1 when normalized.
    fn unit(self) -> f64 {
        match self {
            Self::I8 => i8::MAX.into(),
            Self::U8 => u8::MAX.into(),
            Self::I16 => i16::MAX.into(),
            Self::U16 => u16::MAX.into(),
            Self::U32 => u32::MAX.into(),
            Self::F32 => 1.0,
        }
    }

    #[inline]
    pub fn read(self, b: &[u8]) -> f64 {
        match self {
            Self::I8 => b[0].cast_signed().into(),
            Self::U8 => b[0].into(),
            Self::I16 => i16::from_le_bytes([b[0], b[1]]).into(),
            Self::U16 => u16::from_le_bytes([b[0], b[1]]).into(),
            Self::U32 => u32::from_le_bytes([b[0], b[1], b[2], b[3]]).into(),
            Self::F32 => f32::from_le_bytes([b[0], b[1], b[2], b[3]]).into(),
        }
    }
}

/// An accessor whose elements all lie within its bytes.
#[derive(Clone)]
pub(super) struct Accessor {
    pub count: usize,
    /// Components in an element.
    pub width: usize,
    index: usize,
    component: Component,
    normalized: bool,
    /// With the stride. Without it, elements are zero.
    pub dense: Option<(Bytes, usize)>,
    /// Increasing indices, and the packed elements that replace those.
    pub sparse: Option<(Rc<[u32]>, Bytes)>,
}

impl Accessor {
    /// The accessor as `json` describes it, all zeros.
    pub fn zeros(index: Whole, json: &schema::Accessor) -> Result<Self> {
        let width = match json.r#type.as_str() {
            "SCALAR" => 1,
            "VEC2" => 2,
            "VEC3" => 3,
            "VEC4" => 4,
            "MAT4" => 16,
            other => fail!("the type {} has no use here", quote(other)),
        };
        let component = Component::new(json.component_type)?;
        let normalized = json.normalized && component != Component::F32;
        let (index, count) = (index.0, json.count.0);
        Ok(Self { count, width, index, component, normalized, dense: None, sparse: None })
    }

    /// The same kind of elements, from decompressed `bytes` that are packed with `component`s.
    pub fn with_packed(self, bytes: Vec<u8>, component: Component) -> Self {
        let stride = self.width * component.size();
        let normalized = self.normalized && component != Component::F32;
        let count = bytes.len() / stride;
        Self { count, component, normalized, dense: Some((Bytes::new(bytes), stride)), ..self }
    }

    pub fn element_bytes(&self) -> usize {
        self.width * self.component.size()
    }

    /// Colours and weights are fractions even where a writer forgot to say so.
    pub fn into_fractions(self) -> Self {
        Self { normalized: self.component != Component::F32, ..self }
    }

    /// Checks that it has at least `count` elements of at least `width` components.
    pub fn holding(self, count: usize, width: usize) -> Result<Self> {
        let index = self.index;
        if self.count < count {
            fail!("accessor {index} has {} elements where {count} are needed", self.count);
        }
        if self.width < width {
            fail!("accessor {index} has {} components where {width} are needed", self.width);
        }
        Ok(self)
    }

    /// Checks that its elements can be indices.
    pub fn into_indices(self) -> Result<Self> {
        let unsigned = matches!(self.component, Component::U8 | Component::U16 | Component::U32);
        if !unsigned || self.width != 1 {
            fail!("accessor {} does not hold unsigned whole numbers", self.index);
        }
        Ok(Self { normalized: false, ..self })
    }

    /// The first `N` components of an element below `count`; any that it lacks are 1.
    #[inline]
    pub fn raw<const N: usize>(&self, element: usize) -> [f64; N] {
        let size = self.component.size();
        let replaced = self.sparse.as_ref().and_then(|(indices, values)| {
            let position = indices.binary_search(&u32::try_from(element).ok()?).ok()?;
            Some(&values[position * self.width * size..])
        });
        let dense = || self.dense.as_ref().map(|(bytes, stride)| &bytes[element * stride..]);
        let bytes = replaced.or_else(dense).unwrap_or(&[0; 64]);
        let mut values = [1.0; N];
        for (position, value) in values.iter_mut().enumerate().take(self.width) {
            *value = self.component.read(&bytes[position * size..]);
            if self.normalized {
                *value = (*value / self.component.unit()).max(-1.0);
            }
        }
        values
    }

    /// Like [`Self::raw`], but refuses NaN and infinity.
    #[inline]
    pub fn get<const N: usize>(&self, element: usize) -> Result<[f64; N]> {
        let values = self.raw(element);
        if let Some(value) = values.iter().find(|value| !value.is_finite()) {
            fail!("accessor {}: element {element} is not finite: {value}", self.index);
        }
        Ok(values)
    }
}
