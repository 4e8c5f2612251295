use glam::Vec3;

use super::*;

fn cube(x: f32) -> Object {
    let bounds = Aabb::new(Vec3::new(x, 0.0, 0.0), Vec3::new(x + 1.0, 1.0, 1.0));
    Object::new(bounds, Default::default())
}

fn settle(state: &mut State) {
    state.settle().unwrap();
    state.forget_changes();
}

fn row(count: u16, limit: usize) -> State {
    let mut state = State::new(limit, 2 * limit as u32, 1);
    (0..count).for_each(|x| _ = state.insert(cube(x.into())).unwrap());
    settle(&mut state);
    state
}

#[test]
fn an_object_that_changes_often_in_a_frame_is_sent_once() {
    let mut state = row(100, 1000);
    for (id, x) in [(7, 500.0), (8, 8.0), (9, 1.0), (7, 200.0)] {
        state.move_to(ObjectId(id), cube(x).bounds, None).unwrap();
    }
    state.change(ObjectId(9), |entry| entry.object.draw.index_count = 3).unwrap();
    state.move_to(ObjectId(9), cube(2.0).bounds, None).unwrap();
    let moves: Vec<_> = state.changes.moves.iter().map(|it| (it.slot, it.low[0])).collect();
    assert_eq!((moves, state.changes.slots), (vec![(7, 200.0), (NO_OBJECT, 1.0)], vec![9]));
}

#[test]
fn buckets_grow_in_few_batches_and_nothing_is_built_or_numbered_anew() {
    let mut state = row(1, 100_000);
    let ids = (state.layout.id, state.forest.build_id());
    let mut slots = Vec::new();
    for x in 0..30_000_u16 {
        let id = state.insert(cube(x.into()).bucket((x % 3).into()).occludes(x % 3 > 0)).unwrap();
        slots.push((id, state.slot_of(id)));
        if x % 100 == 99 {
            settle(&mut state);
        }
    }
    assert_eq!((state.layout.id, state.forest.build_id()), ids);
    let batches = &state.layout.batches;
    assert!(batches.len() <= 20 && batches.is_sorted_by_key(|it| (!it.occludes, it.bucket)));
    for (id, slot) in slots {
        let (object, batch) =
            (state.entry(id).unwrap().object, &batches[state.layout.batch_of(slot.unwrap())]);
        assert_eq!(state.slot_of(id), slot);
        assert_eq!((batch.bucket, batch.occludes), (object.bucket, object.occludes));
    }
}

#[test]
fn buckets_that_come_and_go_share_their_slots() {
    let mut state = row(10, 100_000);
    for bucket in 1..200 {
        let ids: Vec<_> = (0..300).map(|_| state.insert(cube(0.0).bucket(bucket))).collect();
        settle(&mut state);
        ids.into_iter().for_each(|id| state.remove(id.unwrap()).unwrap());
    }
    assert!(state.layout.objects.len() < 1000 && state.layout.batches.len() == 2);
}

#[test]
fn at_the_limit_spare_slots_are_given_up() {
    let mut state = row(1, 96);
    for bucket in [1, 2] {
        state.insert(cube(0.0).bucket(bucket)).unwrap();
        settle(&mut state);
    }
    let extra = state.insert(cube(0.0).bucket(3)).unwrap();
    assert_eq!(state.settle(), Err(Error::TooManyObjects { count: 128, limit: 96 }));
    state.remove(extra).unwrap();
    settle(&mut state);
    assert_eq!([0, 1, 2].map(|id| state.slot_of(ObjectId(id)).unwrap()), [0, 32, 64]);
}

#[test]
fn bad_input_is_refused_and_changes_nothing() {
    let mut state = State::new(32, 64, 1);
    for x in [f32::NAN, f32::INFINITY, 1e20] {
        assert_eq!(state.insert(cube(x)), Err(Error::BadBounds(0)));
    }
    assert_eq!(state.remove(ObjectId(0)), Err(Error::NoSuchObject(0)));
    (0..32).for_each(|id| assert_eq!(state.insert(cube(0.0)), Ok(ObjectId(id))));
    assert_eq!(state.insert(cube(0.0)), Err(Error::TooManyObjects { count: 33, limit: 32 }));
    state.remove(ObjectId(5)).unwrap();
    assert_eq!(state.insert(cube(0.0)), Ok(ObjectId(5)));
}

#[test]
fn detail_first_orders_opaque_objects_by_the_size_of_their_triangles() {
    let slots = |detail_first| {
        let mut state = State::new(1000, 2000, 1);
        state.detail_first = detail_first;
        for (index_count, occludes) in [(36, true), (3600, true), (36, false), (3600, false)] {
            let mut object = cube(0.0).occludes(occludes);
            object.draw.index_count = index_count;
            state.insert(object).unwrap();
        }
        settle(&mut state);
        [0, 1, 2, 3].map(|id| state.slot_of(ObjectId(id)).unwrap())
    };
    assert_eq!([slots(false), slots(true)], [[0, 1, 32, 33], [1, 0, 32, 33]]);
}
