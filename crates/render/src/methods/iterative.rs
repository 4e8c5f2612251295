use hroc::{Ioc, IocOptions};

use super::declare::{Declaration, MethodInfo};
use crate::Show;

pub(super) fn methods() -> Vec<MethodInfo> {
    let summary =
        "raster occlusion culling, iterated down the hierarchy with a read-back per level";
    let ioc = Declaration::new("ioc", summary, IocOptions::default())
        .pack(|it| &mut it.pack)
        .whole("first-level", 0..=64, "the depth at which testing starts", |it| &mut it.first_level)
        .whole("levels", 1..=64, "how many levels are tested", |it| &mut it.levels)
        .switch("test-objects", "test the objects below the last level, or draw them all", |it| {
            &mut it.test_objects
        })
        .shows(&[Show::Groups])
        .builds(|context, options| Ioc::new(context.queue.device(), options));
    vec![ioc]
}
