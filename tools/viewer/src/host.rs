use std::path::PathBuf;

use scene::CameraPath;
use vk_core::Messages;

/// The file that was written, or a line that tells the user why there is none.
pub type Saved = Result<PathBuf, String>;

/// The program around the viewer, which has the terminal, the files and the profiler.
pub trait Host {
    /// The device, in a line.
    fn device(&self) -> String;

    /// What the validation layers have said, if they are on.
    fn validation(&self) -> Option<&Messages>;

    /// Repeats a line that the window shows.
    fn note(&self, line: &str);

    /// Saves a screenshot.
    fn save_picture(&self, size: [u32; 2], pixels: &[[u8; 4]]) -> Saved;

    /// Saves a recorded flight.
    fn save_path(&self, path: &CameraPath) -> Saved;

    /// Comes before a frame's work on the device.
    fn begin_frame(&mut self, wants_capture: bool);

    /// Comes after it. Returns the capture, if the user asked for one.
    fn end_frame(&mut self) -> Option<Saved>;
}
