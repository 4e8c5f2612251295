//! What the viewer asks of the command: the terminal, files and RenderDoc.

use std::path::{Path, PathBuf};

use scene::CameraPath;
use viewer::{Host, Saved};
use vk_core::Messages;

use crate::{
    failure::Result,
    gpu::Gpu,
    output::{self, OutputFile},
    renderdoc::{FrameCapture, RenderDoc},
};

pub struct Session<'a> {
    gpu: &'a Gpu,
    is_validated: bool,
    folder: &'a Path,
    renderdoc: Option<RenderDoc>,
    planned_capture: FrameCapture,
    has_begun: bool,
    /// Whether a key has asked for this frame.
    is_capturing: bool,
}

impl<'a> Session<'a> {
    /// Screenshots and recorded paths go to `folder`.
    pub fn new(
        gpu: &'a Gpu,
        is_validated: bool,
        folder: &'a Path,
        planned_capture: FrameCapture,
    ) -> Self {
        let renderdoc = RenderDoc::attached().inspect(|it| it.leave_the_window_to_us());
        let (has_begun, is_capturing) = (false, false);
        Self { gpu, is_validated, folder, renderdoc, planned_capture, has_begun, is_capturing }
    }

    pub fn finish(self) -> Result<()> {
        self.planned_capture.finish()
    }

    /// Writes the first of `hroc-0001.EXTENSION`, ... that the folder does not hold yet.
    fn save(&self, extension: &str, write: impl FnOnce(OutputFile) -> Result<()>) -> Saved {
        let path = |number: u64| self.folder.join(format!("hroc-{number:04}.{extension}"));
        let is_free = |path: &PathBuf| path.symlink_metadata().is_err();
        let path = (1..).map(path).find(is_free).unwrap_or_default();
        let file = output::create_folder(self.folder).and_then(|()| OutputFile::new(&path));
        file.and_then(write).map(|()| path).map_err(|failure| failure.to_string())
    }
}

impl Host for Session<'_> {
    fn device(&self) -> String {
        self.gpu.summary.line()
    }

    fn validation(&self) -> Option<&Messages> {
        self.is_validated.then_some(&self.gpu.messages)
    }

    fn note(&self, line: &str) {
        output::note(line);
    }

    fn save_picture(&self, size: [u32; 2], pixels: &[[u8; 4]]) -> Saved {
        self.save("png", |file| file.write_png(size, pixels))
    }

    fn save_path(&self, path: &CameraPath) -> Saved {
        self.save("toml", |file| file.write(|out| out.write_all(path.to_toml().as_bytes())))
    }

    fn begin_frame(&mut self, wants_capture: bool) {
        if !std::mem::replace(&mut self.has_begun, true) {
            self.planned_capture.start();
        }
        self.is_capturing = wants_capture && !self.planned_capture.is_running();
        self.renderdoc.filter(|_| self.is_capturing).into_iter().for_each(RenderDoc::begin);
    }

    fn end_frame(&mut self) -> Option<Saved> {
        let saved = self.is_capturing.then(|| match self.renderdoc {
            Some(renderdoc) => renderdoc.end().map_err(|failure| failure.to_string()),
            None => Err("to capture a frame, start hroc from RenderDoc".into()),
        });
        self.planned_capture.step();
        saved
    }
}
