use cull::{FrustumCuller, NoCuller};

use super::{
    declare::{Declaration, MethodInfo},
    reference::Reference,
};

pub(super) fn methods() -> Vec<MethodInfo> {
    let floor = "draws just the visible objects, found beforehand: the floor for any culler";
    vec![
        Declaration::new("none", "draws everything", ())
            .builds(|context, ()| NoCuller::new(context.queue.device())),
        Declaration::new("frustum", "view-frustum culling on the GPU", true)
            .pack(|pack| pack)
            .builds(|context, pack| FrustumCuller::with_packing(context.queue.device(), pack)),
        Declaration::new("reference", floor, ()).builds(|context, ()| Reference::new(context)),
    ]
}
