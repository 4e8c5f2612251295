//! Carries out what the user asks for.

use std::{
    mem::take,
    path::{Path, PathBuf},
};

use render::Method;

use super::Viewer;
use crate::{
    failure::{Failure, Result},
    viewer::{actions::Action, files, recording::Recording},
};

impl Viewer<'_> {
    pub(super) fn act_on(&mut self, actions: Vec<Action>) {
        for action in actions {
            let outcome = self.act(action);
            self.tell_of_failure(outcome);
        }
    }

    fn act(&mut self, action: Action) -> Result<()> {
        let controls = &mut self.controls;
        match action {
            Action::Show(show) => controls.show = show,
            Action::UseMethod(method) => self.use_method(method)?,
            Action::TurnMethod(steps) => {
                let method = controls.method.neighbour(steps).map_err(Failure::input)?;
                self.use_method(method)?;
            }
            Action::Freeze => controls.toggle_freeze(),
            Action::Orbit => controls.rig.orbits ^= true,
            Action::SeeAll => controls.see_all(),
            Action::Play => controls.playback.is_playing ^= true,
            Action::Step(steps) => {
                controls.playback.is_playing = false;
                controls.move_on_path(|playback| playback.step(steps));
            }
            Action::Seek(share) => {
                controls.playback.is_playing = false;
                controls.move_on_path(|playback| playback.seek(share));
            }
            Action::UsePath(index) => controls.move_on_path(|playback| playback.choose(index)),
            Action::NextPath => controls.move_on_path(|it| it.choose(it.chosen().0 + 1)),
            Action::Record if controls.recording.is_some() => self.save_recording()?,
            Action::Record => controls.recording = Some(Recording::new(controls.rig.camera)),
            Action::Capture if self.renderdoc.is_none() => {
                return Err(Failure::input("to capture a frame, start hroc from RenderDoc"));
            }
            Action::Capture => self.wants_capture = true,
            Action::Screenshot => self.wants_screenshot = true,
            Action::Vsync => controls.vsync ^= true,
            Action::Panels => controls.shows_panels ^= true,
            Action::Help => controls.shows_help ^= true,
            Action::Close => self.is_closing |= !take(&mut controls.shows_help),
        }
        Ok(())
    }

    /// If the new method cannot start, the old one stays.
    fn use_method(&mut self, method: Method) -> Result<()> {
        let left = std::mem::replace(&mut self.culler, self.renderer.add(&method)?);
        self.controls.method.set(method);
        self.figures.forget_means();
        self.renderer.remove(left)?;
        Ok(())
    }

    pub(super) fn screenshot(&self) -> Result<PathBuf> {
        let picture = self.renderer.picture()?;
        files::save(&self.folder, "png", |file| file.write_png(self.size, &picture))
    }

    /// If the file cannot be written, the recording goes on.
    pub(super) fn save_recording(&mut self) -> Result<()> {
        let Some(recording) = &self.controls.recording else { return Ok(()) };
        let path = recording.path().map_err(Failure::input)?;
        let text = path.to_toml();
        let file =
            files::save(&self.folder, "toml", |it| it.write(|out| out.write_all(text.as_bytes())))?;
        self.controls.recording = None;
        self.controls
            .playback
            .add(file.file_name().unwrap_or_default().to_string_lossy().into(), path);
        self.tell_of_file(&file);
        Ok(())
    }

    pub(super) fn tell_of_file(&mut self, file: &Path) {
        self.controls.tell(format!("saved {}", file.display()));
    }

    /// A wish that cannot be met is no reason to close the window.
    pub(super) fn tell_of_failure(&mut self, outcome: Result<()>) {
        if let Err(failure) = outcome {
            self.controls.tell(failure.to_string());
        }
    }
}
