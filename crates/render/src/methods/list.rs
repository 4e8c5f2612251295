use std::sync::LazyLock;

use super::{baselines, declare::MethodInfo, iterative, lossy, pyramid, queries, raster};

static METHODS: LazyLock<Vec<MethodInfo>> = LazyLock::new(|| {
    let families = [
        baselines::methods(),
        raster::methods(),
        iterative::methods(),
        queries::methods(),
        pyramid::methods(),
        lossy::methods(),
    ];
    families.into_iter().flatten().collect()
});

/// All methods, from the baselines on.
pub fn methods() -> impl Iterator<Item = &'static MethodInfo> {
    METHODS.iter()
}
