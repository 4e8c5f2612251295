//! The command line's contract: JSON keys, files, exit status and one-line errors.

use std::{
    fs,
    path::Path,
    process::{Command, Output},
};

use serde_json::Value;

const SMALL: &str = "--scale 0.01 --size 96x54 --validate";

fn command(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hroc"));
    command.current_dir(folder).args(arguments.split_whitespace());
    command
}

fn succeed(folder: &Path, arguments: &str) -> String {
    let output = command(folder, arguments).output().unwrap();
    assert!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn json(arguments: &str) -> Value {
    let document: Value =
        serde_json::from_str(&succeed(Path::new("."), &format!("{arguments} --json"))).unwrap();
    assert_eq!(document["schema"], 1);
    document
}

#[track_caller]
fn assert_refused(output: &Output, status: i32, words: &str) {
    let message = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(status), "{message}");
    assert!(
        message.starts_with("error: ") && message.lines().count() == 1 && message.contains(words),
        "{message}"
    );
    assert!(output.stdout.is_empty());
}

#[test]
fn bench_reports_every_promised_key() {
    let document =
        json(&format!("bench city -m frustum -m HROC:pack=off -m reference --frames 6 {SMALL}"));
    assert_eq!(document["size"], serde_json::json!([96, 54]));
    assert!(["name", "kind", "driver"].iter().all(|key| document["device"][key].is_string()));
    let [frustum, hroc, reference] = &document["runs"].as_array().unwrap()[..] else {
        panic!("{document}")
    };
    assert_eq!(
        [&hroc["scene"], &hroc["path"], &hroc["method"]],
        ["city", "street", "HROC:pack=off"]
    );
    assert_eq!([&hroc["frames"], &hroc["objects"], &hroc["validation_messages"]], [6, 1000, 0]);
    let number = |run: &Value, key: &str| {
        run.pointer(key).and_then(Value::as_f64).unwrap_or_else(|| panic!("{key}"))
    };
    for key in [
        "drawn_triangles",
        "culler_bytes",
        "counters/groups",
        "stages_ms/test_groups",
        "frame_ms/mean",
        "frame_ms/median",
        "frame_ms/p99",
        "frame_ms/max",
    ] {
        assert!(number(hroc, &format!("/{key}")) > 0.0, "{key}");
    }
    let drawn = [reference, hroc, frustum].map(|run| number(run, "/drawn_objects"));
    assert!(drawn.is_sorted() && drawn[0] == number(hroc, "/visible_objects"), "{drawn:?}");
    assert!((number(hroc, "/efficiency") - (1000.0 - drawn[1]) / (1000.0 - drawn[0])).abs() < 1e-9);
}

#[test]
fn verify_has_a_run_for_each_scene_and_method() {
    let document =
        json(&format!("verify field village -m hroc -m roc --path jumps --frames 2 {SMALL}"));
    let runs = document["runs"].as_array().unwrap();
    let names: Vec<_> = runs
        .iter()
        .map(|run| [&run["scene"], &run["method"]].map(|it| it.as_str().unwrap()))
        .collect();
    assert_eq!(
        names,
        [["field", "hroc"], ["field", "roc"], ["village", "hroc"], ["village", "roc"]]
    );
    assert!(runs.iter().all(|run| run["wrong_pixels"] == 0 && run["validation_messages"] == 0));
}

#[test]
fn render_writes_the_last_frame_or_all_of_them() {
    let folder = tempfile::tempdir().unwrap();
    succeed(folder.path(), &format!("render city --out last.PNG --frames 3 {SMALL}"));
    succeed(folder.path(), &format!("render city --out all/ -m reference --frames 3 {SMALL}"));
    let read = |name: &str| image::open(folder.path().join(name)).unwrap().into_rgb8();
    assert_eq!(
        (read("last.PNG").dimensions(), fs::read_dir(folder.path().join("all")).unwrap().count()),
        ((96, 54), 3)
    );
    let differing =
        |name| read("last.PNG").pixels().zip(read(name).pixels()).filter(|(a, b)| a != b).count();
    // Two methods may break a few ties differently.
    assert!(differing("all/0002.png") < 20 && differing("all/0000.png") > 1000);
}

