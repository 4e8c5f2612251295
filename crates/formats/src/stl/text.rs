//! STL as text.

use glam::DVec3;

use crate::{
    anchor::sample,
    draft::{Draft, Geometry},
    draining::draining,
    error::{At, Result, fail, quote},
    lines::Lines,
    origin::{self, FaceBox},
    triangulate::Triangulator,
    warnings::Flaw,
    words::{first_word, numbers},
};

const NO_END: Flaw = Flaw("solids whose `endsolid` is missing may be incomplete");

#[derive(Default)]
struct Parser {
    in_solid: bool,
    in_facet: bool,
    /// Where in `corners` the facet that is being read starts, unless it has been closed.
    outline: Option<usize>,
    triangulator: Triangulator,
    /// Three for each triangle, then those of the open outline.
    corners: Vec<DVec3>,
    /// Where each solid's corners end.
    ends: Vec<usize>,
}

pub(super) fn read(mut lines: Lines, material: u32, draft: &mut Draft) -> Result<()> {
    let mut parser = Parser::default();
    while let Some((number, line)) = lines.next()? {
        parser.statement(line, number, draft).at("line", number)?;
    }
    if parser.in_facet || parser.in_solid && parser.corners.is_empty() {
        let missing = if parser.in_facet { "endfacet" } else { "endsolid" };
        fail!("line {}: the file is cut short: `{missing}` is missing", lines.number());
    }
    parser.end_open_solid(lines.number(), draft)?;
    let triangles = parser.corners.as_chunks::<3>().0;
    let faces = sample(triangles.len(), origin::FACES);
    let faces: Vec<_> = faces.filter_map(|index| FaceBox::around(triangles[index])).collect();
    let pivot = draft.choose_pivot(&faces);
    let mut vertices =
        draining(parser.corners).map(|at| Geometry::bare_vertex((at - pivot).as_vec3()));
    let mut start = 0;
    for end in parser.ends {
        let solid = vertices.by_ref().take(end - start).collect();
        draft.add_object(Geometry::unshared(solid, pivot, material))?;
        start = end;
    }
    Ok(())
}

impl Parser {
    fn statement(&mut self, line: &str, number: u64, draft: &mut Draft) -> Result<()> {
        let (word, rest) = first_word(line);
        let is = |keyword: &str| word.eq_ignore_ascii_case(keyword);
        let starts = |text: &str, keyword: &str| {
            text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
        };
        let ends = |part: &str| {
            starts(word, "end") && starts(if is("end") { rest } else { &word[3..] }, part)
        };
        if is("vertex") {
            let position = numbers(rest, 3)?.0.into();
            let position = draft.warnings.position(position, format_args!("line {number}"));
            self.open_outline();
            self.corners.push(position);
        } else if is("outer") {
            // It says nothing, but comes too often to be tested last.
        } else if is("facet") {
            self.close_outline(number, draft)?;
            self.open_outline();
        } else if is("endloop") || ends("loop") {
            self.close_outline(number, draft)?;
        } else if is("endfacet") || ends("facet") {
            self.close_outline(number, draft)?;
            self.in_facet = false;
        } else if ends("solid") {
            self.end_solid()?;
        } else if starts(word, "solid") {
            self.end_open_solid(number, draft)?;
            self.in_solid = true;
        } else if !(is("end") || is("color") || starts(word, "#")) {
            fail!("{} is not a word of STL", quote(word));
        }
        Ok(())
    }

    fn open_outline(&mut self) {
        (self.in_solid, self.in_facet) = (true, true);
        self.outline.get_or_insert(self.corners.len());
    }

    #[inline]
    fn close_outline(&mut self, number: u64, draft: &mut Draft) -> Result<()> {
        let Some(start) = self.outline.take() else { return Ok(()) };
        match self.corners[start..] {
            [a, b, c] if !(a.x + b.x + c.x).is_nan() => draft.admit(1, 3),
            _ => self.cut_outline(start, number, draft),
        }
    }

    /// Replaces an outline that is not a sound triangle with the triangles that it holds.
    #[cold]
    fn cut_outline(&mut self, start: usize, number: u64, draft: &mut Draft) -> Result<()> {
        let mut outline: Vec<_> = self.corners.drain(start..).collect();
        if outline.len() < 3 {
            draft.warnings.count(Flaw::SHORT_FACE, format_args!("line {number}"));
        }
        let stated = outline.len().saturating_sub(2);
        outline.retain(|corner| !corner.x.is_nan());
        let triangles = outline.len().saturating_sub(2);
        draft.warnings.lost_triangles += (stated - triangles) as u64;
        if triangles > 0 {
            draft.admit(triangles, 3 * triangles)?;
            let cut = self.triangulator.cut(outline.len(), |corner| outline[corner]);
            self.corners.extend(cut.iter().map(|&corner| outline[corner as usize]));
        }
        Ok(())
    }

    fn end_open_solid(&mut self, number: u64, draft: &mut Draft) -> Result<()> {
        if self.in_solid {
            draft.warnings.count(NO_END, format_args!("line {number}"));
        }
        self.end_solid()
    }

    fn end_solid(&mut self) -> Result<()> {
        if self.outline.is_some() {
            fail!("`endfacet` is missing");
        }
        (self.in_solid, self.in_facet) = (false, false);
        self.ends.push(self.corners.len());
        Ok(())
    }
}
