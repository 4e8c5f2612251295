//! Every method, side by side in the same frames.

use hroc::{
    Culler, Device, Feedback, Filter, FrustumCuller, Hroc, Ioc, IocOptions, NoCuller, Options, Roc,
    Tuning,
};

use super::{
    checker::{Checker, FEW_HOUSES},
    shot::{Eye, Script, Shot},
    take::Take,
};

/// What a method leaves out.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Culls {
    Nothing,
    Outside,
    Hidden,
}

pub struct Method {
    pub name: &'static str,
    pub culler: Box<dyn Culler>,
    pub culls: Culls,
}

fn method(name: &'static str, culler: hroc::Result<impl Culler + 'static>) -> Method {
    Method { name, culler: Box::new(culler.unwrap()), culls: Culls::Hidden }
}

/// The methods that have steps.
pub fn stepped(device: &Device) -> Vec<Method> {
    let hroc = |filter, tuning| Hroc::new(device, Options::default().filter(filter).tuning(tuning));
    vec![
        method("hroc, bounds, gpu", hroc(Filter::Bounds, Tuning::Gpu)),
        method("hroc, bounds, software", hroc(Filter::Bounds, Tuning::Software)),
        method("hroc, items, gpu", hroc(Filter::Items, Tuning::Gpu)),
        method("hroc, items, software", hroc(Filter::Items, Tuning::Software)),
        method("hroc, early z, gpu", hroc(Filter::EarlyZ, Tuning::Gpu)),
        method("hroc, early z, software", hroc(Filter::EarlyZ, Tuning::Software)),
        method("roc", Roc::new(device)),
        method("hiz", hiz::Hiz::new(device, hiz::Options::default())),
        method("woc", hiz::Woc::new(device, hiz::Options::default().tuning(Tuning::Gpu))),
        Method { culls: Culls::Outside, ..method("frustum", FrustumCuller::new(device)) },
        Method { culls: Culls::Nothing, ..method("none", NoCuller::new(device)) },
    ]
}

/// A method of each kind that waits for the device.
pub fn waiting(device: &Device) -> Vec<Method> {
    vec![
        method("hroc, read back", Hroc::new(device, Options::default().readback(true))),
        method("ioc", Ioc::new(device, IocOptions::default())),
        method("chcpp", chcpp::Chcpp::new(device, chcpp::Options::default())),
    ]
}

pub fn all(device: &Device) -> Vec<Method> {
    stepped(device).into_iter().chain(waiting(device)).collect()
}

impl Method {
    pub fn shot<'a>(&'a mut self, eyes: &[Eye<'a>], script: Script) -> Shot<'a> {
        Shot { name: self.name, culler: &mut *self.culler, eyes: eyes.to_vec(), script }
    }

    /// Checks a number of houses that the method drew or listed on the walk, through so many eyes.
    pub fn check_count(&self, case: &str, count: u64, eyes: u64) {
        let expected = match self.culls {
            Culls::Nothing => 1000..1025,
            Culls::Outside => 3 * FEW_HOUSES..1000,
            // Flags also name the houses that later ones covered, and the town is listed from the back.
            Culls::Hidden if self.culler.feedback() == Feedback::Flags => 10..5 * FEW_HOUSES / 2,
            Culls::Hidden => 10..FEW_HOUSES + FEW_HOUSES / 2 * eyes,
        };
        assert!(expected.contains(&count), "{case}: {} has {count} houses", self.name);
    }
}

impl Checker {
    /// One frame, with the same shot for each method.
    pub fn frame_of_all(&mut self, methods: &mut [Method], eyes: &[Eye<'_>], script: Script) {
        self.frame(methods.iter_mut().map(|method| method.shot(eyes, script))).unwrap();
    }

    /// Walks a few frames, checks that they are right and that the hidden houses were culled, and
    /// returns each method's last take.
    pub fn walk_with_all<'a>(
        &mut self,
        methods: &mut [Method],
        script: Script,
        eyes: impl Fn(usize) -> Vec<Eye<'a>>,
    ) -> Vec<Take> {
        for frame in [6, 8, 9] {
            self.frame_of_all(methods, &eyes(frame), script);
        }
        let case = format!("{script:?}, {:?}", eyes(0)[0].target.settings);
        let mut takes = self.finish(&case);
        let takes = takes.split_off(takes.len() - methods.len());
        for (method, take) in methods.iter().zip(&takes) {
            let eyes = take.pictures.len() as u64;
            method.check_count(&case, self.stats(&*method.culler).drawn_objects, eyes);
            if take.final_ids.is_some() {
                let listed = take.final_set();
                method.check_count(&case, listed.len() as u64, eyes);
                if method.culler.feedback() == Feedback::Items {
                    assert_eq!(listed, take.shown(), "{case}: {}", method.name);
                }
            }
        }
        takes
    }
}
