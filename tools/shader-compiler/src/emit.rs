//! The Rust module for one folder of shaders.

use std::fmt::Write;

use anyhow::{Result, anyhow, bail, ensure};
use spirv_reflect::{ShaderModule, types::ReflectDescriptorType as Kind};

use crate::{compile::Compiled, layout::Structs};

pub struct Module {
    text: String,
    structs: Structs,
}

impl Module {
    pub fn new(folder: &str, hash: u64) -> Self {
        let text = format!(
            "// Written by tools/shaders from shaders/{folder}. Do not edit.\n// Sources: {hash:016x}\n"
        );
        Self { text, structs: Structs::default() }
    }

    /// Exports each top-level `const uint NAME = 123u;`.
    pub fn add_constants(&mut self, source: &str) {
        for line in source.lines() {
            let declaration =
                line.strip_prefix("const uint ").and_then(|rest| rest.split_once("u;"));
            if let Some((name, value)) = declaration.and_then(|(it, _)| it.split_once(" = ")) {
                self.text += &format!(
                    "\n/// The GLSL constant `{name}`.\npub const {name}: u32 = {value};\n"
                );
            }
        }
    }

    /// `cull/pack_ids.comp` becomes the struct `PackIdsComp`, with a field for each binding.
    pub fn add_shader(&mut self, file: &str, shader: &Compiled) -> Result<()> {
        let reflected =
            ShaderModule::load_u32_data(&shader.named_code).map_err(|error| anyhow!(error))?;
        let mut bindings =
            reflected.enumerate_descriptor_bindings(None).map_err(|error| anyhow!(error))?;
        bindings.sort_by_key(|binding| binding.binding);
        ensure!(bindings.len() <= 16, "a descriptor pool allows 16 bindings to a set");
        ensure!(
            bindings.windows(2).all(|pair| pair[0].binding != pair[1].binding),
            "a binding number is used twice"
        );
        let (mut fields, mut kinds, mut names) = (String::new(), Vec::new(), Vec::new());
        for binding in &bindings {
            ensure!(binding.set == u32::from(shader.stage == "FRAGMENT"), "write `set = SET`");
            let kind = match binding.descriptor_type {
                Kind::UniformBuffer => {
                    self.structs.add(&binding.block).map(|_| "UNIFORM_BUFFER")?
                }
                Kind::StorageBuffer => {
                    self.structs.add_members(&binding.block).map(|()| "STORAGE_BUFFER")?
                }
                Kind::SampledImage => "SAMPLED_IMAGE",
                Kind::StorageImage => "STORAGE_IMAGE",
                Kind::CombinedImageSampler => "COMBINED_IMAGE_SAMPLER",
                other => bail!("{other:?} descriptors are not supported"),
            };
            // A block without an instance name goes by its last member.
            let unnamed = binding.block.members.last().filter(|_| binding.name.is_empty());
            let name = unnamed.map_or(&binding.name, |member| &member.name);
            writeln!(
                fields,
                "    /// Binding {}.\n    pub {name}: vk_core::Resource,",
                binding.binding
            )?;
            kinds.push(format!("({}, vk_core::ash::vk::DescriptorType::{kind})", binding.binding));
            names.push(format!("self.{name}"));
        }
        let pushes =
            reflected.enumerate_push_constant_blocks(None).map_err(|error| anyhow!(error))?;
        let (push, push_size) =
            pushes.first().map_or(Ok(("()".into(), 0)), |block| self.structs.add(block))?;
        write!(
            self.text,
            "
/// The bindings of `{file}`.
#[derive(Debug, Clone, Copy)]
pub struct {name} {{
{fields}}}

impl vk_core::Bindings for {name} {{
    const SHADER: &'static vk_core::Shader = &vk_core::Shader {{
        name: \"{file}\",
        code: include_bytes!(\"{file}.spv\"),
        stage: vk_core::ash::vk::ShaderStageFlags::{stage},
        bindings: &[{kinds}],
        push_size: {push_size},
        workgroup: {workgroup:?},
    }};
    type Push = {push};

    fn resources(&self) -> impl AsRef<[vk_core::Resource]> {{
        [{names}]
    }}
}}
",
            name = type_name(file),
            stage = shader.stage,
            kinds = kinds.join(", "),
            names = names.join(", "),
            workgroup = workgroup_size(&shader.named_code),
        )?;
        if shader.multisampled_code.is_some() {
            write!(
                self.text,
                "
impl {name} {{
    /// The same shader for multisampled images.
    pub const MULTISAMPLED: &'static vk_core::Shader = &vk_core::Shader {{
        name: \"{file}, multisampled\",
        code: include_bytes!(\"{file}.multisampled.spv\"),
        ..*<Self as vk_core::Bindings>::SHADER
    }};
}}
",
                name = type_name(file),
            )?;
        }
        Ok(())
    }

    pub fn finish(self, shared: &Structs) -> (String, Structs) {
        let definitions = self.structs.definitions(shared);
        (definitions.fold(self.text, |text, definition| text + "\n" + &definition), self.structs)
    }
}

fn type_name(file: &str) -> String {
    let words = file.rsplit('/').next().unwrap_or(file).split(['_', '.']);
    words
        .flat_map(|word| {
            word.chars().take(1).flat_map(char::to_uppercase).chain(word.chars().skip(1))
        })
        .collect()
}

/// spirv-reflect 0.2 does not report `OpExecutionMode LocalSize`, so it is read from the code.
fn workgroup_size(code: &[u32]) -> [u32; 3] {
    const HEADER_WORDS: usize = 5;
    const EXECUTION_MODE_OF_SIX_WORDS: u32 = 6 << 16 | 16;
    const LOCAL_SIZE: u32 = 17;
    let mut rest = &code[HEADER_WORDS..];
    while let Some(&first) = rest.first() {
        if let [EXECUTION_MODE_OF_SIX_WORDS, _, LOCAL_SIZE, x, y, z, ..] = *rest {
            return [x, y, z];
        }
        rest = &rest[(first >> 16) as usize..];
    }
    [1; 3]
}