#[test]
fn info_and_list_need_no_device() {
    let without_driver = |arguments| {
        let output = command(Path::new("."), arguments)
            .env("VK_ICD_FILENAMES", "none.json")
            .env("VK_DRIVER_FILES", "none.json")
            .output()
            .unwrap();
        (serde_json::from_slice::<Value>(&output.stdout).unwrap_or_default(), output)
    };
    let (info, _) = without_driver("info city --scale 0.01 --json");
    assert_eq!([&info["objects"], &info["primitives"]], [1000, 1000]);
    assert!(
        info["triangles"].as_u64() > Some(100_000)
            && info["bounds"]["min"][0].as_f64() < info["bounds"]["max"][0].as_f64()
    );
    let (list, _) = without_driver("list --json");
    assert_eq!([&list["devices"], &list["scenes"]].map(|it| it.as_array().unwrap().len()), [0, 6]);
    assert_refused(&without_driver("verify field --scale 0.01").1, 3, "no Vulkan driver");
    assert!(succeed(Path::new("."), "list").contains("filter=items|early-z|bounds"));
}

#[test]
fn bad_input_gets_one_line_and_status_2_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("cut.glb"), b"glTF\x02\0\0\0\xff\xff\0\0").unwrap();
    fs::write(folder.path().join("path.toml"), "[[key]]\ntime = 0\neye = [0, 0, nan]\n").unwrap();
    for (arguments, words) in [
        ("bench city --frame 3", "--frame"),
        ("bench", "SCENE"),
        ("bench city --frames 0", "--frames"),
        ("bench city --size 0x5", "1920x1080"),
        ("bench city --scale -1", "scale"),
        ("bench city --scale 1e9", "at most 40"),
        ("bench city -m hrok", "there are none"),
        ("bench city -m hroc:pack=maybe", "on|off"),
        ("verify town", "town"),
        ("verify field --path nowhere", "orbit"),
        ("verify field --path path.toml", "path.toml"),
        ("info cut.glb", "cut.glb"),
        ("render field --out picture.jpg", "FILE.png"),
        ("render field --out missing/picture.png", "missing/picture.png"),
        ("render field --out picture.png -m all", "one method"),
        ("render field --scale 0.01 --out picture.png --size 32768x32768", "limit"),
    ] {
        assert_refused(&command(folder.path(), arguments).output().unwrap(), 2, words);
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

#[test]
fn a_missing_device_or_layer_gets_one_line_and_status_3() {
    let empty = tempfile::tempdir().unwrap();
    let verify = |flags: &str| command(empty.path(), &format!("verify field --scale 0.01 {flags}"));
    assert_refused(&verify("--device voodoo").output().unwrap(), 3, "no device matches");
    assert_refused(
        &verify("--validate").env("VK_LAYER_PATH", empty.path()).output().unwrap(),
        3,
        "VK_LAYER_KHRONOS_validation",
    );
}

#[cfg(target_os = "linux")]
#[test]
fn running_out_of_host_memory_gets_one_line_and_status_3() {
    let limited = "ulimit -v 150000 && exec \"$0\" info city --scale 30";
    assert_refused(
        &Command::new("sh").args(["-c", limited, env!("CARGO_BIN_EXE_hroc")]).output().unwrap(),
        3,
        "out of memory",
    );
}

#[test]
fn a_lossy_method_fails_only_past_its_tolerance() {
    let verify = format!("verify satellites {SMALL} --frames 2 -m ora:max-visible=2 --tolerance");
    let run = &json(&format!("{verify} 20"))["runs"][0];
    assert!(run["lossy"] == true && run["wrong_percent"]["mean"].as_f64() > Some(0.0), "{run}");
    let strict = command(Path::new("."), &format!("{verify} 0")).output().unwrap();
    assert_eq!(strict.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&strict.stdout).contains("deviation"));
    assert_refused(
        &command(Path::new("."), &format!("{verify} nan")).output().unwrap(),
        2,
        "0 to 100",
    );
}
