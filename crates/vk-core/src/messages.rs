use std::{
    ffi::c_void,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use ash::vk;

/// One fault can repeat every frame, so later messages are only counted.
const KEPT: usize = 64;

/// The warnings in which the layers talk of their own settings, and not of us.
const ABOUT_SETTINGS: [&str; 3] =
    ["VALIDATION-SETTINGS", "WARNING-GPU-Assisted-Validation", "WARNING-Setting-Limit-Adjusted"];

/// The warnings and errors of the validation layers. A clone may outlive the instance, and then
/// also holds the reports of leaked objects.
#[derive(Debug, Clone, Default)]
pub struct Messages(Arc<Mutex<Log>>);

#[derive(Debug, Default)]
struct Log {
    count: u64,
    first: Vec<String>,
}

impl Messages {
    /// How many there have been.
    pub fn count(&self) -> u64 {
        lock(&self.0).count
    }

    /// The texts of the first few.
    pub fn first(&self) -> Vec<String> {
        lock(&self.0).first.clone()
    }

    /// A messenger that feeds this log, which must outlive it.
    pub(crate) fn messenger_info(&self) -> vk::DebugUtilsMessengerCreateInfoEXT<'static> {
        use vk::{
            DebugUtilsMessageSeverityFlagsEXT as Severity, DebugUtilsMessageTypeFlagsEXT as Kind,
        };
        // General messages are the loader's remarks on other drivers, not findings about us.
        vk::DebugUtilsMessengerCreateInfoEXT::default()
            .message_severity(Severity::WARNING | Severity::ERROR)
            .message_type(Kind::VALIDATION | Kind::PERFORMANCE)
            .pfn_user_callback(Some(receive))
            .user_data(Arc::as_ptr(&self.0).cast_mut().cast())
    }
}

fn lock(log: &Mutex<Log>) -> MutexGuard<'_, Log> {
    log.lock().unwrap_or_else(PoisonError::into_inner)
}

unsafe extern "system" fn receive(
    severity: vk::DebugUtilsMessageSeverityFlagsEXT,
    _: vk::DebugUtilsMessageTypeFlagsEXT,
    data: *const vk::DebugUtilsMessengerCallbackDataEXT<'_>,
    log: *mut c_void,
) -> vk::Bool32 {
    // SAFETY: the layer passes valid data, and the instance keeps the log alive.
    let (texts, log) = unsafe {
        let texts = [(*data).message_id_name_as_c_str(), (*data).message_as_c_str()];
        (texts, &*log.cast::<Mutex<Log>>())
    };
    let [id, text] = texts.map(|it| it.unwrap_or_default().to_string_lossy());
    let is_warning = severity == vk::DebugUtilsMessageSeverityFlagsEXT::WARNING;
    if is_warning && ABOUT_SETTINGS.contains(&&*id) {
        tracing::debug!("{text}");
        return vk::FALSE;
    }
    let mut log = lock(log);
    log.count += 1;
    if log.first.len() < KEPT {
        // Only older layers name the rule in the text.
        let text = if text.contains(&*id) { text.into() } else { format!("[{id}] {text}") };
        tracing::warn!("{text}");
        log.first.push(text);
    }
    vk::FALSE
}
