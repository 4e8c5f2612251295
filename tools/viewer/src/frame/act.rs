//! Carries out what the user asks for.

use std::{error::Error, mem::take, time::Instant};

use render::{Method, Show};

use super::Viewer;
use crate::{actions::Action, host::Saved, recording::Recording};

impl Viewer<'_> {
    /// A wish that cannot be met is no reason to close the window.
    pub(super) fn act_on(&mut self, actions: Vec<Action>) {
        for action in actions {
            if let Err(error) = self.act(action) {
                self.tell(error.to_string());
            }
        }
    }

    fn act(&mut self, action: Action) -> Result<(), Box<dyn Error>> {
        let controls = &mut self.controls;
        match action {
            Action::Show(show) => self.use_view(show),
            Action::UseMethod(method) => self.use_method(method?)?,
            Action::TurnMethod(steps) => {
                let method = controls.method.neighbour(steps)?;
                self.use_method(method)?;
            }
            Action::Freeze => controls.toggle_freeze(),
            Action::Orbit => controls.free.orbits ^= true,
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
            Action::Record => controls.recording = Some(Recording::new(controls.free.camera)),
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
    fn use_method(&mut self, method: Method) -> render::Result<()> {
        let left = std::mem::replace(&mut self.culler, self.renderer.add(&method)?);
        self.controls.method.set(method);
        self.use_view(self.controls.show);
        self.figures.forget_means();
        self.renderer.remove(left)?;
        Ok(())
    }

    /// A view for which the method has nothing to show gives way to the default.
    pub(super) fn use_view(&mut self, show: Show) {
        let method = self.controls.method.current().info();
        self.controls.show = if method.offers(show) { show } else { Show::default() };
        if self.controls.show != show {
            self.tell(format!("{} has nothing to show in the view {show}", method.name));
        }
    }

    pub(super) fn screenshot(&self) -> Saved {
        let picture = self.renderer.picture().map_err(|error| error.to_string())?;
        self.host.save_picture(self.size, &picture)
    }

    /// If the file cannot be written, the recording goes on.
    pub(super) fn save_recording(&mut self) -> Result<(), String> {
        let Some(recording) = &self.controls.recording else { return Ok(()) };
        let path = recording.path().map_err(|error| error.to_string())?;
        let file = self.host.save_path(&path)?;
        self.controls.recording = None;
        let name = file.file_name().unwrap_or_default().to_string_lossy().into();
        self.controls.playback.add(name, path);
        self.tell_of(Ok(file));
        Ok(())
    }

    pub(super) fn tell_of(&mut self, saved: Saved) {
        self.tell(saved.map_or_else(|cause| cause, |file| format!("saved {}", file.display())));
    }

    fn tell(&mut self, news: String) {
        self.host.note(&news);
        self.news = (news, Instant::now());
    }
}
