use glam::Affine3A;

use super::{Animation, district, drift::Drift};
use crate::Scene;

/// What happens to one instance.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Change {
    /// It moves here.
    Place(Affine3A),
    /// It leaves the scene.
    Remove,
    /// It comes back, at rest. The last to leave is the first to come back.
    Insert,
}

/// Takes a scene from any moment of an animation to any other, starting at rest.
pub struct Player<'a> {
    scene: &'a Scene,
    now: (Animation, f64),
    /// Made when first needed.
    drift: Option<Drift>,
    district: Option<Vec<u32>>,
    absent: usize,
}

impl<'a> Player<'a> {
    /// A player of this scene.
    pub fn new(scene: &'a Scene) -> Self {
        Self { scene, now: (Animation::Rest, 0.0), drift: None, district: None, absent: 0 }
    }

    /// Calls `change` for the instances that differ at `time` seconds from the last call. What an
    /// earlier animation changed goes back to rest.
    pub fn play(&mut self, animation: Animation, time: f64, change: &mut dyn FnMut(u32, Change)) {
        let before = std::mem::replace(&mut self.now, (animation, time));
        if before == self.now {
            return;
        }
        if before.0 != animation {
            self.undo(before, change);
        }
        let scene = self.scene;
        match animation {
            Animation::Rest => {}
            Animation::Own => own_motion(scene, time, |id, to| change(id, Change::Place(to))),
            Animation::Drift => {
                let offset = self.drift.get_or_insert_with(|| Drift::new(scene)).offsets(time);
                let mut place = |id, mut to: Affine3A| {
                    to.translation += offset(id);
                    change(id, Change::Place(to));
                };
                let mut is_placed = vec![false; scene.instances().len()];
                own_motion(scene, time, |id, to| {
                    is_placed[id as usize] = true;
                    place(id, to);
                });
                let others = (0..).zip(scene.instances()).filter(|it| !is_placed[it.0 as usize]);
                others.for_each(|(id, instance)| place(id, instance.transform));
            }
            Animation::Stream => self.stream(time, change),
        }
    }

    fn undo(&mut self, (animation, time): (Animation, f64), change: &mut dyn FnMut(u32, Change)) {
        let instances = self.scene.instances();
        let mut rest = |id: u32| change(id, Change::Place(instances[id as usize].transform));
        match animation {
            Animation::Rest => {}
            Animation::Own => own_motion(self.scene, time, |id, _| rest(id)),
            Animation::Drift => (0..instances.len() as u32).for_each(rest),
            Animation::Stream => self.stream(0.0, change),
        }
    }

    fn stream(&mut self, time: f64, change: &mut dyn FnMut(u32, Change)) {
        let objects = self.district.get_or_insert_with(|| district::district(self.scene));
        let absent = district::absent(objects, time);
        let before = std::mem::replace(&mut self.absent, absent);
        (before..absent).for_each(|place| change(objects[place], Change::Remove));
        (absent..before).rev().for_each(|place| change(objects[place], Change::Insert));
    }
}

fn own_motion(scene: &Scene, time: f64, mut place: impl FnMut(u32, Affine3A)) {
    if let Some(motion) = scene.motion() {
        motion.pose(time, &mut place);
    }
}
