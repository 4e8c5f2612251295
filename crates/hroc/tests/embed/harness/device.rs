//! The engine's device under validation, and the library on it.

use std::sync::Arc;

use hroc::{AdoptDesc, Device, Features};

use crate::engine::gpu::{Adapter, Gpu};

/// Runs `test` under validation, and fails on any message, leaks included.
pub fn validated(test: impl FnOnce(Adapter)) {
    let adapter = Adapter::new(true).unwrap();
    let messages = adapter.messages.clone();
    test(adapter);
    let messages = messages.lock().unwrap();
    assert!(messages.is_empty(), "{} messages, first: {}", messages.len(), messages[0]);
}

/// Creates a device with what `configure` leaves of the offered features.
pub fn open(mut adapter: Adapter, configure: impl FnOnce(&mut Features)) -> (Arc<Gpu>, Features) {
    // SAFETY: the physical device belongs to the instance.
    let mut features = unsafe { Features::supported(&adapter.instance, adapter.physical) };
    configure(&mut features);
    features.enable(&mut adapter.v10, &mut adapter.v12, &mut adapter.v13);
    (Arc::new(Gpu::new(adapter).unwrap()), features)
}

pub fn adopt(gpu: &Gpu, features: Features) -> Result<Device, hroc::DeviceError> {
    let desc = AdoptDesc::new(&gpu.adapter.instance, gpu.adapter.physical, &gpu.device, features);
    // SAFETY: the device has these features, and every test drops it last.
    unsafe { Device::adopt(desc.debug_utils(true).allocator(gpu.allocator())) }
}

/// The names of all that the engine's allocator has handed out.
pub fn allocations(gpu: &Gpu) -> Vec<String> {
    let report = gpu.allocator().lock().unwrap().generate_report();
    report.allocations.into_iter().map(|allocation| allocation.name).collect()
}
