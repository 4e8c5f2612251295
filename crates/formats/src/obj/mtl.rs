//! The text of an MTL file.

use glam::{Affine2, Vec2};
use scene::Wrap;

use crate::{
    error::{At, Result},
    lines::{finite_numbers, first_word},
};

/// A texture statement.
pub(super) struct Map {
    pub file: String,
    pub transform: Affine2,
    pub wrap: Wrap,
}

#[derive(Default)]
pub(super) struct Definition {
    pub name: String,
    /// sRGB.
    pub diffuse: Option<[f32; 3]>,
    /// `d`: opacity.
    pub dissolve: Option<f32>,
    /// `Tr`: transparency, which older writers use for opacity.
    pub transparency: Option<f32>,
    pub diffuse_map: Option<Map>,
    pub dissolve_map: Option<Map>,
}

pub(super) fn parse(text: &str) -> Result<Vec<Definition>> {
    let mut definitions = Vec::new();
    let mut joined = String::new();
    for (number, line) in (1..).zip(text.lines().map(str::trim).chain([""])) {
        if let Some(start) = line.strip_suffix('\\').filter(|_| !line.starts_with('#')) {
            joined.extend([start, " "]);
            continue;
        }
        joined.push_str(line);
        statement(joined.trim(), &mut definitions).at("line", number)?;
        joined.clear();
    }
    Ok(definitions)
}

fn statement(line: &str, definitions: &mut Vec<Definition>) -> Result<()> {
    let (keyword, rest) = first_word(line);
    let keyword = keyword.to_ascii_lowercase();
    if keyword == "newmtl" {
        definitions.push(Definition { name: rest.into(), ..Definition::default() });
    }
    let Some(definition) = definitions.last_mut() else { return Ok(()) };
    let fraction = |value: f64| value.clamp(0.0, 1.0) as f32;
    let single = |text| finite_numbers(text, 1).map(|([value], _)| Some(fraction(value)));
    match keyword.as_str() {
        "kd" if !rest.starts_with("spectral") => {
            let (color, count) = finite_numbers(rest.trim_start_matches("xyz"), 1)?;
            definition.diffuse = Some(if count < 3 { [color[0]; 3] } else { color }.map(fraction));
        }
        "d" => definition.dissolve = single(rest.trim_start_matches("-halo"))?,
        "tr" => definition.transparency = single(rest)?,
        "map_kd" => definition.diffuse_map = map(rest),
        "map_d" => definition.dissolve_map = map(rest),
        _ => {}
    }
    Ok(())
}

/// Options come first; the rest is the file's name, spaces and all.
fn map(mut text: &str) -> Option<Map> {
    let (mut scale, mut offset, mut wrap) = (Vec2::ONE, Vec2::ZERO, Wrap::Repeat);
    loop {
        let (option, mut rest) = first_word(text);
        match option {
            "-s" => take_vector(&mut rest, &mut scale),
            "-o" => take_vector(&mut rest, &mut offset),
            "-t" | "-mm" => take_vector(&mut rest, &mut Vec2::default()),
            "-clamp" | "-blendu" | "-blendv" | "-bm" | "-boost" | "-cc" | "-colorspace"
            | "-imfchan" | "-texres" | "-type" => {
                let value;
                (value, rest) = first_word(rest);
                if (option, value) == ("-clamp", "on") {
                    wrap = Wrap::Clamp;
                }
            }
            "" => return None,
            _ => break,
        }
        text = rest;
    }
    let transform = Affine2::from_scale_angle_translation(scale, 0.0, offset);
    Some(Map { file: text.trim_matches('"').into(), transform, wrap })
}

/// Takes up to three numbers off `text`, and keeps the first two.
fn take_vector(text: &mut &str, vector: &mut Vec2) {
    for axis in 0..3 {
        let (word, rest) = first_word(text);
        let Some(value) = word.parse().ok().filter(|value: &f32| value.is_finite()) else { return };
        if axis < 2 {
            vector[axis] = value;
        }
        *text = rest;
    }
}
