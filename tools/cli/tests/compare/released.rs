//! What release 0.1.0 wrote lies in `released/`. A program that read it must read today's output.

use std::process::Command;

use serde_json::Value;

use crate::support::{Folder, succeed};

/// The keys whose values depend neither on the device nor on how well a method culls.
const STEADY: [&str; 16] = [
    "schema",
    "size",
    "suite",
    "scene",
    "path",
    "method",
    "frames",
    "objects",
    "visible_objects",
    "wrong_pixels",
    "passed",
    "primitives",
    "triangles",
    "strategy",
    "buffer",
    "out",
];
/// What these hold was never promised, or changes from run to run.
const OPEN: [&str; 3] = ["counters", "stages_ms", "within_noise_of"];
const BENCH: &str = "bench wall.obj wall.obj -m none -m hroc --frames 6 --csv a.csv";

/// The places in `old` that `new` lacks, or where it holds something else.
fn broken(place: &str, old: &Value, new: Option<&Value>) -> Vec<String> {
    let key = place.rsplit('/').next().unwrap();
    let is_kept = |new: &&Value| match STEADY.contains(&key) {
        true => *new == old,
        false => old.is_null() || std::mem::discriminant(*new) == std::mem::discriminant(old),
    };
    let Some(new) = new.filter(is_kept) else { return vec![place.into()] };
    let within =
        |key: &dyn std::fmt::Display, old, new| broken(&format!("{place}/{key}"), old, new);
    match old {
        _ if OPEN.contains(&key) => Vec::new(),
        Value::Object(old) => {
            old.iter().flat_map(|(key, old)| within(key, old, new.get(key))).collect()
        }
        Value::Array(old) => {
            old.iter().enumerate().flat_map(|(at, old)| within(&at, old, new.get(at))).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn a_lost_key_or_a_changed_type_or_value_is_noticed() {
    let old = serde_json::json!({"runs": [{"frames": 6, "mean": 1.0, "max": 2.0, "p99": 2.0}]});
    let new = serde_json::json!({"runs": [{"frames": 7, "mean": "1", "p99": 3.0, "more": 0}]});
    assert_eq!(broken("", &old, Some(&new)), ["/runs/0/frames", "/runs/0/mean", "/runs/0/max"]);
}

#[test]
fn every_json_key_is_still_there_with_its_type() {
    let folder = Folder::new();
    let without_view = |words: &str| {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hroc"));
        let text = succeed(command.current_dir(folder.0.path()).args(words.split(' ')));
        serde_json::from_str(&text).unwrap()
    };
    for (old, new) in [
        (include_str!("released/bench.json"), folder.json(BENCH)),
        (
            include_str!("released/packing.json"),
            folder.json("bench wall.obj --suite packing --frames 6"),
        ),
        (include_str!("released/verify.json"), folder.json("verify wall.obj -m hroc --frames 2")),
        (include_str!("released/render.json"), folder.json("render wall.obj --out a.png")),
        (include_str!("released/stream.json"), folder.json("stream wall.obj --buffer 40")),
        (include_str!("released/info.json"), without_view("info wall.obj --json")),
        (include_str!("released/list.json"), without_view("list --json")),
    ] {
        assert_eq!(broken("", &serde_json::from_str(old).unwrap(), Some(&new)), [""; 0], "{new}");
    }
}

#[test]
fn the_csv_keeps_its_rows_and_its_columns_in_their_places() {
    let folder = Folder::new();
    succeed(&mut folder.command(BENCH));
    let (old, new) = (include_str!("released/bench.csv"), folder.read("a.csv"));
    let fixed = |text: &str| text.split(",stage_").next().unwrap().to_owned();
    assert_eq!(fixed(&new), fixed(old));
    folder.write("old.csv", old);
    let (old, new) = (folder.rows("old.csv"), folder.rows("a.csv"));
    assert_eq!(old.len(), new.len());
    for (old, new) in old.iter().zip(&new) {
        for column in ["scene", "path", "method", "frame", "counted", "objects", "visible_objects"]
        {
            assert_eq!(old[column], new[column], "{column}");
        }
        assert_eq!(old["counter_packed"].is_empty(), new["counter_packed"].is_empty());
        assert!(new["frame_ms"].parse::<f64>().unwrap() > 0.0);
    }
}
