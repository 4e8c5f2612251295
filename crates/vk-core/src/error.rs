use ash::vk;

/// The result of anything that touches the device.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why the device could not be had, or failed. Every message is one line.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The Vulkan loader is not installed.
    #[error("the Vulkan loader was not found ({hint}): {0}", hint = hint("libvulkan1"))]
    NoLoader(String),
    /// The loader found no driver with a device.
    #[error("no Vulkan driver was found ({})", hint("mesa-vulkan-drivers"))]
    NoDriver,
    /// Validation was asked for, but its layer is not installed.
    #[error(
        "the layer VK_LAYER_KHRONOS_validation was not found ({})",
        hint("vulkan-validationlayers")
    )]
    NoValidationLayer,
    /// No device has the index or name that was asked for.
    #[error("no device matches {wanted:?}; there are: {present}")]
    NoSuchDevice {
        /// What was asked for.
        wanted: String,
        /// The devices that are there.
        present: String,
    },
    /// The device lacks something that is required.
    #[error("{device} lacks {missing}")]
    Unsupported {
        /// The device's name.
        device: String,
        /// What it lacks.
        missing: String,
    },
    /// Something is larger than the device allows.
    #[error("{what} needs {needed}, but the device's limit is {limit}")]
    OverLimit {
        /// What is too large, with the unit.
        what: String,
        /// How much is needed.
        needed: u64,
        /// How much is allowed.
        limit: u64,
    },
    /// Host or device memory ran out while making this.
    #[error("out of memory for {0}")]
    OutOfMemory(String),
    /// The device was lost.
    #[error("the device was lost during {0}")]
    DeviceLost(String),
    /// Any other failure of a Vulkan call or of the allocator.
    #[error("{what} failed: {cause}")]
    Failed {
        /// The object or step.
        what: String,
        /// The driver's or allocator's answer.
        cause: String,
    },
}

fn hint(debian_package: &str) -> String {
    match std::env::consts::OS {
        "macos" => "install the Vulkan SDK".into(),
        "windows" => "install the GPU's driver, and for validation the Vulkan SDK".into(),
        _ => format!("on Debian, install {debian_package}"),
    }
}

/// Names the object or step that a Vulkan result belongs to.
pub trait Context<T> {
    /// Turns a failure into an [`Error`] that names `what`.
    fn context(self, what: &str) -> Result<T>;
}

impl<T> Context<T> for Result<T, vk::Result> {
    fn context(self, what: &str) -> Result<T> {
        self.map_err(|code| match code {
            vk::Result::ERROR_OUT_OF_HOST_MEMORY | vk::Result::ERROR_OUT_OF_DEVICE_MEMORY => {
                Error::OutOfMemory(what.into())
            }
            vk::Result::ERROR_DEVICE_LOST => Error::DeviceLost(what.into()),
            code => Error::Failed { what: what.into(), cause: format!("{code:?}") },
        })
    }
}

impl<T> Context<T> for gpu_allocator::Result<T> {
    fn context(self, what: &str) -> Result<T> {
        self.map_err(|error| match error {
            gpu_allocator::AllocationError::OutOfMemory => Error::OutOfMemory(what.into()),
            error => Error::Failed { what: what.into(), cause: error.to_string() },
        })
    }
}

pub(crate) fn check_limit(what: impl FnOnce() -> String, needed: u64, limit: u64) -> Result<()> {
    if needed > limit { Err(Error::OverLimit { what: what(), needed, limit }) } else { Ok(()) }
}
