//! Everything that the user has chosen.

use std::time::Instant;

use render::{Method, Shot, Show};
use scene::{Camera, CameraPath};
use scenes::Stage;

use super::{
    method_form::MethodForm,
    playback::Playback,
    recording::Recording,
    rig::{Rig, Steering},
};
use crate::output;

pub struct Controls<'a> {
    pub(super) stage: &'a Stage,
    pub(super) method: MethodForm,
    pub(super) show: Show,
    pub(super) rig: Rig,
    /// The culling camera, while the rig flies apart from it.
    pub(super) frozen: Option<Camera>,
    pub(super) playback: Playback,
    pub(super) recording: Option<Recording>,
    pub(super) is_validated: bool,
    pub(super) vsync: bool,
    /// The picture's sides, in percent of the window's.
    pub(super) resolution: u32,
    pub(super) shows_panels: bool,
    pub(super) shows_help: bool,
    /// The last thing that happened, and when.
    pub(super) news: Option<(String, Instant)>,
}

impl<'a> Controls<'a> {
    pub fn new(
        stage: &'a Stage,
        playback: Playback,
        method: Method,
        show: Show,
        is_validated: bool,
    ) -> Self {
        let diagonal = stage.scene().bounds().map(|bounds| bounds.size().as_dvec3().length());
        Self {
            stage,
            method: MethodForm::new(method),
            show,
            rig: Rig::new(playback.camera(), diagonal.filter(|&it| it > 0.0).unwrap_or(1.0)),
            frozen: None,
            playback,
            recording: None,
            is_validated,
            vsync: true,
            resolution: 100,
            shows_panels: true,
            shows_help: false,
            news: Some(("Press H for the keys".into(), Instant::now())),
        }
    }

    /// Says something in the window and on the terminal.
    pub(super) fn tell(&mut self, news: String) {
        output::note(&news);
        self.news = Some((news, Instant::now()));
    }

    /// Lets `seconds` pass. Steering takes the camera over from the path, unless it is frozen.
    pub(super) fn advance(&mut self, seconds: f64, steering: &Steering) {
        if self.rig.steer(steering) && self.frozen.is_none() {
            self.playback.is_playing = false;
        }
        self.playback.advance(seconds);
        if self.playback.is_playing {
            self.follow_path();
        }
        if let Some(recording) = &mut self.recording {
            recording.add(seconds, self.rig.camera);
        }
    }

    /// Changes the place on the path, and takes the culling camera there.
    pub(super) fn move_on_path(&mut self, change: impl FnOnce(&mut Playback)) {
        change(&mut self.playback);
        self.follow_path();
    }

    fn follow_path(&mut self) {
        *self.frozen.as_mut().unwrap_or(&mut self.rig.camera) = self.playback.camera();
    }

    pub(super) fn toggle_freeze(&mut self) {
        self.frozen = self.frozen.is_none().then_some(self.rig.camera);
        self.playback.is_playing = false;
    }

    pub(super) fn see_all(&mut self) {
        let orbit = CameraPath::orbit(self.stage.scene());
        (self.rig.camera, self.rig.orbits) = (orbit.at(orbit.start()), true);
        self.playback.is_playing &= self.frozen.is_some();
    }

    /// What is culled for, and what sees it if that is another camera.
    pub(super) fn shots(&self, size: [u32; 2]) -> (Shot, Option<Shot>) {
        let shot = |camera| Shot::from_camera(self.stage.scene(), camera, size);
        let culled = shot(self.frozen.as_ref().unwrap_or(&self.rig.camera));
        (self.playback.pose(culled), self.frozen.map(|_| shot(&self.rig.camera)))
    }

    pub(super) fn title(&self) -> String {
        let states = [
            (!self.playback.is_playing, ", paused"),
            (self.frozen.is_some(), ", frozen"),
            (self.recording.is_some(), ", recording"),
        ];
        let states: String = states.iter().filter(|state| state.0).map(|state| state.1).collect();
        let (scene, method, show) = (self.stage.name(), self.method.current(), self.show);
        output::plain(&format!("{scene}: {method}, {show}{states} - hroc"))
    }
}
