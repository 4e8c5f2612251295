use cull::{Culler, Result};
use hroc::{Ioc, IocOptions};

use super::{Context, Method, MethodInfo, OptionInfo, Values, raster::PACK};

pub(super) const METHODS: &[MethodInfo] = &[MethodInfo {
    name: "ioc",
    summary: "raster occlusion culling, iterated down the hierarchy with a read-back per level",
    options: &[
        PACK,
        OptionInfo::new(
            "first-level",
            Values::Whole(0, 64),
            "auto",
            "the depth at which testing starts",
        ),
        OptionInfo::new("levels", Values::Whole(1, 64), "3", "how many levels are tested"),
        OptionInfo::switch(
            "test-objects",
            true,
            "test the objects below the last level, or draw them all",
        ),
    ],
    depends_on_timing: false,
    build,
}];

fn build(context: &Context<'_>, method: &Method) -> Result<Box<dyn Culler>> {
    let options = IocOptions::default()
        .pack(method.is_on("pack"))
        .first_level(method.number("first-level"))
        .test_objects(method.is_on("test-objects"));
    let options = method.number("levels").map_or(options, |levels| options.levels(levels));
    Ok(Box::new(Ioc::new(context.queue.device(), options)?))
}
