//! Wavefront OBJ.

mod corner;
mod groups;
mod library;
mod look;
mod mtl;

use glam::{DVec3, Vec3};
use scene::limits;

use self::{groups::Groups, library::Library};
use crate::{
    color::to_byte,
    draft::Draft,
    error::{At, Result, fail, quote},
    lines::{LINE, Lines},
    polygons::{self, Corner, Pools, push},
    source::Source,
    warnings::{Flaw, Warnings},
    words::{continued, first_word, numbers},
};

const NO_UV: Flaw = Flaw("faces that name a missing texture coordinate go without it");
const NO_NORMAL: Flaw = Flaw("faces that name a missing normal are shaded flat");

/// Statements that change nothing here.
const IGNORED: &str = "s vp mg cstype deg bmat step parm trim hole scrv sp end con curv2 bevel \
    c_interp d_interp lod maplib usemap shadow_obj trace_obj ctech stech";

#[derive(Default)]
struct Parser {
    pools: Pools,
    /// From 0 to 1 or to 255, which only the whole file tells. Negative where there is none.
    colors: Vec<Vec3>,
    groups: Groups,
    library: Library,
    /// For each pool, the highest index and the line of each face that reaches past its end so far:
    /// a face may come before its vertices.
    ahead: [Vec<(u64, u64)>; 3],
    /// Whether the file ends within this statement, so that what it lacks may have been cut off.
    unended: bool,
    triangles: u64,
    points: u64,
    lines: u64,
    understood: bool,
    /// The first unknown statement, and how many there are.
    unknown: Option<(String, u64)>,
}

pub(crate) fn read(source: Source, draft: &mut Draft) -> Result<()> {
    let mut lines = Lines::new(source.narrowed()?, 0);
    let mut parser = Parser::default();
    let mut joined = String::new();
    while let Some((number, _)) = lines.next()? {
        let line = lines.rest();
        parser.unended = lines.is_unended();
        if line.starts_with('#') {
            continue;
        }
        if let Some(start) = continued(line) {
            joined.extend([start, " "]);
            LINE.check(joined.len() as u64).at("line", number)?;
        } else if joined.is_empty() {
            parser.statement(line, number, draft).at("line", number)?;
        } else {
            joined.push_str(line);
            parser.statement(joined.trim_start(), number, draft).at("line", number)?;
            joined.clear();
        }
    }
    if !joined.is_empty() {
        fail!("line {}: the file is cut short: the line is continued", lines.number());
    }
    parser.finish(draft)
}

