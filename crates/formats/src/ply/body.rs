//! The items of a PLY file, as numbers whatever their encoding.

use std::{
    fmt::{self, Display},
    io::{BufRead, Read},
};

use super::{
    header::{Element, Encoding, Header, Scalar},
    text::{Layout, Text},
};
use crate::{
    error::{Fault, Result, fail},
    lines::Lines,
    source::Source,
    warnings::Warnings,
};

/// The most values in one item. A whole mesh may be one list of triangle strips.
const MOST_VALUES: f64 = 400e6;

/// The values of one vertex, face or other item.
#[derive(Default)]
pub(super) struct Item {
    values: Vec<f64>,
    /// For each property, where its values start; then their end.
    starts: Vec<usize>,
}

impl Item {
    #[inline]
    pub fn scalar(&self, property: usize) -> f64 {
        self.values[self.starts[property]]
    }

    #[inline]
    pub fn list(&self, property: usize) -> &[f64] {
        &self.values[self.starts[property]..self.starts[property + 1]]
    }

    #[inline]
    fn fill(
        &mut self,
        element: &Element,
        mut next: impl FnMut(Scalar) -> Result<f64>,
    ) -> Result<()> {
        self.values.clear();
        self.starts.clear();
        for property in &element.properties {
            self.starts.push(self.values.len());
            let length = property.length.map_or(Ok(1.0), &mut next)?;
            if !(0.0..MOST_VALUES).contains(&length) || f64::from(length as u32) != length {
                fail!("{length} is not a possible length of a list");
            }
            for _ in 0..length as u32 {
                self.values.push(next(property.scalar)?);
            }
        }
        self.starts.push(self.values.len());
        Ok(())
    }
}

/// Where an item is, for a message.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    line: Option<u64>,
    element: &'a str,
    index: u64,
}

impl Display for Place<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some(line) = self.line {
            write!(formatter, "line {line}: ")?;
        }
        write!(formatter, "{} {}", self.element, self.index)
    }
}

pub(super) enum Body<'a> {
    Text(Text<'a>),
    Binary { source: Source<'a>, big_endian: bool },
}

impl<'a> Body<'a> {
    pub fn new(source: Source<'a>, header: &Header, layout: Layout) -> Self {
        match header.encoding {
            Some(Encoding::Text) => Self::Text(Text::new(Lines::new(source, header.lines), layout)),
            encoding => Self::Binary { source, big_endian: encoding == Some(Encoding::BigEndian) },
        }
    }

    /// Hands each item of `element` to `visit`.
    pub fn each(
        &mut self,
        element: &Element,
        warnings: &mut Warnings,
        mut visit: impl FnMut(&Item, &Place, &mut Warnings) -> Result<()>,
    ) -> Result<()> {
        let mut item = Item::default();
        let count = if element.properties.is_empty() { 0 } else { element.count };
        let mut index = 0;
        while index < count || element.open_ended && self.has_more()? {
            let read = match self {
                Self::Text(text) => {
                    text.item(warnings, |text| item.fill(element, |_| text.number()))
                }
                Self::Binary { source, big_endian } => {
                    item.fill(element, |scalar| binary(source, scalar, *big_endian))
                }
            };
            let line = if let Self::Text(text) = self { Some(text.line()) } else { None };
            let place = Place { line, element: &element.name, index };
            let visited = read.and_then(|()| visit(&item, &place, warnings));
            visited.map_err(|fault| Fault(format!("{place}: {}", fault.0)))?;
            index += 1;
        }
        if index > count {
            warnings.add(format!("the header's count of 0 faces is wrong: the file holds {index}"));
        }
        Ok(())
    }

    /// Whether there is data left. A line end after binary data is none.
    pub fn has_more(&mut self) -> Result<bool> {
        match self {
            Self::Text(text) => text.has_more(),
            Self::Binary { source, .. } => {
                Ok(!matches!(source.reader.fill_buf()?, b"" | b"\n" | b"\r\n"))
            }
        }
    }
}

#[inline]
fn binary(source: &mut Source, scalar: Scalar, big_endian: bool) -> Result<f64> {
    Ok(match scalar {
        Scalar::I8 => i8::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::U8 => u8::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::I16 => i16::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::U16 => u16::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::I32 => i32::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::U32 => u32::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::I64 => i64::from_le_bytes(take(source, big_endian)?) as f64,
        Scalar::U64 => u64::from_le_bytes(take(source, big_endian)?) as f64,
        Scalar::F32 => f32::from_le_bytes(take(source, big_endian)?).into(),
        Scalar::F64 => f64::from_le_bytes(take(source, big_endian)?),
    })
}

/// The next value's bytes, lowest first.
#[inline]
fn take<const N: usize>(source: &mut Source, big_endian: bool) -> Result<[u8; N]> {
    let mut bytes = [0; N];
    match source.reader.read_exact(&mut bytes) {
        Err(error) if error.kind() == std::io::ErrorKind::UnexpectedEof => {
            fail!("the file is cut short")
        }
        result => result?,
    }
    if big_endian {
        bytes.reverse();
    }
    Ok(bytes)
}
