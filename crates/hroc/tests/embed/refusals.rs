//! What the library cannot work with, it names.

use hroc::{Culler, DeviceError, Error, Features, Hroc, Options};

use crate::{
    engine::{painter::Painter, town},
    harness::{
        checker::with_town,
        device::{adopt, open, validated},
        methods,
        shot::{Eye, Script, Shot, small},
    },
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
    with_town(|checker| {
        let mut culler = checker.hroc();
        checker.check_walk(&mut culler, small());

        let (target, forward) = (checker.target(small()), town::projection(false) * town::walk(0));
        let error =
            checker.frame([Shot::new(&mut culler, Eye::new(&target, forward))]).unwrap_err();
        assert!(matches!(error, Error::BadView(why) if why.contains("direction")), "{error}");
        checker.check_walk(&mut culler, small());
    });
}

#[test]
fn reading_back_needs_an_engine_that_submits() {
    with_town(|checker| {
        let mut culler = Hroc::new(&checker.device, Options::default().readback(true)).unwrap();
        let (target, (slot, chain)) = (checker.target(small()), checker.begin());
        let eye = Eye::walk(&target, 0);
        let mut painter = Painter::new(&target, &checker.town, eye.camera, chain.last());
        // SAFETY: nothing is submitted.
        let culled = unsafe { culler.cull(&checker.world, &eye.frame(slot), &mut painter) };
        assert_eq!(culled, Err(Error::CannotSubmit));
    });
}

#[test]
fn views_and_outputs_that_a_method_cannot_take_are_refused() {
    with_town(|checker| {
        let (mut methods, target) = (methods::waiting(&checker.device), checker.target(small()));
        let [hroc, .., chcpp] = &mut methods[..] else { unreachable!() };
        let (eye, plain) = (Eye::walk(&target, 0), Script::default());
        let mut reason = |shot| match checker.frame([shot]) {
            Err(Error::BadFrame(why)) => why,
            other => panic!("{other:?}"),
        };
        assert!(reason(hroc.shot(&[eye; 7], plain)).contains("six views"));
        assert!(reason(chcpp.shot(&[eye; 2], plain)).contains("one view"));
        let refused = checker.frame([chcpp.shot(&[eye], Script::final_list())]);
        assert!(matches!(refused, Err(Error::BadFrame(why)) if why.contains("outputs")));
    });
}
