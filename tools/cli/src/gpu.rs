//! The device of one run, and the verdict of the validation layers on it.

use serde_json::{Value, json};
use vk_core::{Adapter, DeviceKind, Instance, InstanceDesc, Messages, Queue};

use crate::{
    args::DeviceArgs,
    failure::{Failure, Result},
    output,
};

/// What results say about the device that they come from.
#[derive(Clone)]
pub struct DeviceSummary {
    pub name: String,
    pub driver: String,
    pub kind: DeviceKind,
    pub can_pack: bool,
}

impl DeviceSummary {
    pub fn of(adapter: &Adapter) -> Self {
        let Adapter { name, driver, kind, features, .. } = adapter.clone();
        Self { name, driver, kind, can_pack: features.draw_indirect_count }
    }

    pub fn json(&self) -> Value {
        json!({"name": self.name, "kind": self.kind.name(), "driver": self.driver, "draw_indirect_count": self.can_pack})
    }

    pub fn line(&self) -> String {
        let caveat = if self.kind == DeviceKind::Cpu {
            "; a software driver, so times are not a GPU's"
        } else {
            ""
        };
        format!("{}, {}{caveat}", self.name, self.driver)
    }
}

pub struct Gpu {
    pub queue: Queue,
    pub summary: DeviceSummary,
    pub messages: Messages,
}

impl Gpu {
    pub fn open(args: &DeviceArgs) -> Result<Self> {
        let instance = Instance::new(&InstanceDesc::default().validate(args.validate))?;
        Self::on(&instance, &instance.adapter(args.device.as_deref())?, &[])
    }

    pub fn on(
        instance: &Instance,
        adapter: &Adapter,
        extensions: &[&std::ffi::CStr],
    ) -> Result<Self> {
        let (queue, summary) = (adapter.open(extensions)?, DeviceSummary::of(adapter));
        if !summary.can_pack {
            output::note(&format!(
                "note: {} lacks drawIndirectCount, so draw lists are not packed",
                summary.name
            ));
        }
        Ok(Self { queue, summary, messages: instance.messages() })
    }

    /// Destroys the device, so that leaks are reported too, and fails on any validation message.
    pub fn close(self) -> Result<()> {
        drop(self.queue);
        self.messages
            .first()
            .iter()
            .for_each(|message| output::note(&format!("validation: {message}")));
        match self.messages.count() {
            0 => Ok(()),
            count => {
                Err(Failure::Check(format!("the validation layers reported {count} messages")))
            }
        }
    }
}
