use delay_stream::Error;

use super::*;

#[test]
fn an_empty_scene_and_one_with_nothing_hidden_save_zero() {
    let wall = strip(-1.0, 1.0, 0.5);
    let no_triangles = Object::new::<Vec3>(Aabb::EMPTY, Affine3A::IDENTITY, &[], &[]);
    let streams = [
        (Stream::new(Mat4::IDENTITY, [8, 8], []).unwrap(), 0),
        (Stream::new(Mat4::IDENTITY, [8, 8], [no_triangles]).unwrap(), 0),
        (Stream::new(Mat4::ZERO, [8, 8], [object(Affine3A::IDENTITY, &wall, QUAD)]).unwrap(), 0),
        (in_order([8, 8], &wall, &[0, 0, 0, 0, 1, 1]), 0),
        (in_order([1, 1], &wall, QUAD), 1),
    ];
    for (stream, drawn) in streams {
        assert_eq!(stream.counts().depth_complexity(), drawn as f64);
        for buffer in buffers(&[1, usize::MAX]) {
            let outcome = stream.simulate(buffer);
            assert_eq!((outcome.drawn_polygons, outcome.drawn_pixels), (drawn, drawn));
            assert_eq!((outcome.polygons_saved, outcome.hidden_pixels_saved), (0.0, 0.0));
            assert_eq!(&stream.image_through(buffer), stream.image());
        }
    }
}

#[test]
fn extreme_numbers_neither_panic_nor_change_the_image() {
    let values = [f32::MAX, -f32::MAX, 1e-40, 0.0, -1.0, 0.5, -1e15];
    let value = |index: usize| values[index * index / 3 % 11 % values.len()];
    let vertices: Vec<_> =
        (0..900).map(|i| Vec3::new(value(i), value(i / 2), value(i / 5))).collect();
    let indices: Vec<_> = (0..2700).map(|i| i * 271 % 899).collect();
    let bounds = Aabb::new(Vec3::MIN, Vec3::MAX);
    let object = Object::new(bounds, Affine3A::IDENTITY, &vertices, &indices).double_sided(true);
    let perspective = random_scenes::perspective(None);
    for view in [Mat4::IDENTITY, perspective, perspective * 1e30, perspective * 1e-30] {
        let stream = Stream::new(view, [33, 17], [object]).unwrap();
        for buffer in buffers(&[3]) {
            assert_eq!(&stream.image_through(buffer), stream.image());
        }
    }
}

#[test]
fn sizes_and_views_out_of_range_are_refused() {
    assert_eq!(Buffer::new(Strategy::Mark, 0), Err(Error::EmptyBuffer));
    for [width, height] in [[0, 8], [8, 0], [8193, 8192], [u32::MAX; 2]] {
        let error = Stream::new(Mat4::IDENTITY, [width, height], []).unwrap_err();
        assert_eq!(error, Error::BadSize(width, height));
    }
    assert_eq!(Stream::new(Mat4::NAN, [8, 8], []).unwrap_err(), Error::BadView);

    let (wall, indices) = (strip(-1.0, 1.0, 0.5), vec![0; 3 << 16]);
    let objects = std::iter::repeat_n(object(Affine3A::IDENTITY, &wall, &indices), 1 << 16);
    let error = Stream::new(Mat4::IDENTITY, [8, 8], objects).unwrap_err();
    assert_eq!(error, Error::TooManyTriangles(1 << 32));
}

#[test]
fn a_bad_object_is_named_with_its_fault() {
    let wall = strip(-1.0, 1.0, 0.5);
    let (bounds, rest) = (Aabb::around(wall), Affine3A::IDENTITY);
    let cases = [
        (Object::new(bounds, rest, &wall, &[0, 1]), "multiple of three"),
        (Object::new(bounds, rest, &wall, &[0, 1, 4]), "last vertex"),
        (Object::new(bounds, rest, &[Vec3::NAN; 4], QUAD), "position"),
        (Object::new(bounds, Affine3A::NAN, &wall, QUAD), "transform"),
        (Object::new(Aabb::EMPTY, rest, &wall, QUAD), "box"),
    ];
    for (bad, fault) in cases {
        let objects = [object(rest, &wall, QUAD), bad];
        let message = Stream::new(Mat4::IDENTITY, [8, 8], objects).unwrap_err().to_string();
        assert!(message.starts_with("object 1: ") && message.contains(fault), "{message}");
    }
}

#[test]
fn strategies_print_and_parse_by_name() {
    let names: Vec<_> = Strategy::ALL.iter().map(Strategy::to_string).collect();
    assert_eq!(names, ["mark", "balance", "lru", "nf", "mvf", "lvf"]);
    for (name, &strategy) in names.iter().zip(Strategy::ALL) {
        assert_eq!(name.parse(), Ok(strategy));
        assert_eq!(name.to_uppercase().parse(), Ok(strategy));
    }
    assert_eq!("FIFO".parse(), Ok(Strategy::Lru));
    assert_eq!(
        "best".parse::<Strategy>().unwrap_err().to_string(),
        "unknown strategy \"best\"; the strategies are mark, balance, lru, nf, mvf, lvf"
    );
}
