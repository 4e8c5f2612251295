use cull::Result;
use vk_core::Messages;

use crate::{Measured, Method, Renderer, Shot};

/// The first frames have no history to speak of, so the paper leaves them out too.
const WARM_UP_FRAMES: usize = 4;

/// Times each method on each shot, one frame in flight at a time. `progress` is called after each
/// shot.
///
/// The methods take turns frame by frame, so that drift in the machine's speed hits all alike.
pub fn bench(
    renderer: &mut Renderer<'_>,
    shots: &[Shot],
    methods: &[Method],
    messages: &Messages,
    progress: &mut dyn FnMut(),
) -> Result<Vec<Measured>> {
    let cullers = methods.iter().map(|method| renderer.add(method)).collect::<Result<Vec<_>>>()?;
    let warm_up = WARM_UP_FRAMES.min(shots.len().saturating_sub(1));
    let mut runs = vec![Measured { warm_up, ..Measured::default() }; methods.len()];

    for (index, shot) in shots.iter().enumerate() {
        let visible = renderer.find_visible(shot)?;
        // Whoever follows that search finds the caches cold, so the first turn goes round.
        for turn in (0..cullers.len()).map(|turn| (turn + index) % cullers.len()) {
            let before = messages.count();
            if index == 0 {
                // Pipelines are compiled in a frame that does not count.
                renderer.draw(cullers[turn], shot)?;
                renderer.reset(cullers[turn]);
            }
            // Every method pays for moving the objects, though they are in place already.
            renderer.repeat_pose();
            let mut frame = renderer.draw(cullers[turn], shot)?;
            frame.visible_objects = visible as u64;
            runs[turn].frames.push(frame);
            runs[turn].validation_messages += messages.count() - before;
        }
        progress();
    }
    cullers.into_iter().try_for_each(|culler| renderer.remove(culler).map(drop))?;
    Ok(runs)
}
