//! Opening scene files and model files, and choosing their paths.

use std::{fs, path::PathBuf};

use formats::Up;
use glam::{DVec3, Vec3, vec3};
use scene::Generator;
use scenes::{OpenOptions, Stage, open};

/// A triangle that is 1 wide and 2 high in the file's own axes.
const TRIANGLE: &str = "v 0 0 0\nv 1 0 0\nv 0 2 0\nf 1 2 3\n";
const WALK: &str =
    "[[path]]\nname = 'Walk'\nkey = [{ time = 0, eye = [0, 0, 5], target = [0, 0, 0] }]\n";

struct Folder(tempfile::TempDir);

impl Folder {
    fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let file = self.0.path().join(name);
        fs::create_dir_all(file.parent().unwrap()).unwrap();
        fs::write(&file, bytes).unwrap();
        file
    }
}

fn try_open(spec: impl Into<PathBuf>, options: OpenOptions) -> Result<Stage, String> {
    open(&spec.into(), &options, &|_, _| {}).map_err(|error| error.to_string())
}

fn assert_size(stage: &Stage, expected: Vec3) {
    let size = stage.scene().bounds().unwrap().size();
    assert!(size.abs_diff_eq(expected, 1e-4), "{size}");
}

#[test]
fn a_scene_file_names_a_generator_and_its_paths() {
    let text = format!("\u{feff}generator = 'Field'\nseed = 7\nbackground = [1, 2, 3]\n{WALK}");
    let utf16: Vec<u8> =
        text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let folder = Folder::new();
    let stage =
        try_open(folder.write("My farm.TOML", utf16), OpenOptions::default().scale(0.1)).unwrap();
    let expected = Generator::Field.generate(7, 0.1, &|_, _| {}).unwrap();
    assert_eq!(stage.scene().instances(), expected.instances());
    assert_eq!((stage.name(), stage.background()), ("My farm", Some([1, 2, 3])));
    assert_eq!(stage.path_names(), ["Walk", "orbit", "through", "jumps"]);
    let (name, path) = stage.path(Some("WALK".as_ref())).unwrap();
    assert_eq!((name.as_str(), path.at(0.0).eye), ("Walk", DVec3::Z * 5.0));
    let file = folder.write("saved.toml", path.to_toml());
    assert_eq!(stage.path(Some(&file)).unwrap().1, path);
}

