use std::path::Path;

use formats::{Model, ReadOptions, Up};
use scene::{CameraPath, Key};

use crate::{
    Error, Stage,
    recipe::{NamedPaths, Recipe, Source},
    samples,
    stage::is_only_a_name,
};

/// How to open a scene.
#[derive(Debug, Clone, Default)]
pub struct OpenOptions {
    scale: Option<f64>,
    up: Option<Up>,
    reading: ReadOptions,
}

impl OpenOptions {
    /// Multiplies a generated scene's object count. Any scale is an error for a model file.
    #[must_use]
    pub fn scale(self, scale: f64) -> Self {
        Self { scale: Some(scale), ..self }
    }

    /// Sets which of a model file's axes points up, whatever a scene file says.
    #[must_use]
    pub fn up(self, up: Up) -> Self {
        Self { up: Some(up), ..self }
    }

    /// Sets the size of the clusters that a model file's large meshes are split into.
    #[must_use]
    pub fn cluster_triangles(self, triangles: u32) -> Self {
        Self { reading: self.reading.cluster_triangles(triangles), ..self }
    }
}

/// Opens the sample with this name in any letter case, or else a scene file (`.toml`) or a model
/// file. `progress` is told how much is done, and of how much.
pub fn open(
    spec: &Path,
    options: &OpenOptions,
    progress: &(dyn Fn(u64, u64) + Sync),
) -> Result<Stage, Error> {
    let (name, Recipe { source, background, paths, .. }) = find_recipe(spec)?;
    let (scene, model_paths) = match source {
        Source::Generated { generator, seed } => {
            (generator.generate(seed, options.scale.unwrap_or(1.0), progress)?, Vec::new())
        }
        Source::Model { file, .. } if options.scale.is_some() => {
            return Err(Error::ScaledModel(file));
        }
        Source::Model { file, up } => {
            let reading = options.reading.clone().up(options.up.unwrap_or(up));
            let model = formats::read(&file, &reading, progress)?;
            let paths = model_paths(&model);
            (model.scene, paths)
        }
    };
    Ok(Stage { name, scene, background, paths, model_paths })
}

fn find_recipe(spec: &Path) -> Result<(String, Recipe), Error> {
    if let Some(sample) = samples().find(|it| spec.as_os_str().eq_ignore_ascii_case(it.name())) {
        return Ok((sample.name().into(), sample.recipe));
    }
    if is_only_a_name(spec) {
        let known = samples().map(|sample| sample.name().into()).collect();
        return Err(Error::UnknownScene { name: spec.into(), known });
    }
    let recipe = if spec.extension().is_some_and(|it| it.eq_ignore_ascii_case("toml")) {
        Recipe::read(spec)?
    } else {
        let source = Source::Model { file: spec.into(), up: Up::Y };
        Recipe { description: String::new(), source, background: None, paths: Vec::new() }
    };
    Ok((spec.file_stem().unwrap_or_default().to_string_lossy().into_owned(), recipe))
}

/// A still path for each of the model's cameras that is sound, and one that plays its animation.
fn model_paths(model: &Model) -> NamedPaths {
    let still = |camera, seconds| {
        CameraPath::from_keys([0.0, seconds].map(|time| Key::new(time, camera))).ok()
    };
    let cameras = (model.cameras.iter().enumerate())
        .filter_map(|(number, &camera)| Some((format!("camera:{number}"), still(camera, 1.0)?)));
    let outside = |seconds| still(CameraPath::orbit(&model.scene).at(0.0), seconds);
    let animation = model.animation_seconds.and_then(outside);
    cameras.chain(animation.map(|path| ("animation".into(), path.animate(true)))).collect()
}
