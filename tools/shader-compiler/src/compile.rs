//! GLSL to SPIR-V.

use std::path::{Path, PathBuf};

use anyhow::{Result, anyhow};
use shaderc::{
    CompileOptions, EnvVersion, OptimizationLevel, ResolvedInclude, ShaderKind, TargetEnv,
};

pub struct Compiler {
    shaderc: shaderc::Compiler,
    root: PathBuf,
    debug_info: bool,
}

pub struct Compiled {
    /// The name of the stage in `vk::ShaderStageFlags`.
    pub stage: &'static str,
    pub code: Vec<u8>,
    /// The build with `MULTISAMPLED` defined, if that makes a difference.
    pub multisampled_code: Option<Vec<u8>>,
    /// An unoptimized build, which still has its names.
    pub named_code: Vec<u32>,
}

impl Compiler {
    pub fn new(root: &Path, debug_info: bool) -> Result<Self> {
        Ok(Self { shaderc: shaderc::Compiler::new()?, root: root.into(), debug_info })
    }

    /// Returns `None` for a file that is only included.
    pub fn compile(&self, file: &str, text: &str) -> Result<Option<Compiled>> {
        let (kind, stage, set) = match file.rsplit('.').next() {
            Some("comp") => (ShaderKind::Compute, "COMPUTE", "0"),
            Some("vert") => (ShaderKind::Vertex, "VERTEX", "0"),
            Some("frag") => (ShaderKind::Fragment, "FRAGMENT", "1"),
            _ => return Ok(None),
        };
        let build = |options: &CompileOptions<'_>| {
            let built = self.shaderc.compile_into_spirv(text, kind, file, "main", Some(options));
            built.map_err(|error| anyhow!("{error}"))
        };
        let mut options = self.options(set)?;
        let named_code = build(&options)?.as_binary().to_vec();
        if self.debug_info {
            options.set_generate_debug_info();
        } else {
            options.set_optimization_level(OptimizationLevel::Performance);
        }
        let code = build(&options)?.as_binary_u8().to_vec();
        let expand = |options: &CompileOptions<'_>| {
            let expanded = self.shaderc.preprocess(text, file, "main", Some(options));
            expanded.map(|it| it.as_text()).map_err(|error| anyhow!("{error}"))
        };
        let single_sampled = expand(&options)?;
        options.add_macro_definition("MULTISAMPLED", None);
        let multisampled =
            (expand(&options)? != single_sampled).then(|| build(&options)).transpose()?;
        let multisampled_code = multisampled.map(|it| it.as_binary_u8().to_vec());
        Ok(Some(Compiled { stage, code, multisampled_code, named_code }))
    }

    fn options(&self, set: &str) -> Result<CompileOptions<'_>> {
        let mut options = CompileOptions::new()?;
        // spirv-reflect silently drops storage buffers from SPIR-V for any later version.
        options.set_target_env(TargetEnv::Vulkan, EnvVersion::Vulkan1_0 as u32);
        options.set_warnings_as_errors();
        options.add_macro_definition("SET", Some(set));
        options.set_include_callback(|name, _, _, _| {
            let content =
                std::fs::read_to_string(self.root.join(name)).map_err(|error| error.to_string())?;
            Ok(ResolvedInclude { resolved_name: name.into(), content })
        });
        Ok(options)
    }
}
