use std::path::Path;

use scene::{CameraPath, Scene};

use crate::{Error, recipe::NamedPaths};

type Fit = fn(&Scene) -> CameraPath;

const AUTOMATIC: [(&str, Fit); 3] =
    [("orbit", CameraPath::orbit), ("through", CameraPath::through), ("jumps", CameraPath::jumps)];

/// An opened scene with its camera paths.
#[derive(Debug, Clone)]
pub struct Stage {
    pub(crate) name: String,
    pub(crate) scene: Scene,
    pub(crate) background: Option<[u8; 3]>,
    /// The paths of the scene file.
    pub(crate) paths: NamedPaths,
    /// The paths that a model file brings. None of them is the default.
    pub(crate) model_paths: NamedPaths,
}

impl Stage {
    /// The sample's name, or the file's without its folder and extension.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// What is drawn.
    pub fn scene(&self) -> &Scene {
        &self.scene
    }

    /// The sRGB colour behind the scene, if it asks for one.
    pub fn background(&self) -> Option<[u8; 3]> {
        self.background
    }

    /// Every name that [`Stage::path`] knows, the default first.
    pub fn path_names(&self) -> Vec<String> {
        let mut names = with_automatic_names(&self.paths);
        let from_model = self.model_paths.iter().map(|(name, _)| name);
        names.extend(from_model.filter(|name| find(&self.paths, name).is_none()).cloned());
        names
    }

    /// A path and its name: the default, one of [`Stage::path_names`] in any letter case, or else
    /// a camera path file.
    pub fn path(&self, spec: Option<&Path>) -> Result<(String, CameraPath), Error> {
        let default = self.paths.first().map_or(AUTOMATIC[0].0, |(name, _)| name);
        let spec = spec.unwrap_or(default.as_ref());
        let wanted = spec.to_string_lossy();
        if let Some(found) = find(&self.paths, &wanted).or_else(|| find(&self.model_paths, &wanted))
        {
            return Ok(found.clone());
        }
        if let Some((name, fit)) = find(&AUTOMATIC, &wanted) {
            return Ok((name.to_string(), fit(&self.scene)));
        }
        if is_only_a_name(spec) {
            let (scene, known) = (self.name.clone(), self.path_names());
            return Err(Error::UnknownPath { name: spec.into(), scene, known });
        }
        Ok((wanted.into_owned(), CameraPath::read(spec)?))
    }
}

/// Whether `spec` was meant as a name: no file has it, and it does not look like a file's.
pub(crate) fn is_only_a_name(spec: &Path) -> bool {
    spec.extension().is_none() && spec.components().count() <= 1 && !spec.is_file()
}

/// The names of `paths`, then those of the automatic paths that they do not replace.
pub(crate) fn with_automatic_names(paths: &NamedPaths) -> Vec<String> {
    let automatic =
        AUTOMATIC.iter().map(|(name, _)| *name).filter(|name| find(paths, name).is_none());
    paths.iter().map(|(name, _)| name.as_str()).chain(automatic).map(String::from).collect()
}

fn find<'a, N: AsRef<str>, T>(named: &'a [(N, T)], wanted: &str) -> Option<&'a (N, T)> {
    let wanted = wanted.to_lowercase();
    named.iter().find(|(name, _)| name.as_ref().to_lowercase() == wanted)
}
