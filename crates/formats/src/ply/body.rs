//! The items of a PLY file, as numbers whatever their encoding.

use std::io::Read;

use super::header::{Element, Encoding, Scalar};
use crate::{
    error::{At, Result, fail},
    lines::{Lines, take_number},
    source::Source,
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

pub(super) enum Body<'a> {
    Text(Lines<'a>),
    Binary { source: Source<'a>, big_endian: bool },
}

impl<'a> Body<'a> {
    pub fn new(source: Source<'a>, encoding: Option<Encoding>, header_lines: u64) -> Self {
        match encoding {
            Some(Encoding::Text) => Self::Text(Lines::new(source, header_lines)),
            _ => Self::Binary { source, big_endian: encoding == Some(Encoding::BigEndian) },
        }
    }

    /// Hands each item of `element` to `visit`.
    pub fn each(
        &mut self,
        element: &Element,
        mut visit: impl FnMut(&Item) -> Result<()>,
    ) -> Result<()> {
        let mut item = Item::default();
        let count = if element.properties.is_empty() { 0 } else { element.count };
        for index in 0..count {
            let read = self.read(element, &mut item).and_then(|()| visit(&item));
            let read = read.at(&element.name, index);
            match self {
                Self::Text(lines) => read.at("line", lines.number())?,
                Self::Binary { .. } => read?,
            }
        }
        Ok(())
    }

    fn read(&mut self, element: &Element, item: &mut Item) -> Result<()> {
        match self {
            Self::Text(lines) => {
                let Some((_, mut line)) = lines.next()? else { fail!("the file is cut short") };
                item.fill(element, |_| match take_number(&mut line)? {
                    Some(number) => Ok(number),
                    None => fail!("the line is cut short"),
                })
            }
            Self::Binary { source, big_endian } => {
                item.fill(element, |scalar| binary(source, scalar, *big_endian))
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
