//! The adapter, and what wgpu and the validation layers say about its use.

use std::{
    pin::pin,
    sync::{Mutex, PoisonError},
    task::{Context, Poll, Waker},
};

use wgpu::InstanceFlags;

/// The result of anything in the examples.
pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

static MESSAGES: Messages = Messages(Mutex::new(Vec::new()));

struct Messages(Mutex<Vec<String>>);

impl log::Log for Messages {
    fn enabled(&self, metadata: &log::Metadata<'_>) -> bool {
        metadata.level() <= log::Level::Warn || metadata.target().ends_with("vulkan::instance")
    }

    fn log(&self, record: &log::Record<'_>) {
        if !self.enabled(record.metadata()) {
            return;
        }
        let text = record.args().to_string();
        // General messages are the loader's remarks, and indented ones continue the message before.
        let is_aside = text.starts_with("GENERAL [") || text.starts_with('\t');
        let is_finding = record.level() <= log::Level::Warn && !is_aside;
        // Without the layers wgpu goes on, and says so only in passing.
        if is_finding || text.contains("unable to find layer") {
            self.0.lock().unwrap_or_else(PoisonError::into_inner).push(text);
        }
    }

    fn flush(&self) {}
}

/// All warnings and errors since the first validated instance.
pub fn messages() -> Vec<String> {
    MESSAGES.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
}

/// A Vulkan instance. With the layers, wgpu turns on synchronization validation too.
pub fn instance(validate: bool) -> wgpu::Instance {
    if validate && log::set_logger(&MESSAGES).is_ok() {
        log::set_max_level(log::LevelFilter::Debug);
    }
    let flags =
        if validate { InstanceFlags::debugging() } else { InstanceFlags::VALIDATION_INDIRECT_CALL };
    let desc = wgpu::InstanceDescriptor::new_without_display_handle();
    wgpu::Instance::new(wgpu::InstanceDescriptor {
        backends: wgpu::Backends::VULKAN,
        flags,
        ..desc
    })
}

/// The instance's first choice.
pub fn adapter(instance: &wgpu::Instance) -> Result<wgpu::Adapter> {
    Ok(at_once(instance.request_adapter(&Default::default()))??)
}

/// The value of one of wgpu's futures, which outside a browser are ready from the start.
pub fn at_once<T>(future: impl Future<Output = T>) -> Result<T> {
    match pin!(future).poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Ready(value) => Ok(value),
        Poll::Pending => Err("wgpu has no answer yet".into()),
    }
}
