use hiz::{Hiz, Options, Woc};

use super::declare::{Declaration, MethodInfo};
use crate::Show;

pub(super) fn methods() -> Vec<MethodInfo> {
    vec![
        declare("hiz", "two-phase culling against a depth pyramid, as in today's engines")
            .switch("near-first", "draw the nearer occludees before testing the rest", |it| {
                &mut it.near_first
            })
            .builds(|context, options| Hiz::new(context.queue.device(), options)),
        declare("woc", "culling against last frame's depth, warped to this view")
            .builds(|context, options| Woc::new(context.queue.device(), options)),
    ]
}

fn declare(name: &'static str, summary: &'static str) -> Declaration<Options> {
    Declaration::new(name, summary, Options::default())
        .pack(|it| &mut it.pack)
        .tuning(|it| &mut it.tuning)
        .switch("oriented", "test turned objects by their oriented boxes", |it| &mut it.oriented)
        .shows(&[Show::Groups])
        .choice(
            "texel-size",
            &[None, Some(2), Some(4), Some(8), Some(16)],
            "the side in pixels of the pyramid's finest texels",
            |it| &mut it.texel_size,
        )
        .whole(
            "footprint",
            2..=32,
            "the most texels that a test reads along a side of a box",
            |it| &mut it.footprint,
        )
}