#[test]
fn a_model_is_found_beside_its_scene_file_with_any_slashes() {
    let folder = Folder::new();
    folder.write("cad/tür.obj", TRIANGLE);
    for spelling in
        [r#""cad/tür.obj""#, r#""cad\tür.obj""#, r#""cad\\t\u00fcr.obj""#, r"'.\cad\tür.obj'"]
    {
        let file = folder.write("scene.toml", format!("model = {spelling}\nup = 'Z'"));
        assert_size(&try_open(&file, OpenOptions::default()).unwrap(), vec3(1.0, 0.0, 2.0));
        assert_size(
            &try_open(&file, OpenOptions::default().up(Up::Y)).unwrap(),
            vec3(1.0, 2.0, 0.0),
        );
    }
}

#[test]
fn a_model_takes_a_cluster_size_and_no_scale() {
    let folder = Folder::new();
    let strip = (0..64).map(|x| format!("v {x} 0 0\nv {x} 1 0\nv {x} 0 1\nf -3 -2 -1\n"));
    let file = folder.write("strip.obj", strip.collect::<String>());
    let objects = |size| {
        let stage = try_open(&file, OpenOptions::default().cluster_triangles(size)).unwrap();
        stage.scene().instances().len()
    };
    assert!(objects(64) == 1 && objects(16) >= 4);
    let message = try_open(&file, OpenOptions::default().scale(2.0)).unwrap_err();
    assert!(message.ends_with("strip.obj is a model file, and only a generated scene has a scale"));
}

#[test]
fn a_model_brings_its_cameras_and_its_animation() {
    let folder = Folder::new();
    let floats = [0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 1.0, 2.5];
    folder.write("data.bin", floats.map(f32::to_le_bytes).concat());
    let gltf = r#"{"asset": {"version": "2.0"}, "scenes": [{"nodes": [0, 1]}],
        "nodes": [{"mesh": 0}, {"camera": 0, "translation": [1, 2, 3]}],
        "cameras": [{"type": "perspective", "perspective": {"yfov": 1.0, "znear": 0.1}}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
        "animations": [{"samplers": [{"input": 1, "output": 0}],
            "channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": "VEC3"},
            {"bufferView": 0, "byteOffset": 36, "componentType": 5126, "count": 3, "type": "SCALAR"}],
        "bufferViews": [{"buffer": 0, "byteLength": 48}],
        "buffers": [{"uri": "data.bin", "byteLength": 48}]}"#;
    let stage = try_open(folder.write("toy.gltf", gltf), OpenOptions::default()).unwrap();
    assert_eq!(stage.path_names(), ["orbit", "through", "jumps", "camera:0", "animation"]);
    assert_eq!(stage.path(None).unwrap().0, "orbit");
    let path = |name: &str| stage.path(Some(name.as_ref())).map(|(_, path)| path);
    assert_eq!(path("camera:0").unwrap().at(0.5).eye, DVec3::new(1.0, 2.0, 3.0));
    let animation = path("animation").unwrap();
    assert!(
        animation.animated() && animation.end() == 2.5 && animation.at(0.0) == animation.at(2.0)
    );
    assert!(path("camera:1").unwrap_err().to_string().ends_with("jumps, camera:0, animation"));
}

#[test]
fn an_unknown_name_lists_the_known_ones() {
    let message = |spec: &str| try_open(spec, OpenOptions::default()).unwrap_err();
    assert!(
        message("town")
            .ends_with("the samples are village, factory, city, satellites, field, office")
    );
    assert!(message("absent.toml").starts_with("cannot read absent.toml: "));
    assert!(message("absent.glb").contains("absent.glb"));
    let stage = try_open("field", OpenOptions::default().scale(0.01)).unwrap();
    assert_eq!(
        stage.path(Some("street".as_ref())).unwrap_err().to_string(),
        "street is neither a file nor a path of field; its paths are above, slant, orbit, through, jumps"
    );
}

#[test]
fn a_bad_scene_file_is_refused_in_one_line() {
    let field = |rest: &str| format!("generator = 'field'\n{rest}");
    let faults = [
        (String::new(), "a scene file needs a `generator` or a `model`"),
        ("generator = 'town'".into(), "line 1: unknown variant `town`, expected one of `village`"),
        ("model = 'a.obj'\nseed = 1".into(), "`seed` belongs to a `generator`"),
        ("model = 'a.obj'\nup = 'x'".into(), "line 2: unknown variant `x`, expected `y` or `z`"),
        (field("model = 'a.obj'"), "give `generator` or `model`, not both"),
        (field("up = 'z'"), "`up` belongs to a `model`"),
        (field("sead = 1"), "line 2: unknown field `sead`"),
        (field("version = 2"), "line 2: `version` is 2"),
        (field("background = [0, 0]"), "`background` needs 3 numbers"),
        (field("background = [0, 0, 256]"), "line 2: invalid value: integer `256`"),
        (field("[[path]]\nname = 'a'"), "path \"a\": a camera path needs at least one `key`"),
        (field(&WALK.replace("Walk", "")), "path \"\": a `name` is one line of text"),
        (field(&WALK.repeat(2)), "two paths are named \"Walk\""),
        (field(&WALK.replace('5', "0")), "line 4: `eye` and `target` are the same point"),
    ];
    let folder = Folder::new();
    for (text, expected) in faults {
        let message = try_open(folder.write("bad.toml", text), OpenOptions::default()).unwrap_err();
        assert!(message.contains(&format!("bad.toml: {expected}")), "{message}");
        assert!(!message.contains('\n'), "{message}");
    }
}

#[test]
fn a_scene_file_in_a_code_page_finds_its_model_or_asks_for_utf8() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("街.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3").unwrap();
    let open = |text: &[u8]| {
        let path = folder.path().join("a.toml");
        std::fs::write(&path, text).unwrap();
        scenes::open(&path, &Default::default(), &|_, _| {}).map(drop)
    };
    open(b"model = \"C:\\work\\\x8a\x58.obj\"").unwrap();
    for text in [&b"model = \"\x95\\.obj\""[..], b"description = \"\x95\\\""] {
        let message = open(text).unwrap_err().to_string();
        assert!(message.contains("line 1: ") && message.ends_with("as UTF-8"), "{message}");
    }
}
