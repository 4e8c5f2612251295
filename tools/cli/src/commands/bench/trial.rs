use image::{RgbaImage, imageops};
use render::{Measured, Method, Renderer, Shot};

use super::noise::Comparison;
use crate::{
    args::{Tour, ViewArgs},
    failure::{Failure, Result},
    gpu::Gpu,
    output,
    progress::Progress,
    renderdoc::FrameCapture,
};

const PICTURE_SIDE: u32 = 800;

/// All methods, measured along one scene's path.
pub struct Trial<'a> {
    pub tour: &'a Tour,
    pub size: [u32; 2],
    pub methods: &'a [Method],
    /// One for each method. The first is the baseline.
    pub runs: Vec<Measured>,
    /// The path's middle frame as a small PNG.
    pub picture: Option<Vec<u8>>,
}

impl<'a> Trial<'a> {
    pub fn run(
        gpu: &Gpu,
        tour: &'a Tour,
        view: &ViewArgs,
        methods: &'a [Method],
        with_picture: bool,
        capture: &mut FrameCapture,
    ) -> Result<Self> {
        let Tour { stage, shots, .. } = tour;
        let progress = Progress::new(&format!("timing {}", stage.name()), shots.len());
        let mut renderer = Renderer::new(&gpu.queue, stage.scene(), &view.settings(stage))?;
        capture.start();
        let runs = render::bench(&mut renderer, shots, methods, &gpu.messages, &mut || {
            capture.step();
            progress.step()
        })?;
        let middle = shots.get(shots.len() / 2).filter(|_| with_picture);
        let picture = middle.map(|shot| picture(&mut renderer, shot, view.size)).transpose()?;
        Ok(Self { tour, size: view.size, methods, runs, picture })
    }

    /// Each method's name and run.
    pub fn named_runs(&self) -> impl Iterator<Item = (String, &Measured)> {
        self.methods.iter().map(Method::to_string).zip(&self.runs)
    }

    pub fn objects(&self) -> usize {
        self.tour.stage.scene().instances().len()
    }

    pub fn name(&self) -> String {
        format!("{}, path {}", self.tour.stage.name(), self.tour.path)
    }

    /// Compares two of the methods, given by their places.
    pub fn compare(&self, baseline: usize, method: usize) -> Comparison {
        let times = |index: usize| -> Vec<_> {
            self.runs[index].counted().iter().map(|frame| frame.milliseconds).collect()
        };
        Comparison::of(&times(baseline), &times(method))
    }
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
