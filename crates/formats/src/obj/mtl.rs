//! The text of an MTL file.

use glam::{Affine2, Vec2};
use scene::Wrap;

use crate::{
    error::{Result, fail},
    values::is_usable,
    warnings::{Flaw, Warnings},
    words::{continued, first_word, numbers, take_number},
};

/// A texture statement.
pub(super) struct Map {
    /// With any comment that follows it.
    pub file: String,
    pub transform: Affine2,
    pub wrap: Wrap,
}

#[derive(Default)]
pub(super) struct Definition {
    pub name: String,
    /// sRGB.
    pub diffuse: Option<[f32; 3]>,
    /// sRGB.
    pub emission: Option<[f32; 3]>,
    /// `d`: opacity.
    pub dissolve: Option<f32>,
    /// `Tr`: transparency, which older writers use for opacity.
    pub transparency: Option<f32>,
    pub diffuse_map: Option<Map>,
    pub emission_map: Option<Map>,
    pub dissolve_map: Option<Map>,
}

/// The materials of the library that warnings call `name`.
pub(super) fn parse(name: &str, text: &str, warnings: &mut Warnings) -> Vec<Definition> {
    let mut definitions = Vec::new();
    let mut joined = String::new();
    // The last byte of a two-byte character may look like a no-break space.
    let lines = text.lines().map(|line| line.trim_start().trim_ascii_end());
    for (number, line) in (1..).zip(lines.chain([""])) {
        if let Some(start) = continued(line) {
            joined.extend([start, " "]);
            continue;
        }
        joined.push_str(line);
        if let Err(fault) = statement(joined.trim_ascii(), &mut definitions) {
            warnings
                .count(Flaw::MATERIAL_VALUE, format_args!("{name}, line {number}: {}", fault.0));
        }
        joined.clear();
    }
    definitions
}

fn statement(line: &str, definitions: &mut Vec<Definition>) -> Result<()> {
    let (keyword, rest) = first_word(line);
    let keyword = keyword.to_ascii_lowercase();
    if keyword == "newmtl" {
        definitions.push(Definition { name: rest.into(), ..Definition::default() });
    }
    let Some(definition) = definitions.last_mut() else { return Ok(()) };
    let single = |text| fractions(text).map(|[value]| Some(value));
    match keyword.as_str() {
        "kd" | "ke" if rest.starts_with("spectral") => {}
        "kd" => definition.diffuse = Some(fractions(rest.trim_start_matches("xyz"))?),
        "ke" => definition.emission = Some(fractions(rest.trim_start_matches("xyz"))?),
        "d" => definition.dissolve = single(rest.trim_start_matches("-halo"))?,
        "tr" => definition.transparency = single(rest)?,
        "map_kd" => return read_map(rest, &mut definition.diffuse_map),
        "map_ke" => return read_map(rest, &mut definition.emission_map),
        "map_d" => return read_map(rest, &mut definition.dissolve_map),
        _ => {}
    }
    Ok(())
}

/// Numbers from 0 to 1. If there are too few, the first stands for all.
fn fractions<const N: usize>(text: &str) -> Result<[f32; N]> {
    let (values, count) = numbers::<N>(text, 1)?;
    if let Some(value) = values.iter().find(|value| !value.is_finite()) {
        fail!("{value} is not a finite number");
    }
    Ok(if count < N { [values[0]; N] } else { values }.map(|value| value.clamp(0.0, 1.0) as f32))
}

/// Options come first; the rest is the file's name, spaces and all. A bad number among the options
/// is reported, but the map is set all the same.
fn read_map(mut text: &str, map: &mut Option<Map>) -> Result<()> {
    let mut sound = true;
    let (mut scale, mut offset, mut wrap) = (Vec2::ONE, Vec2::ZERO, Wrap::Repeat);
    loop {
        let (option, mut rest) = first_word(text);
        match option {
            "-s" => sound &= take_vector(&mut rest, &mut scale),
            "-o" => sound &= take_vector(&mut rest, &mut offset),
            "-t" | "-mm" => sound &= take_vector(&mut rest, &mut Vec2::default()),
            "-clamp" | "-blendu" | "-blendv" | "-bm" | "-boost" | "-cc" | "-colorspace"
            | "-imfchan" | "-texres" | "-type" => {
                let value;
                (value, rest) = first_word(rest);
                if (option, value) == ("-clamp", "on") {
                    wrap = Wrap::Clamp;
                }
            }
            "" | "#" => return Ok(()),
            _ => break,
        }
        text = rest;
    }
    let transform = Affine2::from_scale_angle_translation(scale, 0.0, offset);
    *map = Some(Map { file: text.into(), transform, wrap });
    if !sound {
        fail!("an option of the map is not a finite number");
    }
    Ok(())
}

/// Takes up to three numbers off `text`, and keeps the first two. Returns whether all are usable.
fn take_vector(text: &mut &str, vector: &mut Vec2) -> bool {
    let mut sound = true;
    for axis in 0..3 {
        let (mut word, rest) = first_word(text);
        let Ok(Some(value)) = take_number(&mut word) else { break };
        sound &= is_usable(value);
        if axis < 2 && is_usable(value) {
            vector[axis] = value as f32;
        }
        *text = rest;
    }
    sound
}
