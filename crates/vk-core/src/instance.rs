use std::{ffi::CStr, sync::Arc};

use ash::{
    ext::{debug_utils, layer_settings, validation_features},
    khr::portability_enumeration,
    vk,
};

use crate::{Context, Error, Messages, Result, loader, promoted::is_among};

const VALIDATION_LAYER: &CStr = c"VK_LAYER_KHRONOS_validation";
/// Without the second, current layers do not look at what shaders read and write.
const VALIDATION_SETTINGS: [&CStr; 2] = [c"validate_sync", c"syncval_shader_accesses_heuristic"];

/// How to create an [`Instance`].
#[derive(Debug, Clone, Default)]
pub struct InstanceDesc {
    validate: bool,
    extensions: Vec<&'static CStr>,
}

impl InstanceDesc {
    /// Turns on the validation layers, with synchronization validation of commands and of shaders.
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
        let entry = loader::entry()?;
        // SAFETY: the query has no preconditions.
        let offered = unsafe { entry.enumerate_instance_extension_properties(None) }
            .context("listing instance extensions")?;
        let offers = |name| is_among(&offered, name);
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
        let settings = VALIDATION_SETTINGS.map(switched_on);
        let mut settings = vk::LayerSettingsCreateInfoEXT::default().settings(&settings);
        let mut early_messenger = messages.messenger_info();
        if desc.validate {
            info = info.enabled_layer_names(&layers).push_next(&mut early_messenger);
            // SAFETY: the query has no preconditions. A missing layer is reported below.
            let of_layer =
                unsafe { entry.enumerate_instance_extension_properties(Some(VALIDATION_LAYER)) };
            if is_among(&of_layer.unwrap_or_default(), layer_settings::NAME) {
                extensions.push(layer_settings::NAME);
                info = info.push_next(&mut settings);
            } else {
                extensions.push(validation_features::NAME);
                info = info.push_next(&mut checks);
            }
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

fn switched_on(name: &'static CStr) -> vk::LayerSettingEXT<'static> {
    static ON: vk::Bool32 = vk::TRUE;
    let setting = vk::LayerSettingEXT::default().layer_name(VALIDATION_LAYER).setting_name(name);
    // `ash`'s own setter counts bytes, where Vulkan counts values.
    let (ty, p_values) = (vk::LayerSettingTypeEXT::BOOL32, (&raw const ON).cast());
    vk::LayerSettingEXT { ty, value_count: 1, p_values, ..setting }
}
