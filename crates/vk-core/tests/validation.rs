//! Proof that the guards of all other tests can fail, and the errors of a device that is not there.

use ash::vk;
use vk_core::{Buffer, Error, Instance, InstanceDesc, Queue, Recorder, Use, testing};

fn fill_then_copy(queue: &Queue, barrier: bool) {
    let source = Buffer::storage::<u32>(queue.device(), "source", 4).unwrap();
    let target = Buffer::readback::<u32>(queue.device(), "target", 4).unwrap();
    let record = |recorder: Recorder<'_>| {
        recorder.fill(&source, 7);
        if barrier {
            recorder.barrier(&[Use::CopyTo], &[Use::CopyFrom]);
        }
        recorder.copy(&source, &target);
        Ok::<_, Error>(())
    };
    // SAFETY: both buffers outlive the call.
    unsafe { queue.run(record) }.unwrap();
    assert!(!barrier || target.mapped::<u32>() == [7; 4]);
}

#[test]
fn a_missing_barrier_is_caught() {
    testing::validated(|queue| fill_then_copy(queue, true));
    let messages = testing::messages_of(|_| {}, |queue| fill_then_copy(queue, false));
    assert!(messages.iter().any(|message| message.contains("SYNC-HAZARD-READ")), "{messages:?}");
}

#[test]
fn a_leaked_vulkan_object_is_caught() {
    let leak = |queue: &Queue| {
        // SAFETY: creating a fence has no preconditions.
        unsafe { queue.device().raw().create_fence(&vk::FenceCreateInfo::default(), None) }
            .unwrap();
    };
    let messages = testing::messages_of(|_| {}, leak);
    assert!(
        messages.iter().any(|message| message.contains("has not been destroyed")),
        "{messages:?}"
    );
}

#[test]
fn a_missing_feature_extension_or_device_is_named() {
    let instance = Instance::new(&InstanceDesc::default()).unwrap();
    let mut adapter = instance.adapter(None).unwrap();
    let refusal = |opened: Result<Queue, Error>| opened.err().unwrap().to_string();
    assert!(refusal(adapter.open(&[c"VK_EXT_nothing"])).ends_with("lacks VK_EXT_nothing"));
    adapter.features.fragment_stores_and_atomics = false;
    assert!(refusal(adapter.open(&[])).ends_with("lacks fragmentStoresAndAtomics"));
    assert!(matches!(instance.adapter(Some("99")), Err(Error::NoSuchDevice { .. })));
}

#[test]
fn a_buffer_past_the_device_limit_is_refused_before_it_is_allocated() {
    testing::validated(|queue| {
        let refused = Buffer::storage::<u32>(queue.device(), "flags", 1 << 31);
        assert!(matches!(refused, Err(Error::OverLimit { needed: 0x2_0000_0000, .. })));
    });
}
