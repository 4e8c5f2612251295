use cull::{FrustumCuller, NoCuller};

use super::{MethodInfo, raster::PACK, reference::Reference};

pub(super) const METHODS: &[MethodInfo] = &[
    MethodInfo {
        name: "none",
        summary: "draws everything",
        options: &[],
        depends_on_timing: false,
        build: |context, _| Ok(Box::new(NoCuller::new(context.queue.device())?)),
    },
    MethodInfo {
        name: "frustum",
        summary: "view-frustum culling on the GPU",
        options: &[PACK],
        depends_on_timing: false,
        build: |context, method| {
            Ok(Box::new(FrustumCuller::with_packing(context.queue.device(), method.is_on("pack"))?))
        },
    },
    MethodInfo {
        name: "reference",
        summary: "draws just the visible objects, found beforehand: the floor for any culler",
        options: &[],
        depends_on_timing: false,
        build: |context, _| Ok(Box::new(Reference::new(context)?)),
    },
];
