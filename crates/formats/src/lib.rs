#![doc = include_str!("../README.md")]

mod anchor;
mod assemble;
mod budget;
mod cluster;
mod code_pages;
mod color;
mod detect;
mod draft;
mod draining;
mod error;
mod files;
mod gltf;
mod lines;
mod locate;
mod model;
mod node_animation;
mod obj;
mod options;
mod origin;
mod ply;
mod polygons;
mod progress;
mod source;
mod stl;
mod textures;
mod triangulate;
mod values;
mod warnings;
mod words;

use std::path::Path;

use crate::{detect::Format, draft::Draft, progress::Progress, source::Source};
pub use crate::{
    error::Error,
    locate::locate,
    model::Model,
    options::{ReadOptions, Up},
};

/// Reads the model at `path`, whose format is told by its extension or else by its content.
/// `progress` is called with the work done and the total, which stays the same.
pub fn read(
    path: &Path,
    options: &ReadOptions,
    progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<Model, Error> {
    let (reading, assembling) = Progress::new(progress).halves();
    let source =
        Source::open(path, reading).map_err(|source| Error::Read { path: path.into(), source })?;
    read_draft(path, source, reading)
        .and_then(|draft| assemble::assemble(draft, options, assembling))
        .map_err(|fault| Error::Invalid { path: path.into(), cause: fault.into_line() })
}

fn read_draft(path: &Path, mut source: Source, progress: Progress) -> error::Result<Draft> {
    let mut draft = Draft::new(path, source.length());
    let length = source.length();
    match detect::format(path, source.head()?, length)? {
        Format::Gltf => gltf::read(source, &mut draft, progress)?,
        Format::Obj => obj::read(source, &mut draft)?,
        Format::Ply => ply::read(source, &mut draft)?,
        Format::Stl => stl::read(source, &mut draft)?,
    }
    Ok(draft)
}
