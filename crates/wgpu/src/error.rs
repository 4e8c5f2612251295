/// The result of this crate's calls.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why there can be no culler, or a frame was not drawn.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The adapter belongs to another back end.
    #[error("culling needs wgpu's Vulkan back end, but the adapter's is {0:?}")]
    NotVulkan(wgpu::Backend),
    /// The adapter lacks something that culling needs.
    #[error("{adapter} cannot cull, because it lacks {missing}")]
    Unsupported {
        /// The adapter's name.
        adapter: String,
        /// What it lacks.
        missing: String,
    },
    /// wgpu refused the application's own features or limits, or could not open the device.
    #[error(transparent)]
    Request(#[from] wgpu::RequestDeviceError),
    /// This option needs a wait or a change to the application's shaders.
    #[error("the option `{0}` cannot be used from wgpu")]
    BadOption(&'static str),
    /// The depth texture does not suit.
    #[error("the depth texture cannot be used: {0}")]
    BadDepth(&'static str),
    /// The world and the culler were made from different [`crate::Gpu`]s.
    #[error("the world belongs to another device")]
    ForeignWorld,
    /// wgpu ran nothing of the frame. It tells why through the device's handlers of errors and loss.
    #[error("wgpu refused the frame's commands")]
    Refused,
    /// The device did not finish its work.
    #[error(transparent)]
    Wait(#[from] wgpu::PollError),
    /// The culler refused an object or a view, or the device failed.
    #[error(transparent)]
    Culling(#[from] hroc::Error),
}