impl Parser {
    fn statement(&mut self, line: &str, number: u64, draft: &mut Draft) -> Result<()> {
        let (keyword, rest) = first_word(line);
        match keyword {
            "v" => self.position(rest, number, &mut draft.warnings)?,
            "vt" => {
                let uv = draft.warnings.uv(self.attribute(rest, 1)?, format_args!("line {number}"));
                push(&mut self.pools.uvs, uv)?;
            }
            "vn" => {
                let normal = self.attribute(rest, 3)?;
                let normal = draft.warnings.normal(normal, format_args!("line {number}"));
                push(&mut self.pools.normals, normal)?;
            }
            "f" | "fo" => self.face(rest, number, &mut draft.warnings)?,
            "o" => self.groups.start_object(),
            "g" => self.groups.set_group(rest),
            "usemtl" => self.groups.set_material(rest),
            "mtllib" => self.library.load(rest, draft),
            "p" => self.points += 1,
            "l" | "curv" => self.lines += 1,
            "surf" => draft.warnings.add("skipped free-form surfaces: export them as polygons"),
            _ if keyword.len() <= 10 && keyword.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                let lower = format!("{} {rest}", keyword.to_ascii_lowercase());
                return self.statement(lower.trim_end(), number, draft);
            }
            _ if IGNORED.split(' ').any(|ignored| ignored == keyword) => return Ok(()),
            _ => {
                let first = || (format!("line {number}: {}", quote(keyword)), 0);
                self.unknown.get_or_insert_with(first).1 += 1;
                return Ok(());
            }
        }
        self.understood = true;
        Ok(())
    }

    /// The numbers of a normal or texture coordinate, or NaN if they are spoilt. A decimal comma
    /// is no stray fault, and stays an error.
    #[inline]
    fn attribute<const N: usize>(&self, text: &str, fewest: usize) -> Result<[f64; N]> {
        match numbers(text, fewest) {
            Ok((values, _)) => Ok(values),
            Err(fault) if self.unended || text.contains(',') => Err(fault),
            Err(_) => Ok([f64::NAN; N]),
        }
    }

    fn position(&mut self, text: &str, number: u64, warnings: &mut Warnings) -> Result<()> {
        let place = format_args!("line {number}");
        let ([x, y, z, red, green, blue], count) = match numbers(text, 3) {
            Ok(read) => read,
            Err(fault) => {
                let [x, y, z] = numbers(text, 3).map_err(|_| fault)?.0;
                ([x, y, z, f64::NAN, 0.0, 0.0], 6)
            }
        };
        if count == 6
            && let Some(color) = warnings.color([red, green, blue], place)
        {
            self.colors.resize(self.pools.positions.len(), Vec3::NEG_ONE);
            self.colors.push(Vec3::from(color).max(Vec3::ZERO));
        }
        push(&mut self.pools.positions, warnings.position(DVec3::new(x, y, z), place))
    }

    fn pool_sizes(&self) -> [usize; 3] {
        [self.pools.positions.len(), self.pools.uvs.len(), self.pools.normals.len()]
    }

    fn face(&mut self, mut text: &str, number: u64, warnings: &mut Warnings) -> Result<()> {
        let sizes = self.pool_sizes();
        let faces = self.groups.current()?;
        let start = faces.corners.len();
        let mut highest = [0; 3];
        while let Some(indices) = corner::take(&mut text, sizes)? {
            highest = [0, 1, 2].map(|pool| indices[pool].max(highest[pool]));
            // Counting from zero turns 0 into `ABSENT`.
            let narrow = |index| u32::try_from(index).unwrap_or(0).wrapping_sub(1);
            let [position, uv, normal] = indices.map(narrow);
            faces.corners.push(Corner { position, uv, normal });
        }
        let size = faces.corners.len() - start;
        if size < 3 {
            if self.unended {
                fail!("the file is cut short: its last face has {size} of three corners");
            }
            faces.corners.truncate(start);
            warnings.count(Flaw::SHORT_FACE, format_args!("line {number}"));
            return Ok(());
        }
        for pool in (0..3).filter(|&pool| highest[pool] > sizes[pool] as u64) {
            self.ahead[pool].push((highest[pool], number));
        }
        faces.sizes.push(size as u32);
        self.triangles += size as u64 - 2;
        Ok(limits::TRIANGLES.check(self.triangles)?)
    }

    fn finish(mut self, draft: &mut Draft) -> Result<()> {
        if let Some((first, count)) = &self.unknown {
            if !self.understood {
                fail!("{first} is not a statement of OBJ");
            }
            draft.warnings.add(format!("skipped {count} unknown statements, first on {first}"));
        }
        for (pool, size) in self.pool_sizes().into_iter().enumerate() {
            let ahead = std::mem::take(&mut self.ahead[pool]);
            for (index, line) in ahead.into_iter().filter(|&(index, _)| index > size as u64) {
                let Some(flaw) = [None, Some(NO_UV), Some(NO_NORMAL)][pool] else {
                    fail!("line {line}: vertex {index} is out of range: there are {size}");
                };
                draft.warnings.count(flaw, format_args!("line {line}"));
            }
        }
        draft.warnings.points_and_lines(self.points, self.lines, "element");
        let full =
            if self.colors.iter().any(|color| color.max_element() > 2.0) { 255.0 } else { 1.0 };
        let bytes = |color: Vec3| {
            let color = if color.x < 0.0 { Vec3::ONE } else { color / full };
            color.extend(1.0).to_array().map(to_byte)
        };
        self.pools.colors = self.colors.into_iter().map(bytes).collect();
        let groups = self.library.dress(self.groups, !self.pools.colors.is_empty(), draft);
        polygons::add_objects(self.pools, groups, draft)
    }
}
