//! Reflected GLSL structs and blocks as Rust structs with the same offsets.

use std::{collections::BTreeMap, fmt::Write};

use anyhow::{Context, Result, bail, ensure};
use spirv_reflect::types::{
    ReflectBlockVariable as Variable, ReflectTypeDescription as Description,
    ReflectTypeFlags as Flags,
};

/// Rust definitions and their sizes, by GLSL type name.
#[derive(Default)]
pub struct Structs(BTreeMap<String, (String, u32)>);

impl Structs {
    /// Each struct's definition, or a `use` of the same one in `shared`.
    pub fn definitions<'a>(&'a self, shared: &'a Self) -> impl Iterator<Item = String> + 'a {
        self.0.iter().map(|(name, own)| match shared.0.get(name) == Some(own) {
            true => format!("pub use super::{}::{name};\n", crate::SHARED_FOLDER),
            false => own.0.clone(),
        })
    }

    /// Defines the struct types that a storage block's members use.
    pub fn add_members(&mut self, block: &Variable) -> Result<()> {
        for member in block.members.iter().filter(|member| !member.members.is_empty()) {
            self.add(member)?;
        }
        Ok(())
    }

    /// Defines a struct or block, and returns its name and size.
    pub fn add(&mut self, variable: &Variable) -> Result<(String, u32)> {
        let description = variable.type_description.as_ref().context("a struct has no type")?;
        let name = &description.type_name;
        let (mut fields, mut end) = (String::new(), 0);
        for member in &variable.members {
            pad(&mut fields, end, member.offset)?;
            let (rust_type, size) = self.field_type(member)?;
            writeln!(fields, "    /// `{}`, at byte {}.", member.name, member.offset)?;
            writeln!(fields, "    pub {}: {rust_type},", member.name)?;
            end = member.offset + size;
        }
        // spirv-reflect gives no stride for an array without a length, so std430's rule is applied.
        let is_block = description.type_flags.contains(Flags::EXTERNAL_BLOCK)
            && description.struct_member_name.is_empty();
        let size = if is_block { end } else { end.next_multiple_of(alignment(description)) };
        pad(&mut fields, end, size)?;
        let text = format!(
            "/// The GLSL type `{name}`.\n\
             #[derive(Debug, Clone, Copy, PartialEq, bytemuck::Pod, bytemuck::Zeroable)]\n\
             #[repr(C)]\npub struct {name} {{\n{fields}}}\n\
             const _: () = assert!(size_of::<{name}>() == {size});\n"
        );
        let known = self.0.entry(name.clone()).or_insert_with(|| (text.clone(), size));
        ensure!(known.0 == text, "two different layouts are called {name}");
        Ok((name.clone(), size))
    }

    fn field_type(&mut self, member: &Variable) -> Result<(String, u32)> {
        let description = member.type_description.as_ref().context("a member has no type")?;
        let (flags, numeric) = (description.type_flags, &description.traits.numeric);
        let (mut name, mut size) = if flags.contains(Flags::STRUCT) {
            self.add(member)?
        } else if flags.contains(Flags::FLOAT) {
            ("f32".into(), 4)
        } else if flags.contains(Flags::INT) {
            (if numeric.scalar.signedness == 0 { "u32" } else { "i32" }.into(), 4)
        } else {
            bail!("{} has a type that the host cannot share", member.name)
        };
        let mut repeat = |count: u32, stride: Option<u32>| {
            ensure!(
                stride.is_none_or(|stride| stride == size),
                "{} has gaps; use vec4",
                member.name
            );
            (name, size) = (format!("[{name}; {count}]"), size * count);
            Ok(())
        };
        if flags.contains(Flags::MATRIX) {
            repeat(numeric.matrix.row_count, None)?;
            repeat(numeric.matrix.column_count, Some(member.numeric.matrix.stride))?;
        } else if flags.contains(Flags::VECTOR) {
            repeat(numeric.vector.component_count, None)?;
        }
        for &count in &description.traits.array.dims {
            repeat(count, Some(description.traits.array.stride))?;
        }
        Ok((name, size))
    }
}

fn alignment(description: &Description) -> u32 {
    let own = 4 * description.traits.numeric.vector.component_count.next_power_of_two();
    description.members.iter().map(alignment).fold(own, u32::max)
}

fn pad(fields: &mut String, from: u32, to: u32) -> Result<()> {
    if to > from {
        writeln!(fields, "    /// Padding.\n    pub padding_{from}: [u32; {}],", (to - from) / 4)?;
    }
    Ok(())
}
