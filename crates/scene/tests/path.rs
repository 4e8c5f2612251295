//! Camera path files, and the cameras between their keys.

use glam::{DVec3, dvec3};
use scene::{Animation, Camera, CameraPath, Key, Lens};

const FILE: &str = "\
# café
[[key]]
time = 1
eye = [0, 2, 10]
target = [0, 2, 0]
fov = 40
near = 1

[[key]]
time = 3.0
eye = [4.0, 2.0, 10.0]
target = [2.0, 2.0, 0.0]
near = 2

[[key]]
time = 5.0
eye = [2000000.001, 1e-7, 0.1]
target = [0.0, 0.0, 0.0]
up = [0, 0, 1]
ortho_height = 20
far = 1e7
cut = true
";

fn read(bytes: impl AsRef<[u8]>) -> Result<CameraPath, String> {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("walk.toml");
    std::fs::write(&file, bytes).unwrap();
    CameraPath::read(&file).map_err(|error| error.to_string())
}

#[test]
fn keys_are_joined_linearly_or_by_a_cut() {
    let path = read(FILE).unwrap();
    let halfway = path.at(2.0);
    assert_eq!((halfway.eye, halfway.target), (dvec3(2.0, 2.0, 10.0), dvec3(1.0, 2.0, 0.0)));
    assert_eq!((halfway.lens, halfway.near), (Lens::Fov(50.0), Some(1.5)));
    let cameras: Vec<Camera> = path.keys().iter().map(|key| key.camera).collect();
    for (time, key) in
        [(-9.0, 0), (f64::NAN, 0), (1.0, 0), (3.0, 1), (4.999, 1), (5.0, 2), (9.0, 2)]
    {
        assert_eq!(path.at(time), cameras[key], "at {time}");
    }
    assert_eq!(cameras[2].eye.x, 2_000_000.001);
    assert!(!path.animated());
}

#[test]
fn frames_include_both_ends() {
    let path = read(FILE).unwrap();
    let times = |frames| path.times(frames).collect::<Vec<_>>();
    assert_eq!(times(5), [1.0, 2.0, 3.0, 4.0, 5.0]);
    assert_eq!(times(1), [1.0]);
    assert!(times(0).is_empty());
}

#[test]
fn a_written_path_reads_back_exactly() {
    for animation in [Animation::Rest, Animation::Own, Animation::Drift, Animation::Stream] {
        let path = read(FILE).unwrap().animate(animation);
        assert_eq!(read(path.to_toml()).unwrap(), path);
    }
}

