//! Files of release 0.1.0 keep their meaning. Never edit those in `released/`.

use std::path::{Path, PathBuf};

use glam::{DVec3, dvec3, vec3};
use scene::{Animation, Camera, CameraPath, Key, Lens};
use scenes::{OpenOptions, open};

fn file(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
}

#[test]
fn the_released_city_is_still_the_sample() {
    let [released, sample] = [file("city.toml"), "city".into()]
        .map(|spec| open(&spec, &OpenOptions::default().scale(0.01), &|_, _| {}).unwrap());
    assert_eq!(released.scene().instances(), sample.scene().instances());
    for (name, keys) in [("street", 8), ("rooftops", 4), ("fast", 16), ("traffic", 4)] {
        let [path, today] = [&released, &sample].map(|it| it.path(Some(name.as_ref())).unwrap().1);
        assert_eq!((path.keys().len(), path.animation()), (keys, (name == "traffic").into()));
        assert_eq!(path, today);
    }
}

#[test]
fn a_released_scene_file_with_a_model_opens() {
    let stage = open(&file("model.toml"), &OpenOptions::default(), &|_, _| {}).unwrap();
    assert!(stage.scene().bounds().unwrap().size().abs_diff_eq(vec3(1.0, 0.0, 2.0), 1e-4));
    assert_eq!(stage.background(), Some([1, 2, 3]));
    let (name, path) = stage.path(None).unwrap();
    assert_eq!((name.as_str(), path.animation()), ("walk", Animation::Rest));
    assert_eq!(path.at(2.5).eye, dvec3(2.0, 1.7, 6.0));
}

#[test]
fn a_released_path_file_is_read_whole_and_written_as_it_was() {
    let mut first = Camera::new(dvec3(0.0, 2.0, 10.0), dvec3(0.0, 2.0, 0.0));
    (first.lens, first.near, first.far) = (Lens::Fov(45.0), Some(0.1), Some(500.0));
    let mut last = Camera::new(dvec3(2_000_000.125, 50.0, 0.0), dvec3(2_000_000.125, 0.0, 0.0));
    (last.lens, last.up) = (Lens::OrthoHeight(20.0), DVec3::X);
    let expected = CameraPath::from_keys([Key::new(0.0, first), Key::cut(2.5, last)]).unwrap();
    let path = CameraPath::read(&file("path.toml")).unwrap();
    assert_eq!(path, expected.animate(Animation::Own));
    assert!(path.to_toml().lines().eq(include_str!("released/path.toml").lines()));
}
