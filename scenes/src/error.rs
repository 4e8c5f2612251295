use std::path::PathBuf;

/// Why a scene or one of its paths could not be opened. Every message is one line.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A scene file, a path file or the scale is bad.
    #[error(transparent)]
    Scene(#[from] scene::Error),
    /// A model file is bad.
    #[error(transparent)]
    Model(#[from] formats::Error),
    /// The name is neither a sample's nor a file's.
    #[error("{} is neither a file nor a sample; the samples are {}", name.display(), known.join(", "))]
    UnknownScene {
        /// What was asked for.
        name: PathBuf,
        /// The samples' names.
        known: Vec<String>,
    },
    /// The name is neither that of one of the scene's paths nor a file's.
    #[error("{} is neither a file nor a path of {scene}; its paths are {}", name.display(), known.join(", "))]
    UnknownPath {
        /// What was asked for.
        name: PathBuf,
        /// The scene's name.
        scene: String,
        /// The names of its paths.
        known: Vec<String>,
    },
    /// A scale was given for this model file.
    #[error("{} is a model file, and only a generated scene has a scale", .0.display())]
    ScaledModel(PathBuf),
}