#[test]
fn an_animation_is_named_in_any_case_and_an_unknown_one_is_refused() {
    let animate = |value| read(format!("animate = {value}\n{FILE}")).map(|it| it.animation());
    assert_eq!(animate("'Drift'").unwrap(), Animation::Drift);
    for value in ["'spin'", "1"] {
        let message = animate(value).unwrap_err().to_string();
        assert!(message.contains(r#"true, false, "drift" or "stream""#), "{message}");
    }
}

#[test]
fn files_as_people_save_them_give_the_same_path() {
    let windows = format!("\u{feff}{}", FILE.replace('\n', "\r\n"));
    let saved: [Vec<u8>; 5] = [
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.into(),
        FILE.chars().map(|letter| letter as u8).collect(),
        FILE.replace('\n', "\r").replace(' ', "\t").into(),
        format!("version = 1\n{FILE}").into(),
    ];
    for bytes in saved {
        assert_eq!(read(bytes).unwrap(), read(FILE).unwrap());
    }
}

#[test]
fn a_bad_file_is_refused_in_one_line_that_names_the_place() {
    let faults = [
        ("fov = 40", "fov = 180", "line 2: `fov` must be from 0.001 to 179.9, not 180.0"),
        ("fov = 40", "fow = 40", "line 6: unknown field `fow`"),
        ("fov = 40", "fov = \"wide\"", "line 6: invalid type"),
        (
            "fov = 40",
            "fov = true",
            "line 6: invalid type: boolean `true`, expected f64, at \"fov = true\"",
        ),
        ("fov = 40", "fov = 40,5", "line 6: "),
        ("fov = 40", "fov =\u{a0}40", "line 6: it holds a no-break space (U+00A0)"),
        ("fov = 40", "\u{a0} fov = 40", "line 6: it holds a no-break space"),
        ("fov = 40", "fov = 40 \u{202f}", "line 6: it holds a no-break space"),
        ("fov = 40", "fov\u{3000}= 40", "line 6: it holds a special space"),
        ("fov = 40", "fov\u{200b} = 40", "line 6: it holds an invisible character"),
        ("[0, 0, 1]", "[0, 0, \u{2212}1]", "line 19: it holds a dash"),
        (
            "fov = 40",
            "fov = 40\northo_height = 1",
            "line 2: give `fov` or `ortho_height`, not both",
        ),
        ("[4.0, 2.0, 10.0]", "[nan, 2, 10]", "line 9: `eye` must be from -1e15 to 1e15, not NaN"),
        ("[4.0, 2.0, 10.0]", "[2, 2, 0]", "line 9: `eye` and `target` are the same point"),
        ("[4.0, 2.0, 10.0]", "[4, 2, 10, 1]", "line 9: `eye` needs 3 numbers, not 4"),
        ("near = 2", "near = 2\nfar = 2", "line 9: `near` (2.0) must be less than `far` (2.0)"),
        ("near = 2", "near = 0", "line 9: `near` must be from 1e-15"),
        ("[0, 0, 1]", "[0, 0, 0]", "line 15: `up` has no length"),
        ("time = 3.0", "time = inf", "line 9: `time` must be"),
        ("time = 3.0", "", "line 9: missing field `time`"),
        ("time = 3.0", "time = 0.5", "key 2: `time` goes back from 1 to 0.5"),
        ("# café", "version = 2\nnew = 1", "line 1: `version` is 2, and only 1 is known"),
        (FILE, "", "a camera path needs at least one `key`"),
    ];
    for (good, bad, expected) in faults {
        let message = read(FILE.replace(good, bad)).unwrap_err();
        assert!(message.contains(&format!("walk.toml: {expected}")), "{message}");
        assert!(!message.contains('\n'), "{message}");
    }
}

#[test]
fn a_truncated_file_never_panics() {
    let readable = (0..FILE.len()).filter(|&length| read(&FILE.as_bytes()[..length]).is_ok());
    assert!((1..FILE.len() / 2).contains(&readable.count()));
}

#[test]
fn no_camera_between_sound_keys_is_degenerate() {
    let from = Camera::new(DVec3::Z, DVec3::ZERO);
    let through_target = Camera::new(DVec3::NEG_Z, DVec3::ZERO);
    let [mut upside_down, mut orthographic, mut deep, mut shallow] = [from; 4];
    upside_down.up = DVec3::NEG_Y;
    (orthographic.lens, orthographic.near) = (Lens::OrthoHeight(2.0), Some(0.0));
    (shallow.near, shallow.far, deep.near) = (Some(0.1), Some(1.0), Some(50.0));
    let cameras = [from, through_target, upside_down, orthographic, shallow, deep];
    for (first, second) in cameras.iter().flat_map(|&first| cameras.map(|second| (first, second))) {
        let path = CameraPath::from_keys([Key::new(0.0, first), Key::new(1.0, second)]).unwrap();
        CameraPath::from_keys(path.times(9).map(|time| Key::new(time, path.at(time)))).unwrap();
    }
    let path = CameraPath::from_keys([Key::new(0.0, from), Key::new(1.0, through_target)]).unwrap();
    assert_eq!(path.at(0.5).eye, DVec3::ZERO);
    assert!(path.at(0.5).target.abs_diff_eq(DVec3::NEG_X, 1e-9));
}
