//! Captures through RenderDoc's in-application API.
//!
//! The `renderdoc` crate would not say whether a capture was saved, so this uses `renderdoc-sys`.

use std::{ffi::CStr, mem::offset_of, path::PathBuf, ptr::null_mut};

use renderdoc_sys::{RENDERDOC_API_1_1_2, RENDERDOC_Version, eRENDERDOC_API_Version_1_1_2};

use crate::{
    failure::{Failure, Result},
    output,
};

/// The RenderDoc that started this process.
#[derive(Clone, Copy)]
pub struct RenderDoc(RENDERDOC_API_1_1_2);

impl RenderDoc {
    /// Never loads RenderDoc: it can hook Vulkan only if it was there from the start.
    pub fn attached() -> Option<Self> {
        type GetApi = unsafe extern "C" fn(RENDERDOC_Version, *mut *const u8) -> i32;
        // The Rust type is that of a later version, whose table is longer.
        let length = offset_of!(RENDERDOC_API_1_1_2, SetCaptureFileComments);
        let (library, mut table) = (loaded_library()?, std::ptr::null());
        // SAFETY: this is the signature in `renderdoc_app.h`, and the library was loaded before us
        // and stays. The table holds only optional functions, so zeros are valid in it.
        unsafe {
            let get_api = library.get::<GetApi>(b"RENDERDOC_GetAPI\0").ok()?;
            (get_api(eRENDERDOC_API_Version_1_1_2, &raw mut table) == 1).then(|| {
                let mut api = Self(std::mem::zeroed());
                table.copy_to_nonoverlapping((&raw mut api.0).cast(), length);
                api
            })
        }
    }

    /// Starts to capture all work of the one device.
    pub fn begin(self) {
        if let Some(start) = self.0.StartFrameCapture {
            // SAFETY: null stands for any device and any window.
            unsafe { start(null_mut(), null_mut()) };
        }
    }

    /// Ends the capture and returns its file.
    pub fn end(self) -> Result<PathBuf> {
        // SAFETY: as in `begin`.
        let ended = self.0.EndFrameCapture.map(|end| unsafe { end(null_mut(), null_mut()) });
        let file = ended.filter(|&saved| saved == 1).and_then(|_| self.last_file());
        file.ok_or_else(|| {
            Failure::Device("RenderDoc saved no capture; is its Vulkan layer registered?".into())
        })
    }

    /// Turns off RenderDoc's own keys and its text over the window, for a caller that has both.
    pub fn leave_the_window_to_us(self) {
        if let (Some(set_keys), Some(mask_overlay)) =
            (self.0.SetCaptureKeys, self.0.MaskOverlayBits)
        {
            // SAFETY: null and zero mean no keys.
            unsafe {
                set_keys(null_mut(), 0);
                mask_overlay(0, 0);
            }
        }
    }

    fn last_file(self) -> Option<PathBuf> {
        let (count, describe, mut length) = (self.0.GetNumCaptures?, self.0.GetCapture?, 0);
        // SAFETY: the first call gives the length of the path, with its final zero.
        let path = unsafe {
            let index = count().checked_sub(1)?;
            describe(index, null_mut(), &raw mut length, null_mut());
            let mut path = vec![0_u8; length as usize + 1];
            describe(index, path.as_mut_ptr().cast(), &raw mut length, null_mut());
            path
        };
        Some(CStr::from_bytes_until_nul(&path).ok()?.to_string_lossy().into_owned().into())
    }
}

#[cfg(unix)]
fn loaded_library() -> Option<libloading::Library> {
    // RenderDoc is preloaded, so its symbols are among the process's own.
    Some(libloading::os::unix::Library::this().into())
}

#[cfg(windows)]
fn loaded_library() -> Option<libloading::Library> {
    libloading::os::windows::Library::open_already_loaded("renderdoc.dll").ok().map(Into::into)
}

/// The flag `--capture`.
#[derive(clap::Args)]
pub struct CaptureArgs {
    /// Take a RenderDoc capture of this frame, counted from 0; needs a run under RenderDoc
    #[arg(long, value_name = "FRAME")]
    capture: Option<usize>,
}

impl CaptureArgs {
    /// Checks the flag, for a run of `frames` frames.
    pub fn plan(&self, frames: usize) -> Result<FrameCapture> {
        let check = |frame: usize| {
            if frame >= frames {
                let last = frames - 1;
                return Err(Failure::input(format!(
                    "--capture {frame} is out of range: the frames are 0 to {last}"
                )));
            }
            let renderdoc = RenderDoc::attached().ok_or_else(|| {
                Failure::input(
                    "--capture needs RenderDoc: start hroc from it, or as `renderdoccmd capture -w hroc ...`",
                )
            });
            Ok((renderdoc?, frame))
        };
        Ok(FrameCapture { wanted: self.capture.map(check).transpose()?, frame: 0, outcome: Ok(()) })
    }
}

/// Counts the frames along a path, and captures the one that was asked for.
pub struct FrameCapture {
    wanted: Option<(RenderDoc, usize)>,
    frame: usize,
    outcome: Result<()>,
}

impl FrameCapture {
    /// Says that a path's first frame follows.
    pub fn start(&mut self) {
        self.frame = 0;
        self.if_wanted().into_iter().for_each(RenderDoc::begin);
    }

    /// Says that a frame has ended, and that any next one follows.
    pub fn step(&mut self) {
        match self.if_wanted().map(RenderDoc::end) {
            Some(Ok(file)) => {
                output::note(&format!("captured frame {} as {}", self.frame, file.display()));
            }
            Some(Err(failure)) => self.outcome = Err(failure),
            None => {}
        }
        self.frame += 1;
        self.if_wanted().into_iter().for_each(RenderDoc::begin);
    }

    /// Fails if a capture did, or if its frame never came.
    pub fn finish(self) -> Result<()> {
        match self.wanted {
            Some((_, frame)) if frame >= self.frame => {
                Err(Failure::input(format!("the run ended before frame {frame} was captured")))
            }
            _ => self.outcome,
        }
    }

    /// The frame that was asked for.
    pub fn frame(&self) -> Option<usize> {
        self.wanted.map(|wanted| wanted.1)
    }

    /// Whether this frame is being captured.
    pub fn is_running(&self) -> bool {
        self.if_wanted().is_some()
    }

    fn if_wanted(&self) -> Option<RenderDoc> {
        self.wanted.filter(|wanted| wanted.1 == self.frame).map(|wanted| wanted.0)
    }
}
