//! Lists that last, and visibility as data.

use std::collections::BTreeSet;

use ash::vk;
use hroc::{ObjectId, Outputs, Phase};

use crate::{
    engine::{frames::Frames, target::Settings},
    harness::{
        checker::{Checker, with_multisampled_town, with_town},
        methods::{self, Method},
        shot::{Again, Around, Eye, Script, with_items},
        take::{IdsCopy, Take},
    },
};

/// Spreads the houses over buckets, so that lists have several batches and no id is its slot.
fn use_buckets(checker: &mut Checker) {
    for id in 0..1024 {
        checker.world.set_bucket(ObjectId(id), id % 3).unwrap();
    }
}

#[test]
fn all_lists_can_be_drawn_again_after_the_frame() {
    with_town(|checker| {
        use_buckets(checker);
        let (mut methods, target) = (methods::all(&checker.device), checker.target(with_items()));
        let script = Script { again: Again::Lists, ..Script::default() };
        let takes =
            checker.walk_with_all(&mut methods, script, |frame| vec![Eye::walk(&target, frame)]);
        assert!(takes[0].lists.len() > 1);
    });
}

fn every_output(per_workgroup: u32) -> Script {
    let outputs = Outputs::default().ids(per_workgroup).final_list(true);
    Script { outputs: outputs.device_bits(true).host_bits(true), ..Script::final_list() }
}

fn checked_ids(copy: &IdsCopy, per_workgroup: u32) -> &[u32] {
    let (ids, count) = (copy.ids(), copy.ids().len() as u32);
    assert_eq!(copy.dispatch.read(), [count.div_ceil(per_workgroup), 1, 1]);
    assert_eq!(copy.whole.read()[..4 + ids.len()], [copy.dispatch.read(), &[count], ids].concat());
    ids
}

fn device_bits(take: &Take) -> BTreeSet<u32> {
    let words = take.bits.as_ref().expect(take.name).read();
    (0..32 * words.len() as u32)
        .filter(|id| words[*id as usize / 32] >> (id % 32) & 1 == 1)
        .collect()
}

#[test]
fn ids_and_bits_name_what_is_drawn_and_what_shows() {
    with_town(|checker| {
        use_buckets(checker);
        let (mut methods, target) =
            (methods::stepped(&checker.device), checker.target(with_items()));
        for per_workgroup in [1, 48] {
            let script = every_output(per_workgroup);
            let takes = checker
                .walk_with_all(&mut methods, script, |frame| vec![Eye::walk(&target, frame)]);
            for (Method { name, culler, .. }, take) in methods.iter().zip(takes) {
                assert_eq!(take.listed_ids.len(), take.lists.len(), "{name}");
                let listed: Vec<u32> = take
                    .listed_ids
                    .iter()
                    .flat_map(|it| checked_ids(it, per_workgroup))
                    .copied()
                    .collect();
                let drawn = BTreeSet::from_iter(listed.iter().copied());
                assert_eq!(drawn.len(), listed.len(), "{name} lists an object twice");
                assert_eq!(drawn.len() as u64, checker.stats(&**culler).drawn_objects, "{name}");

                let visible = take.final_set();
                assert_eq!(
                    checked_ids(take.final_ids.as_ref().unwrap(), per_workgroup).len(),
                    visible.len(),
                    "{name}"
                );
                assert!(take.shown().is_subset(&visible) && visible.is_subset(&drawn), "{name}");
                assert_eq!(device_bits(&take), visible, "{name}");
                assert_eq!(culler.visible().list.unwrap().phase(), Phase::Visible);
            }
        }
    });
}

