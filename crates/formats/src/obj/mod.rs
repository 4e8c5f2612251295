//! Wavefront OBJ.

mod corner;
mod groups;
mod library;
mod mtl;

use glam::{DVec3, Vec2, Vec3};
use scene::limits;

use self::{corner::POOL_NAMES, groups::Groups, library::Library};
use crate::{
    color::to_byte,
    draft::Draft,
    error::{At, Result, fail, quote},
    lines::{LINE, Lines, finite_numbers, first_word, numbers},
    polygons::{self, Corner, Pools, push},
    source::Source,
};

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
    /// For each pool, the highest index in use and its line: a face may come before its vertices.
    highest: [(u64, u64); 3],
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
    while let Some((number, line)) = lines.next()? {
        if line.starts_with('#') {
            continue;
        }
        if let Some(start) = line.strip_suffix('\\') {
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
            "v" => self.position(rest)?,
            "vt" => {
                let uv = finite_numbers(rest, 1)?.0.map(|value| value as f32);
                push(&mut self.pools.uvs, Vec2::from(uv))?;
            }
            "vn" => {
                self.pools.add_normal(numbers(rest, 3)?.0)?;
            }
            "f" | "fo" => self.face(rest, number)?,
            "o" => self.groups.start_object(),
            "g" => self.groups.set_group(rest),
            "usemtl" => self.groups.set_material(rest),
            "mtllib" => self.library.load(rest, draft)?,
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

    fn position(&mut self, text: &str) -> Result<()> {
        let ([x, y, z, red, green, blue], count) = finite_numbers(text, 3)?;
        if count == 6 {
            self.colors.resize(self.pools.positions.len(), Vec3::NEG_ONE);
            self.colors.push(DVec3::new(red, green, blue).as_vec3().max(Vec3::ZERO));
        }
        push(&mut self.pools.positions, DVec3::new(x, y, z))
    }

    fn pool_sizes(&self) -> [usize; 3] {
        [self.pools.positions.len(), self.pools.uvs.len(), self.pools.normals()]
    }

    fn face(&mut self, mut text: &str, number: u64) -> Result<()> {
        let sizes = self.pool_sizes();
        let faces = self.groups.current()?;
        let start = faces.corners.len();
        while let Some(indices) = corner::take(&mut text, sizes)? {
            for (highest, index) in self.highest.iter_mut().zip(indices) {
                if index > highest.0 {
                    *highest = (index, number);
                }
            }
            // Counting from zero turns 0 into `ABSENT`.
            let [position, uv, normal] = indices.map(|index| (index as u32).wrapping_sub(1));
            faces.corners.push(Corner { position, uv, normal });
        }
        let size = faces.corners.len() - start;
        if size < 3 {
            fail!("a face needs three corners, but this one has {size}");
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
            let ((index, line), name) = (self.highest[pool], POOL_NAMES[pool]);
            if index > size as u64 {
                fail!("line {line}: {name} {index} is out of range: there are {size}");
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
        let (materials, groups) = self.groups.into_parts();
        let looks = self.library.looks(&materials, !self.pools.colors.is_empty(), draft)?;
        let groups = groups.into_iter().map(|(faces, material)| (faces, looks[material])).collect();
        polygons::add_objects(&self.pools, groups, draft)
    }
}
