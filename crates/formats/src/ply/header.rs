//! The text at the start of a PLY file.

use std::io::{BufRead, Read};

use scene::limits::Limit;

use crate::{
    error::{At, Result, fail, quote},
    source::Source,
    words::{decode, first_word},
};

const HEADER: Limit = Limit::new("bytes of header", 1 << 20);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Text,
    LittleEndian,
    BigEndian,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalar {
    I8,
    U8,
    I16,
    U16,
    I32,
    U32,
    I64,
    U64,
    F32,
    F64,
}

impl Scalar {
    fn new(name: &str) -> Result<Self> {
        Ok(match name {
            "char" | "int8" => Self::I8,
            "uchar" | "uint8" => Self::U8,
            "short" | "int16" => Self::I16,
            "ushort" | "uint16" => Self::U16,
            "int" | "int32" => Self::I32,
            "uint" | "uint32" => Self::U32,
            "long" | "int64" => Self::I64,
            "ulong" | "uint64" => Self::U64,
            "float" | "float32" => Self::F32,
            "double" | "float64" => Self::F64,
            _ => fail!("{} is not a type of PLY", quote(name)),
        })
    }

    pub fn size(self) -> usize {
        match self {
            Self::I8 | Self::U8 => 1,
            Self::I16 | Self::U16 => 2,
            Self::I32 | Self::U32 | Self::F32 => 4,
            Self::I64 | Self::U64 | Self::F64 => 8,
        }
    }
}

pub(super) struct Property {
    pub name: String,
    pub scalar: Scalar,
    /// For a list, the type of its length.
    pub length: Option<Scalar>,
}

pub(super) struct Element {
    pub name: String,
    pub count: u64,
    /// Whether it has as many items as the rest of the file holds, whatever its count.
    pub open_ended: bool,
    pub properties: Vec<Property>,
}

impl Element {
    /// The position of the first property that has one of `names`, and is a list or is not.
    pub fn find(&self, names: &[&str], list: bool) -> Option<usize> {
        let wanted = |p: &Property| names.contains(&p.name.as_str()) && p.length.is_some() == list;
        self.properties.iter().position(wanted)
    }

    /// The fewest bytes that one item takes.
    fn fewest_bytes(&self, encoding: Encoding) -> u64 {
        let size = |property: &Property| match encoding {
            Encoding::Text => 2,
            _ => property.length.unwrap_or(property.scalar).size() as u64,
        };
        self.properties.iter().map(size).sum()
    }
}

#[derive(Default)]
pub(super) struct Header {
    pub encoding: Option<Encoding>,
    pub elements: Vec<Element>,
    pub textures: Vec<String>,
    pub lines: u64,
    bytes: u64,
    /// Whether lines end in a lone `\r`, after which a `\n` is data.
    lone_return: bool,
}

impl Header {
    /// Reads up to the first byte of data.
    pub fn read(source: &mut Source) -> Result<Self> {
        let mut header = Self::default();
        let mut started = false;
        loop {
            header.lines += 1;
            let bytes = header.next_line(source).at("line", header.lines)?;
            match decode(&bytes).trim() {
                "" => {}
                line if !started && line.eq_ignore_ascii_case("ply") => started = true,
                _ if !started => fail!("line {}: a PLY file starts with `ply`", header.lines),
                line if line.eq_ignore_ascii_case("end_header") => break,
                line => header.statement(line).at("line", header.lines)?,
            }
        }
        let Some(encoding) = header.encoding else { fail!("header: `format` is missing") };
        // The last line of text needs no line end.
        let slack = u64::from(encoding == Encoding::Text);
        let mut left = source.length().saturating_sub(header.bytes) + slack;
        for element in &header.elements {
            let (count, name) = (element.count, quote(&element.name));
            match left.checked_sub(count.saturating_mul(element.fewest_bytes(encoding))) {
                Some(rest) => left = rest,
                None => {
                    fail!("element {name}: the file is cut short: it cannot hold {count} of them")
                }
            }
        }
        // A writer that streams may never come back to set the last count.
        if let Some(last) = header.elements.last_mut() {
            last.open_ended = last.count == 0 && last.name == "face" && !last.properties.is_empty();
        }
        Ok(header)
    }

    fn next_line(&mut self, source: &mut Source) -> Result<Vec<u8>> {
        let mut line = Vec::new();
        loop {
            let mut byte = [0];
            if source.reader.read(&mut byte)? == 0 {
                if line.is_empty() {
                    fail!("the file is cut short: `end_header` is missing");
                }
                return Ok(line);
            }
            self.bytes += 1;
            HEADER.check(self.bytes)?;
            match byte[0] {
                b'\n' => return Ok(line),
                b'\r' if self.lone_return => return Ok(line),
                b'\r' if source.reader.fill_buf()?.first() == Some(&b'\n') => {}
                b'\r' => {
                    self.lone_return = self.lines == 1;
                    return Ok(line);
                }
                byte => line.push(byte),
            }
        }
    }

    fn statement(&mut self, line: &str) -> Result<()> {
        let lower = line.to_ascii_lowercase();
        let words: Vec<&str> = lower.split_ascii_whitespace().collect();
        let (name, scalar, length) = match words[..] {
            ["property", "list", length, scalar, name] => {
                (name, scalar, Some(Scalar::new(length)?))
            }
            ["property", scalar, name] => (name, scalar, None),
            _ => return self.other_statement(line, &words),
        };
        let Some(element) = self.elements.last_mut() else { fail!("a property has no element") };
        element.properties.push(Property {
            name: name.into(),
            scalar: Scalar::new(scalar)?,
            length,
        });
        Ok(())
    }

    fn other_statement(&mut self, line: &str, words: &[&str]) -> Result<()> {
        match *words {
            ["format", "ascii", ..] => self.encoding = Some(Encoding::Text),
            ["format", "binary_little_endian", ..] => self.encoding = Some(Encoding::LittleEndian),
            ["format", "binary_big_endian", ..] => self.encoding = Some(Encoding::BigEndian),
            ["element", name, count] => {
                let Ok(count) = count.parse() else { fail!("{} is not a count", quote(count)) };
                self.elements.push(Element {
                    name: name.into(),
                    count,
                    open_ended: false,
                    properties: Vec::new(),
                });
            }
            ["comment", "texturefile", _, ..] => {
                self.textures.push(first_word(first_word(line).1).1.into());
            }
            ["format" | "element" | "property", ..] => fail!("{} is not valid PLY", quote(line)),
            // Some writers leave the word `comment` out.
            _ => {}
        }
        Ok(())
    }
}
