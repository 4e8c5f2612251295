//! Everything that the user has chosen.

use render::{Method, Shot, Show};
use scene::{Camera, CameraPath};
use scenes::Stage;

use crate::{
    free_camera::{FreeCamera, Steering},
    method_form::MethodForm,
    playback::Playback,
    recording::Recording,
};
use render::text::plain;

pub(crate) struct Controls<'a> {
    pub(crate) stage: &'a Stage,
    pub(crate) method: MethodForm,
    pub(crate) show: Show,
    pub(crate) free: FreeCamera,
    /// The culling camera, while the user flies apart from it.
    pub(crate) frozen: Option<Camera>,
    pub(crate) playback: Playback,
    pub(crate) recording: Option<Recording>,
    pub(crate) vsync: bool,
    /// The picture's sides, in percent of the window's.
    pub(crate) resolution: u32,
    pub(crate) shows_panels: bool,
    pub(crate) shows_help: bool,
}

impl<'a> Controls<'a> {
    pub(crate) fn new(stage: &'a Stage, playback: Playback, method: Method) -> Self {
        let diagonal = stage.scene().bounds().map(|bounds| bounds.size().as_dvec3().length());
        Self {
            stage,
            method: MethodForm::new(method),
            show: Show::default(),
            free: FreeCamera::new(
                playback.camera(),
                diagonal.filter(|&it| it > 0.0).unwrap_or(1.0),
            ),
            frozen: None,
            playback,
            recording: None,
            vsync: true,
            resolution: 100,
            shows_panels: true,
            shows_help: false,
        }
    }

    /// Lets `seconds` pass. Steering takes the camera over from the path, unless it is frozen.
    pub(crate) fn advance(&mut self, seconds: f64, steering: &Steering) {
        if self.free.steer(steering) && self.frozen.is_none() {
            self.playback.is_playing = false;
        }
        self.playback.advance(seconds);
        if self.playback.is_playing {
            self.follow_path();
        }
        if let Some(recording) = &mut self.recording {
            recording.add(seconds, self.free.camera);
        }
    }

    /// Changes the place on the path, and takes the culling camera there.
    pub(crate) fn move_on_path(&mut self, change: impl FnOnce(&mut Playback)) {
        change(&mut self.playback);
        self.follow_path();
    }

    fn follow_path(&mut self) {
        *self.frozen.as_mut().unwrap_or(&mut self.free.camera) = self.playback.camera();
    }

    pub(crate) fn toggle_freeze(&mut self) {
        self.frozen = self.frozen.is_none().then_some(self.free.camera);
        self.playback.is_playing = false;
    }

    pub(crate) fn see_all(&mut self) {
        let orbit = CameraPath::orbit(self.stage.scene());
        (self.free.camera, self.free.orbits) = (orbit.at(orbit.start()), true);
        self.playback.is_playing &= self.frozen.is_some();
    }

    /// What is culled for, and what sees it if that is another camera.
    pub(crate) fn shots(&self, size: [u32; 2]) -> (Shot, Option<Shot>) {
        let shot = |camera| Shot::from_camera(self.stage.scene(), camera, size);
        let culled = shot(self.frozen.as_ref().unwrap_or(&self.free.camera));
        (self.playback.pose(culled), self.frozen.map(|_| shot(&self.free.camera)))
    }

    pub(crate) fn title(&self) -> String {
        let states = [
            (!self.playback.is_playing, ", paused"),
            (self.frozen.is_some(), ", frozen"),
            (self.recording.is_some(), ", recording"),
        ];
        let states: String = states.iter().filter(|state| state.0).map(|state| state.1).collect();
        let (scene, method, show) = (self.stage.name(), self.method.current(), self.show);
        plain(&format!("{scene}: {method}, {show}{states} - hroc"))
    }
}
