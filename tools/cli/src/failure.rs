//! Errors, and the exit status of each.

use std::fmt;

pub type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub enum Failure {
    /// Wrong pixels or validation messages.
    Check(String),
    /// Bad arguments or input.
    Input(String),
    /// No usable device, or the device failed.
    Device(String),
}

impl Failure {
    pub fn input(cause: impl fmt::Display) -> Self {
        Self::Input(cause.to_string())
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Check(_) => 1,
            Self::Input(_) => 2,
            Self::Device(_) => 3,
        }
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (Self::Check(text) | Self::Input(text) | Self::Device(text)) = self;
        out.write_str(text)
    }
}

/// clap's message on one line, without its usage.
impl From<clap::Error> for Failure {
    fn from(error: clap::Error) -> Self {
        let text = error.to_string();
        let is_advice =
            |line: &&str| line.starts_with("Usage:") || line.starts_with("For more information");
        let lines = text.trim_start_matches("error: ").lines().take_while(|line| !is_advice(line));
        let lines: Vec<_> = lines.map(str::trim).filter(|line| !line.is_empty()).collect();
        Self::Input(lines.join(" ").replace(" tip: ", "; "))
    }
}

impl From<vk_core::Error> for Failure {
    fn from(error: vk_core::Error) -> Self {
        match error {
            vk_core::Error::OverLimit { .. } => Self::input(error),
            _ => Self::Device(error.to_string()),
        }
    }
}

impl From<cull::Error> for Failure {
    fn from(error: cull::Error) -> Self {
        match error {
            cull::Error::Device(error) => error.into(),
            _ => Self::input(error),
        }
    }
}

impl From<scenes::Error> for Failure {
    fn from(error: scenes::Error) -> Self {
        Self::input(error)
    }
}

impl From<viewer::Error> for Failure {
    fn from(error: viewer::Error) -> Self {
        match error {
            viewer::Error::Render(error) => error.into(),
            viewer::Error::NoWindow(_) => Self::Device(format!(
                "{error}; `hroc render SCENE --out FILE.png` draws without one"
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use vk_core::ash::vk;

    use super::*;

    #[test]
    fn a_failing_device_has_status_3() {
        for (code, words) in [
            (vk::Result::ERROR_DEVICE_LOST, "the device was lost"),
            (vk::Result::ERROR_OUT_OF_DEVICE_MEMORY, "out of memory"),
            (vk::Result::ERROR_OUT_OF_HOST_MEMORY, "out of memory"),
        ] {
            let failure = Failure::from(cull::Error::from(code));
            assert_eq!(failure.status(), 3);
            assert!(failure.to_string().contains(words), "{failure}");
        }
    }
}
