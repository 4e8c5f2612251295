//! Which frames are timed, and how they are fed to the device.

use std::fmt;

use render::{Pacing, Schedule, Settings};
use vk_core::DeviceKind;

use crate::args::{RunArgs, Tour};

const DEFAULT_RATE: f64 = 60.0;

#[derive(clap::Args)]
pub struct PacingArgs {
    /// Time frames that are 1/HZ seconds apart, in a few bursts along the path [default: 60, unless
    /// --frames is given]
    #[arg(long, value_name = "HZ", value_parser = parse_rate, allow_negative_numbers = true)]
    rate: Option<f64>,
    /// Submit N frames before awaiting the oldest [default: 3 on a GPU, 1 on a software driver]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..=cull::Frame::MAX_IN_FLIGHT as i64))]
    in_flight: Option<u8>,
}

/// The frames to time in one scene.
pub struct Plan<'a> {
    pub tour: &'a Tour,
    /// `None` for frames that are spread evenly over the path.
    pub rate: Option<f64>,
    pub schedule: Schedule,
    pub settings: Settings,
}

impl PacingArgs {
    pub fn rate(&self, run: &RunArgs) -> Option<f64> {
        self.rate.or(run.frames.is_none().then_some(DEFAULT_RATE))
    }

    pub fn schedule(&self, Tour { stage, camera, shots, .. }: &Tour, run: &RunArgs) -> Schedule {
        match self.rate(run) {
            Some(rate) => {
                Schedule::at_rate(stage.scene(), camera, shots.len() as u32, rate, run.view.size)
            }
            None => Schedule::of(shots.clone()),
        }
    }

    pub fn on(&self, kind: DeviceKind) -> Pacing {
        let mut pacing = Pacing::of(kind);
        pacing.in_flight = self.in_flight.map_or(pacing.in_flight, usize::from);
        pacing
    }
}

impl Plan<'_> {
    pub fn steps(&self) -> String {
        self.rate.map_or("over the whole path".into(), |rate| format!("at {rate} Hz"))
    }
}

impl fmt::Display for Plan<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let steps = self.steps();
        let [width, height] = self.settings.size;
        write!(out, "{} frames {steps}, {width}x{height}", self.tour.shots.len())?;
        match self.settings.samples {
            1 => Ok(()),
            samples => write!(out, " with {samples} samples"),
        }
    }
}

fn parse_rate(text: &str) -> Result<f64, &'static str> {
    let rate = text.trim().parse().ok().filter(|rate| (0.001..=1e6).contains(rate));
    rate.ok_or("expected frames a second, from 0.001 to 1000000")
}
