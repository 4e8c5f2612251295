use hiz::{Hiz, Options, Woc};

use super::{Method, MethodInfo, OptionInfo, Values, raster::PACK};

const OPTIONS: &[OptionInfo] = &[
    PACK,
    OptionInfo::new(
        "texel-size",
        Values::Words(&["2", "4", "8", "16"]),
        "auto",
        "the side in pixels of the pyramid's finest texels",
    ),
    OptionInfo::new(
        "footprint",
        Values::Whole(2, 32),
        "8",
        "the most texels that a test reads along a side of a box",
    ),
];

pub(super) const METHODS: &[MethodInfo] = &[
    MethodInfo {
        name: "hiz",
        summary: "two-phase culling against a depth pyramid, as in today's engines",
        options: OPTIONS,
        depends_on_timing: false,
        build: |context, method| Ok(Box::new(Hiz::new(context.queue.device(), options(method))?)),
    },
    MethodInfo {
        name: "woc",
        summary: "culling against last frame's depth, warped to this view",
        options: OPTIONS,
        depends_on_timing: false,
        build: |context, method| Ok(Box::new(Woc::new(context.queue.device(), options(method))?)),
    },
];

fn options(method: &Method) -> Options {
    let options =
        Options::default().pack(method.is_on("pack")).texel_size(method.number("texel-size"));
    method.number("footprint").map_or(options, |footprint| options.footprint(footprint))
}
