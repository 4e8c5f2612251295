use image::{RgbaImage, imageops};
use render::{FrameRecord, Measured, Method, Pacing, Renderer, Shot, Spread};
use vk_core::DeviceKind;

use super::{noise::Comparison, pacing::Plan};
use crate::{
    failure::{Failure, Result},
    gpu::Gpu,
    output,
    progress::Progress,
    renderdoc::FrameCapture,
};

const PICTURE_SIDE: u32 = 800;

/// What measures a frame.
#[derive(Clone, Copy, PartialEq)]
pub enum Clock {
    Wall,
    Device,
}

impl Clock {
    pub fn read(self, frame: &FrameRecord) -> f64 {
        match self {
            Self::Wall => frame.milliseconds,
            Self::Device => frame.device_ms,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Wall => "wall",
            Self::Device => "device",
        }
    }
}

/// All methods, measured along one scene's path.
pub struct Trial<'a> {
    pub plan: Plan<'a>,
    pub pacing: Pacing,
    /// The clock that tables and charts lead with.
    pub clock: Clock,
    pub methods: &'a [Method],
    /// One for each method. The first is the baseline.
    pub runs: Vec<Measured>,
    /// The path's middle frame as a small PNG.
    pub picture: Option<Vec<u8>>,
}

impl<'a> Trial<'a> {
    pub fn run(
        gpu: &Gpu,
        plan: Plan<'a>,
        pacing: Pacing,
        methods: &'a [Method],
        with_picture: bool,
        capture: &mut FrameCapture,
    ) -> Result<Self> {
        let Plan { tour, schedule, settings, .. } = &plan;
        let progress = Progress::new(&format!("timing {}", tour.stage.name()), 1);
        let report = |done, all| progress.set(done, all);
        let mut renderer = Renderer::new(&gpu.queue, tour.stage.scene(), settings)?;
        let runs = render::bench(&mut renderer, schedule, methods, pacing, &gpu.messages, &report)?;
        if let Some(frame) = capture.frame() {
            replay(&mut renderer, &schedule.shots()[..=frame], methods, capture)?;
        }
        let middle = tour.shots.get(tour.shots.len() / 2).filter(|_| with_picture);
        let picture = middle.map(|shot| picture(&mut renderer, shot, settings.size)).transpose()?;
        let has_timestamps = runs.iter().all(|run| run.spread(|frame| frame.device_ms).mean > 0.0);
        let is_gpu = gpu.summary.kind != DeviceKind::Cpu;
        let clock = if is_gpu && has_timestamps { Clock::Device } else { Clock::Wall };
        Ok(Self { plan, pacing, clock, methods, runs, picture })
    }

    /// A run's times by the leading clock.
    pub fn time(&self, run: &Measured) -> Spread {
        run.spread(|frame| self.clock.read(frame))
    }

    /// Each method's name and run.
    pub fn named_runs(&self) -> impl Iterator<Item = (String, &Measured)> {
        self.methods.iter().map(Method::to_string).zip(&self.runs)
    }

    pub fn objects(&self) -> usize {
        self.plan.tour.stage.scene().instances().len()
    }

    pub fn name(&self) -> String {
        format!("{}, path {}", self.plan.tour.stage.name(), self.plan.tour.path)
    }

    /// Compares two of the methods, given by their places.
    pub fn compare(&self, baseline: usize, method: usize) -> Comparison {
        self.compare_by(self.clock, baseline, method)
    }

    pub fn compare_by(&self, clock: Clock, baseline: usize, method: usize) -> Comparison {
        let times = |index: usize| -> Vec<_> {
            self.runs[index].counted().map(|frame| clock.read(frame)).collect()
        };
        Comparison::of(&times(baseline), &times(method), self.runs[method].blocks)
    }
}

/// Draws the shots with every method for RenderDoc, after the timing, which a capture would spoil.
fn replay(
    renderer: &mut Renderer<'_>,
    shots: &[Shot],
    methods: &[Method],
    capture: &mut FrameCapture,
) -> Result<()> {
    let cullers = methods.iter().map(|it| renderer.add(it)).collect::<render::Result<Vec<_>>>()?;
    capture.start();
    for shot in shots {
        renderer.find_visible(shot)?;
        cullers.iter().try_for_each(|&culler| renderer.draw(culler, shot).map(drop))?;
        capture.step();
    }
    Ok(())
}

fn picture(renderer: &mut Renderer<'_>, shot: &Shot, [width, height]: [u32; 2]) -> Result<Vec<u8>> {
    renderer.find_visible(shot)?;
    let full = RgbaImage::from_raw(width, height, renderer.picture()?.into_flattened())
        .ok_or_else(|| Failure::Device("the picture came back incomplete".into()))?;
    let longest = width.max(height).max(PICTURE_SIDE);
    let size = [width, height].map(|side| (side * PICTURE_SIDE / longest).max(1));
    let (small, mut png) = (imageops::thumbnail(&full, size[0], size[1]), Vec::new());
    output::encode_png(&mut png, size, small.as_chunks().0).map_err(Failure::input)?;
    Ok(png)
}

/// The names in all `lists`. Each comes after the one before it in its own list, so that stages
/// follow the frame.
pub fn all_names(lists: impl IntoIterator<Item = Vec<&'static str>>) -> Vec<&'static str> {
    let mut names = Vec::new();
    for list in lists {
        let mut next = 0;
        for name in list {
            let known = names.iter().position(|&known| known == name);
            names.splice(next..next, known.is_none().then_some(name));
            next = known.unwrap_or(next) + 1;
        }
    }
    names
}

/// The names of some figures.
pub fn names<T>(figures: &[(&'static str, T)]) -> Vec<&'static str> {
    figures.iter().map(|figure| figure.0).collect()
}

/// The sum of the figures that have this name, if any has.
pub fn figure<T: Copy + std::ops::Add<Output = T>>(figures: &[(&str, T)], name: &str) -> Option<T> {
    figures.iter().filter(|it| it.0 == name).map(|it| it.1).reduce(|sum, value| sum + value)
}
