//! A validated device for tests.

use std::ffi::CStr;

use ash::khr::pipeline_executable_properties;

pub use crate::statistics::Executable;
use crate::{Adapter, Device, Instance, InstanceDesc, Pipeline, Queue};

/// Runs `test` on a new device under validation, synchronization included. `HROC_TEST_DEVICE`
/// chooses among several devices.
///
/// # Panics
/// Without a device or the layers, on any validation message, and on any leaked object.
pub fn validated(test: impl FnOnce(&Queue)) {
    validated_with(|_| {}, test);
}

/// Like [`validated`], after `configure` has had the chance to turn features off.
pub fn validated_with(configure: impl FnOnce(&mut Adapter), test: impl FnOnce(&Queue)) {
    assert_silent(&messages_of(configure, test));
}

/// Runs `test` like [`validated_with`], but returns the validation messages.
pub fn messages_of(configure: impl FnOnce(&mut Adapter), test: impl FnOnce(&Queue)) -> Vec<String> {
    run(&[], configure, test)
}

/// Like [`validated`], on a device whose pipelines keep their [`Pipeline::executables`].
pub fn validated_with_statistics(test: impl FnOnce(&Queue)) {
    assert_silent(&run(&[pipeline_executable_properties::NAME], |_| {}, test));
}

fn assert_silent(messages: &[String]) {
    assert!(messages.is_empty(), "the validation layers reported:\n{}", messages.join("\n"));
}

fn run(
    extensions: &[&CStr],
    configure: impl FnOnce(&mut Adapter),
    test: impl FnOnce(&Queue),
) -> Vec<String> {
    let open = || {
        let instance = Instance::new(&InstanceDesc::default().validate(true))?;
        let mut adapter = instance.adapter(std::env::var("HROC_TEST_DEVICE").ok().as_deref())?;
        configure(&mut adapter);
        Ok::<_, crate::Error>((adapter.open(extensions)?, instance.messages()))
    };
    let (queue, messages) =
        open().unwrap_or_else(|error| panic!("this test needs a device: {error}"));
    test(&queue);
    assert_eq!(queue.device().live(), (0, 0), "objects and bytes were leaked");
    // Destroying the device makes the layers report whatever else is left.
    drop(queue);
    messages.first()
}

/// Every pipeline that the device has now. While they are held, none is compiled again.
pub fn live_pipelines(device: &Device) -> Vec<Pipeline> {
    device.pipelines().values().filter_map(std::sync::Weak::upgrade).map(Pipeline).collect()
}
