//! What the library cannot work with, it names.

use hroc::{DeviceError, Error, Features, Hroc, Options};

use crate::{
    example::embed::town,
    rig::{Shot, adopt, open, small, validated, with_town},
};

#[test]
fn a_missing_feature_is_refused_by_name() {
    type Switch = fn(&mut Features) -> &mut bool;
    let required: [(&str, Switch); 5] = [
        ("dynamicRendering", |it| &mut it.dynamic_rendering),
        ("synchronization2", |it| &mut it.synchronization2),
        ("multiDrawIndirect", |it| &mut it.multi_draw_indirect),
        ("drawIndirectFirstInstance", |it| &mut it.draw_indirect_first_instance),
        ("fragmentStoresAndAtomics", |it| &mut it.fragment_stores_and_atomics),
    ];
    validated(|adapter| {
        let (gpu, features) = open(adapter, |features| *features = Features::REQUIRED);
        for (name, switch) in required {
            let mut fewer = features;
            *switch(&mut fewer) = false;
            let error = adopt(&gpu, fewer).err().unwrap();
            assert!(matches!(&error, DeviceError::Unsupported { missing, .. } if missing == name));
            assert!(error.to_string().ends_with(&format!(" lacks {name}")));
        }
        assert!(adopt(&gpu, features).is_ok());
    });
}

#[test]
fn bad_frames_are_refused_and_the_culler_recovers() {
    with_town(|rig| {
        let mut culler = rig.hroc();
        rig.check_walk(&mut culler, small());

        let (target, forward) = (rig.target(small()), town::projection(false) * town::walk(0));
        let error = rig.frame([Shot::new(&mut culler, &target, forward)]).unwrap_err();
        assert!(matches!(error, Error::BadView(why) if why.contains("direction")), "{error}");
        rig.check_walk(&mut culler, small());
    });
}

#[test]
fn reading_back_needs_an_engine_that_submits() {
    with_town(|rig| {
        let mut culler = Hroc::new(&rig.device, Options::default().readback(true)).unwrap();
        let target = rig.target(small());
        assert_eq!(rig.frame([Shot::walk(&mut culler, &target, 0)]), Err(Error::CannotSubmit));
    });
}
