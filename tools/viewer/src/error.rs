pub(crate) type Result<T> = std::result::Result<T, Error>;

/// Why the viewer cannot go on.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    /// There is no display, or it refused.
    #[error("cannot open a window: {0}")]
    NoWindow(String),
    /// The device failed, or the scene is too much for it.
    #[error(transparent)]
    Render(#[from] render::Error),
}

impl From<vk_core::Error> for Error {
    fn from(error: vk_core::Error) -> Self {
        Self::Render(error.into())
    }
}

pub(crate) fn no_window(cause: impl std::fmt::Display) -> Error {
    // winit starts its messages with a place in its own source.
    let cause = cause.to_string();
    let cause =
        cause.split_once(".rs:").and_then(|it| it.1.split_once(": ")).map_or(&*cause, |it| it.1);
    Error::NoWindow(cause.trim_end_matches('.').into())
}
