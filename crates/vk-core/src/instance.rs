use std::{
    ffi::CStr,
    sync::{Arc, OnceLock},
};

use ash::{ext::debug_utils, khr::portability_enumeration, vk};

use crate::{Context, Error, Messages, Result};

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";

/// How to create an [`Instance`].
#[derive(Debug, Clone, Default)]
pub struct InstanceDesc {
    validate: bool,
    extensions: Vec<&'static CStr>,
}

impl InstanceDesc {
    /// Turns on the validation layers, with synchronization validation.
    pub fn validate(self, validate: bool) -> Self {
        Self { validate, ..self }
    }

    /// Adds extensions, such as those that a window needs.
    pub fn extensions(mut self, names: impl IntoIterator<Item = &'static CStr>) -> Self {
        self.extensions.extend(names);
        self
    }
}

/// A Vulkan 1.3 instance. It is destroyed after its last clone and its last device.
#[derive(Clone)]
pub struct Instance(Arc<Shared>);

struct Shared {
    entry: &'static ash::Entry,
    raw: ash::Instance,
    messenger: Option<vk::DebugUtilsMessengerEXT>,
    messages: Messages,
    debug_utils: bool,
}

impl Instance {
    /// Loads Vulkan and creates the instance.
    pub fn new(desc: &InstanceDesc) -> Result<Self> {
        let entry = entry()?;
        // SAFETY: the query has no preconditions.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }
            .context("listing instance extensions")?;
        let offers = |name| offered.iter().any(|it| it.extension_name_as_c_str() == Ok(name));
        let debug_utils = desc.validate || offers(debug_utils::NAME);

        let mut extensions = desc.extensions.clone();
        extensions.extend(debug_utils.then_some(debug_utils::NAME));
        let application = vk::ApplicationInfo::default()
            .application_name(c"hroc")
            .api_version(vk::API_VERSION_1_3);
        let mut info = vk::InstanceCreateInfo::default().application_info(&application);
        if offers(portability_enumeration::NAME) {
            extensions.push(portability_enumeration::NAME);
            info.flags |= vk::InstanceCreateFlags::ENUMERATE_PORTABILITY_KHR;
        }

        let messages = Messages::default();
        let layers = [VALIDATION_LAYER.as_ptr()];
        let checks = [vk::ValidationFeatureEnableEXT::SYNCHRONIZATION_VALIDATION];
        let mut checks = vk::ValidationFeaturesEXT::default().enabled_validation_features(&checks);
        let mut early_messenger = messages.messenger_info();
        if desc.validate {
            extensions.push(ash::ext::validation_features::NAME);
            info = info
                .enabled_layer_names(&layers)
                .push_next(&mut checks)
                .push_next(&mut early_messenger);
        }
        let names: Vec<_> = extensions.iter().map(|name| name.as_ptr()).collect();
        // SAFETY: everything that `info` points to lives until the call returns.
        let raw =
            match unsafe { entry.create_instance(&info.enabled_extension_names(&names), None) } {
                Err(vk::Result::ERROR_LAYER_NOT_PRESENT) => Err(Error::NoValidationLayer),
                Err(vk::Result::ERROR_INCOMPATIBLE_DRIVER) => Err(Error::NoDriver),
                other => other.context("creating the Vulkan instance"),
            }?;

        let mut shared = Shared { entry, raw, messenger: None, messages, debug_utils };
        if desc.validate {
            let utils = debug_utils::Instance::new(entry, &shared.raw);
            let info = shared.messages.messenger_info();
            // SAFETY: the extension is enabled, and `Shared` drops the messenger before its log.
            let messenger = unsafe { utils.create_debug_utils_messenger(&info, None) };
            shared.messenger = Some(messenger.context("the validation messenger")?);
        }
        Ok(Self(Arc::new(shared)))
    }

    /// The loader.
    pub fn entry(&self) -> &ash::Entry {
        self.0.entry
    }

    /// The `ash` instance.
    pub fn raw(&self) -> &ash::Instance {
        &self.0.raw
    }

    /// What the validation layers have reported.
    pub fn messages(&self) -> Messages {
        self.0.messages.clone()
    }

    pub(crate) fn has_debug_utils(&self) -> bool {
        self.0.debug_utils
    }
}

impl Drop for Shared {
    fn drop(&mut self) {
        // SAFETY: every device holds the instance, so none is left.
        unsafe {
            if let Some(messenger) = self.messenger {
                debug_utils::Instance::new(self.entry, &self.raw)
                    .destroy_debug_utils_messenger(messenger, None);
            }
            self.raw.destroy_instance(None);
        }
    }
}

/// The loader stays for the life of the process: drivers do not all survive being unloaded.
fn entry() -> Result<&'static ash::Entry> {
    static ENTRY: OnceLock<Result<ash::Entry>> = OnceLock::new();
    // SAFETY: this loads the system's Vulkan library, and it is never unloaded.
    let load = || unsafe { ash::Entry::load() }.map_err(|error| Error::NoLoader(error.to_string()));
    ENTRY.get_or_init(load).as_ref().map_err(Error::clone)
}
