//! Compiles each folder of GLSL in `shaders/` to SPIR-V and Rust in `shaders/generated/`.
//! Run it through `tools/shaders`.

mod compile;
mod emit;
mod layout;
#[path = "../../../shaders/src/sources.rs"]
mod sources;

use std::{
    collections::BTreeMap,
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};

use layout::Structs;

/// The folder whose structs the others use, and do not define again.
const SHARED_FOLDER: &str = "cull";
const USAGE: &str = "usage: tools/shaders [--check | --debug-info]
  --check       write nothing; fail if a shader does not compile or the generated Rust differs
  --debug-info  embed the GLSL and its line numbers, unoptimized, for RenderDoc and Nsight";

fn main() -> Result<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (check, debug_info) = match arguments.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        [] => (false, false),
        ["--check"] => (true, false),
        ["--debug-info"] => (false, true),
        _ => bail!("{USAGE}"),
    };
    let root = Path::new("shaders");
    let compiler = compile::Compiler::new(root, debug_info)?;
    // Everything is compiled before anything is written, so an error leaves the old output whole.
    let mut output = BTreeMap::new();
    let mut folders = sources::folders(root).context("run this from the repository's root")?;
    folders.retain(|folder| folder != SHARED_FOLDER);
    let shared = compile_folder(&compiler, root, SHARED_FOLDER, &Structs::default(), &mut output)?;
    for folder in folders {
        compile_folder(&compiler, root, &folder, &shared, &mut output)?;
    }
    let generated = root.join("generated");
    if check { compare(&generated, &output) } else { write(&generated, &output) }
}

type Output = BTreeMap<PathBuf, Vec<u8>>;

fn compile_folder(
    compiler: &compile::Compiler,
    root: &Path,
    folder: &str,
    shared: &Structs,
    output: &mut Output,
) -> Result<Structs> {
    let mut module = emit::Module::new(folder, sources::hash(root, folder)?);
    for file in sources::files(root, folder)? {
        let text = fs::read_to_string(root.join(&file)).with_context(|| file.clone())?;
        module.add_constants(&text);
        if let Some(shader) = compiler.compile(&file, &text)? {
            module.add_shader(&file, &shader).with_context(|| file.clone())?;
            output.insert(format!("{file}.spv").into(), shader.code);
            if let Some(code) = shader.multisampled_code {
                output.insert(format!("{file}.multisampled.spv").into(), code);
            }
        }
    }
    let (text, structs) = module.finish(shared);
    output.insert(format!("{folder}.rs").into(), text.into_bytes());
    Ok(structs)
}

/// SPIR-V differs between compiler versions, so only the Rust, with its source hash, is compared.
fn compare(generated: &Path, output: &Output) -> Result<()> {
    for (file, content) in output {
        let path = generated.join(file);
        let stored = fs::read(&path).with_context(|| path.display().to_string())?;
        if file.extension().is_some_and(|it| it == "rs") && stored != *content {
            bail!("{} is stale; run tools/shaders", path.display());
        }
    }
    Ok(())
}

fn write(generated: &Path, output: &Output) -> Result<()> {
    for (file, content) in output {
        let path = generated.join(file);
        // An untouched file keeps cargo from rebuilding.
        if fs::read(&path).ok().as_ref() != Some(content) {
            fs::create_dir_all(path.parent().unwrap_or(generated))?;
            fs::write(&path, content).with_context(|| path.display().to_string())?;
        }
    }
    for folder in fs::read_dir(generated)? {
        for file in fs::read_dir(folder?.path()).into_iter().flatten() {
            let path = file?.path();
            if !output.contains_key(path.strip_prefix(generated)?) {
                fs::remove_file(path)?;
            }
        }
    }
    Ok(())
}
