use cull::{NoCuller, Result};
use vk_core::Messages;

use crate::{Capture, CullerId, Measured, Renderer, Shot};

/// How one culler's frames compare with those of `none`.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Verdict {
    /// The frames' figures.
    pub measured: Measured,
    /// The wrong pixels in each shot; see [`Capture::wrong_pixels`]. The last includes those of the
    /// two still frames after it.
    pub wrong_pixels: Vec<u64>,
    /// The pixels that changed between the second and third frame of a still camera.
    pub unstable_pixels: u64,
}

impl Verdict {
    /// All wrong and unstable pixels.
    pub fn total_wrong_pixels(&self) -> u64 {
        self.wrong_pixels.iter().sum::<u64>() + self.unstable_pixels
    }

    /// Whether there was no wrong pixel and no validation message.
    pub fn passed(&self) -> bool {
        self.total_wrong_pixels() == 0 && self.measured.validation_messages == 0
    }
}

/// Compares each culler with `none` on every shot, and then holds the last shot for two more
/// frames. With each culler comes whether its ties may vary. `progress` is called after each shot.
pub fn verify(
    renderer: &mut Renderer<'_>,
    shots: &[Shot],
    cullers: &[(CullerId, bool)],
    messages: &Messages,
    progress: &mut dyn FnMut(),
) -> Result<Vec<Verdict>> {
    let none = renderer.add_culler(Box::new(NoCuller::new(renderer.queue().device())?));
    let mut verdicts = vec![Verdict::default(); cullers.len()];
    for (index, shot) in shots.iter().enumerate() {
        let (_, truth) = renderer.capture(none, shot)?;
        renderer.set_visible(&truth.visible);
        for (&(culler, ties_may_vary), verdict) in cullers.iter().zip(&mut verdicts) {
            let before = messages.count();
            let (mut frame, capture) = renderer.capture(culler, shot)?;
            let mut wrong = capture.wrong_pixels(&truth);
            if index + 1 == shots.len() {
                let still: [Capture; 2] =
                    [renderer.capture(culler, shot)?.1, renderer.capture(culler, shot)?.1];
                wrong += still.iter().map(|capture| capture.wrong_pixels(&truth)).sum::<u64>();
                verdict.unstable_pixels =
                    if ties_may_vary { 0 } else { still[0].changed_pixels(&still[1]) };
            }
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
