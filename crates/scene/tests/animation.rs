//! What a player does to a scene.

use glam::Affine3A;
use scene::{Animation, Change, Generator, Player, Scene, SceneBuilder};

const MOMENTS: [(Animation, f64); 8] = [
    (Animation::Stream, 4.0),
    (Animation::Stream, 8.5),
    (Animation::Drift, 8.5),
    (Animation::Own, 2.0),
    (Animation::Stream, -3.0),
    (Animation::Rest, 1.0),
    (Animation::Drift, 1e9),
    (Animation::Rest, 0.0),
];

fn city() -> Scene {
    Generator::City.generate(1, 0.02, &|_, _| {}).unwrap()
}

/// Where each instance is after playing these moments, if it is there.
fn after(scene: &Scene, moments: &[(Animation, f64)]) -> Vec<Option<Affine3A>> {
    let at_rest: Vec<_> = scene.instances().iter().map(|it| Some(it.transform)).collect();
    let (mut places, mut removed, mut player) = (at_rest.clone(), Vec::new(), Player::new(scene));
    for &(animation, time) in moments {
        player.play(animation, time, &mut |id, change| {
            let place = &mut places[id as usize];
            assert_eq!(place.is_none(), change == Change::Insert);
            *place = match change {
                Change::Place(to) => Some(to),
                Change::Remove => {
                    removed.push(id);
                    None
                }
                Change::Insert => {
                    assert_eq!(removed.pop(), Some(id));
                    at_rest[id as usize]
                }
            };
        });
    }
    places
}

#[test]
fn a_moment_is_the_same_whatever_came_before_it() {
    for scene in [city(), SceneBuilder::default().finish()] {
        for last in 0..MOMENTS.len() {
            assert!(after(&scene, &MOMENTS[..=last]) == after(&scene, &MOMENTS[last..=last]));
        }
    }
}

#[test]
fn a_twentieth_of_the_objects_streams_out_and_in() {
    let scene = city();
    let absent =
        |time| after(&scene, &[(Animation::Stream, time)]).iter().filter(|it| it.is_none()).count();
    assert_eq!([0.0, 1.0, 5.0, 7.5, 10.0, 15.0].map(absent), [0, 20, 100, 50, 0, 100]);
}

#[test]
fn every_object_drifts_a_little_in_every_frame() {
    let scene = city();
    assert!(after(&scene, &[(Animation::Drift, 0.0)]) == after(&scene, &[]));
    for time in [0.0, 2.0, 7.3] {
        let [now, next] =
            [time, time + 1.0 / 60.0].map(|it| after(&scene, &[(Animation::Drift, it)]));
        for (now, next) in now.into_iter().zip(next) {
            let step = now.unwrap().translation.distance(next.unwrap().translation);
            assert!(step > 0.0 && step < 0.4, "{step}");
        }
    }
}
