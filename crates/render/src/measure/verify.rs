use cull::{NoCuller, Result};
use vk_core::Messages;

use crate::{Capture, CullerId, Measured, Method, Renderer, Shot, Spread};

/// A lossy method's levels of detail have settled after this many frames of a still camera.
const SETTLING_FRAMES: usize = 8;

/// What a culler's frames are held to.
#[derive(Debug, Clone, Copy, PartialEq, Default)]
#[non_exhaustive]
pub enum Standard {
    /// No wrong pixel, and no change with a still camera.
    #[default]
    Exact,
    /// No wrong pixel, but ties may change.
    ExactButForTies,
    /// In the mean, at most this percentage of [`Capture::noticeable_pixels`].
    Lossy(f64),
}

impl Standard {
    /// The standard for a method. `tolerance` matters only if it is lossy.
    pub fn of(method: &Method, tolerance: f64) -> Self {
        match (method.is_lossy(), method.info().depends_on_timing) {
            (true, _) => Self::Lossy(tolerance),
            (false, true) => Self::ExactButForTies,
            (false, false) => Self::Exact,
        }
    }
}

/// How one culler's frames compare with those of `none`.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Verdict {
    /// The frames' figures.
    pub measured: Measured,
    /// What the frames were held to.
    pub standard: Standard,
    /// The pixels in a frame.
    pub pixels: u64,
    /// The wrong pixels in each shot; see [`Capture::wrong_pixels`]. The last includes those of the
    /// two still frames after it. For a lossy method, [`Capture::noticeable_pixels`] of the shots
    /// alone.
    pub wrong_pixels: Vec<u64>,
    /// The pixels that changed between the second and third frame of a still camera; for a lossy
    /// method, between the eighth and ninth.
    pub unstable_pixels: u64,
}

impl Verdict {
    /// All wrong and unstable pixels.
    pub fn total_wrong_pixels(&self) -> u64 {
        self.wrong_pixels.iter().sum::<u64>() + self.unstable_pixels
    }

    /// Each shot's wrong pixels as a percentage of the image.
    pub fn wrong_percent(&self) -> Spread {
        let percent = |&wrong: &u64| 100.0 * wrong as f64 / self.pixels.max(1) as f64;
        Spread::of(self.wrong_pixels.iter().map(percent))
    }

    /// Whether the pixels met the standard, and there was no validation message.
    pub fn passed(&self) -> bool {
        let is_met = match self.standard {
            Standard::Lossy(tolerance) => self.wrong_percent().mean <= tolerance,
            _ => self.total_wrong_pixels() == 0,
        };
        is_met && self.measured.validation_messages == 0
    }
}

/// Compares each culler with `none` on every shot, and then holds the last shot for some more
/// frames. `progress` is called after each shot.
///
/// Vulkan promises equal colours only from equal pipelines, so `none` is drawn with those of each
/// culler that it is compared with.
pub fn verify(
    renderer: &mut Renderer<'_>,
    shots: &[Shot],
    cullers: &[(CullerId, Standard)],
    messages: &Messages,
    progress: &mut dyn FnMut(),
) -> Result<Vec<Verdict>> {
    let none = renderer.add_culler(Box::new(NoCuller::new(renderer.queue().device())?));
    let mut verdicts: Vec<_> =
        cullers.iter().map(|&(_, standard)| Verdict { standard, ..Verdict::default() }).collect();
    for (index, shot) in shots.iter().enumerate() {
        let (_, plain) = renderer.capture(none, shot)?;
        let mut flagged = None;
        renderer.set_visible(&plain.front_to_back(shot.view.depth));
        for (&(culler, standard), verdict) in cullers.iter().zip(&mut verdicts) {
            let truth = match &mut flagged {
                _ if !renderer.writes_flags(culler)? => &plain,
                Some(flagged) => &*flagged,
                empty => empty.insert(renderer.capture_with(none, shot, true)?.1),
            };
            let before = messages.count();
            let (mut frame, capture) = renderer.capture(culler, shot)?;
            let mut wrong = match standard {
                Standard::Lossy(_) => capture.noticeable_pixels(truth),
                _ => capture.wrong_pixels(truth),
            };
            if index + 1 == shots.len() {
                let (still_wrong, unstable) = hold(renderer, (culler, standard), shot, truth)?;
                (wrong, verdict.unstable_pixels) = (wrong + still_wrong, unstable);
            }
            verdict.pixels = truth.pixels() as u64;
            frame.visible_objects = truth.visible.len() as u64;
            verdict.measured.frames.push(frame);
            verdict.measured.validation_messages += messages.count() - before;
            verdict.wrong_pixels.push(wrong);
        }
        progress();
    }
    renderer.remove(none)?;
    Ok(verdicts)
}

/// Repeats a shot, and returns the pixels that count as wrong and as unstable.
fn hold(
    renderer: &mut Renderer<'_>,
    (culler, standard): (CullerId, Standard),
    shot: &Shot,
    truth: &Capture,
) -> Result<(u64, u64)> {
    if let Standard::Lossy(_) = standard {
        (2..SETTLING_FRAMES).try_for_each(|_| renderer.submit(culler, shot))?;
    }
    let still = [renderer.capture(culler, shot)?.1, renderer.capture(culler, shot)?.1];
    let wrong = || still.iter().map(|capture| capture.wrong_pixels(truth)).sum();
    Ok(match standard {
        Standard::Exact => (wrong(), still[0].changed_pixels(&still[1])),
        Standard::ExactButForTies => (wrong(), 0),
        Standard::Lossy(_) => (0, still[0].changed_pixels(&still[1])),
    })
}