#[test]
fn each_slot_has_its_own_frames_bits_on_the_host() {
    with_town(|checker| {
        use_buckets(checker);
        let (mut methods, target) =
            (methods::stepped(&checker.device), checker.target(with_items()));
        let outputs = Outputs::default().host_bits(true).device_bits(true);
        let (mut on_host, frames) = (Vec::new(), 4);
        for number in 0..frames + Frames::IN_FLIGHT {
            // This waits for one slot only, while the other is in flight.
            let slot = checker.frames.begin().unwrap().0;
            let found = methods.iter().map(|method| method.culler.visibility(slot));
            if number < Frames::IN_FLIGHT {
                assert_eq!(found.flatten().count(), 0);
            } else {
                on_host.extend(found.map(Option::unwrap));
            }
            let outputs = if number < frames { outputs } else { Outputs::default() };
            let script = Script { outputs, ..Script::default() };
            checker.frame_of_all(&mut methods, &[Eye::walk(&target, 2 * number)], script);
        }
        let takes = checker.finish("host bits");
        for ((visibility, take), method) in on_host.iter().zip(&takes).zip(methods.iter().cycle()) {
            let ids: BTreeSet<u32> = visibility.iter().map(|id| id.0).collect();
            assert_eq!(ids, device_bits(take), "{}", method.name);
            assert!(take.shown().is_subset(&ids), "{}", method.name);
            assert!((0..2000).all(|id| visibility.contains(ObjectId(id)) == ids.contains(&id)));
            method.check_count("host bits", ids.len() as u64, 1);
        }
        assert_ne!(on_host[0], on_host[methods.len()]);
        // The last frames asked for nothing.
        for Method { name, culler, .. } in &methods {
            assert!(culler.visibility(0).is_none() && culler.visible().bits.is_none(), "{name}");
        }
    });
}

#[test]
fn the_final_list_drops_an_occluder_that_has_become_hidden() {
    with_town(|checker| {
        let (mut methods, target) =
            (methods::stepped(&checker.device), checker.target(with_items()));
        methods.retain(|method| method.culls == methods::Culls::Hidden);
        // Without the first row of houses, the second shows.
        for hidden in [true, true, false] {
            (992..1024).for_each(|id| checker.world.set_hidden(ObjectId(id), hidden).unwrap());
            checker.frame_of_all(&mut methods, &[Eye::walk(&target, 9)], Script::final_list());
        }
        let takes = checker.wait().split_off(2 * methods.len());
        for (Method { name, culler, .. }, take) in methods.iter().zip(takes) {
            assert_eq!(take.wrong_samples(), 0, "{name}");
            let (visible, drawn) =
                (take.final_set().len() as u64, checker.stats(&**culler).drawn_objects);
            // Flags tell only who passed when it was drawn.
            assert!(
                visible < drawn || culler.feedback() == hroc::Feedback::Flags,
                "{name}: {visible} of {drawn}"
            );
        }
    });
}

#[test]
fn a_plain_frame_takes_no_more_dispatches_or_barriers_after_frames_that_use_everything() {
    with_multisampled_town(|checker| {
        let (mut methods, plain) =
            (methods::stepped(&checker.device), checker.target(with_items()));
        let counts = |checker: &mut Checker, methods: &mut [Method]| -> Vec<_> {
            checker.walk_with_all(methods, Script::default(), |_| vec![Eye::walk(&plain, 9)]);
            let counts = |Method { name, culler, .. }: &Method| {
                let stats = checker.stats(&**culler);
                (*name, ["dispatches", "barriers"].map(|it| stats.counter(it).unwrap()))
            };
            methods.iter().map(counts).collect()
        };
        let before = counts(checker, &mut methods);

        let samples = vk::SampleCountFlags::TYPE_4;
        let wide = checker.target(Settings { size: [330, 95], samples, ..with_items() });
        let script = Script { by_steps: true, around: Around::Depth(0.5), ..every_output(32) };
        checker.walk_with_all(&mut methods, script, |frame| {
            let eye = |x, side| Eye {
                offset: [x, 3],
                size: [161, 91],
                ..Eye::beside_walk(&wide, frame, side)
            };
            vec![eye(1, -1.5), eye(165, 1.5)]
        });
        assert_eq!(counts(checker, &mut methods), before);
    });
}
