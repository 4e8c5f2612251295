//! Damaged files give an error or a sound scene: never a panic, a hang or a huge allocation.
//! `HROC_MUTATIONS` sets how many are tried for each file.

use std::{
    alloc::{GlobalAlloc, Layout, System},
    cell::Cell,
    collections::HashSet,
    fs,
    panic::{self, AssertUnwindSafe},
    path::Path,
    sync::atomic::{AtomicUsize, Ordering},
};

use formats::{Model, ReadOptions};
use glam::Vec4;
use rand::{Rng, SeedableRng, seq::IndexedRandom};
use rand_pcg::Pcg32;
use serde_json::{Value, json};

use crate::{
    animation::animated,
    gltf::Gltf,
    gltf_geometry::{deformed, filtered, instanced, intricate},
    gltf_materials::textured,
    obj::{LIBRARY, ROOM, room_folder},
    ply_and_stl::{painted_ply, strip_ply},
    support::{Folder, triangles},
    terrain::{KINDS, Terrain},
};

/// What the readers allow a tiny file in all, with room for a growing vector.
const HUGE: usize = 160 << 20;
const NUMBERS: [f64; 14] = [
    0.0,
    1.0,
    2.0,
    3.0,
    5.0,
    -1.0,
    0.5,
    255.0,
    65536.0,
    2147483647.0,
    4294967296.0,
    8e15,
    3e38,
    1e-40,
];

/// Text, PLY and STL are not compressed, so they get a buffer and a multiple of their size.
const BUFFER: usize = 1 << 20;
const MULTIPLE: usize = 100;

static LARGEST: AtomicUsize = AtomicUsize::new(0);

thread_local! {
    /// Parsing happens on the calling thread, so other tests do not disturb this.
    static LARGEST_HERE: Cell<usize> = const { Cell::new(0) };
}

struct Watched;

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Watched {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        LARGEST.fetch_max(layout.size(), Ordering::Relaxed);
        LARGEST_HERE.set(LARGEST_HERE.get().max(layout.size()));
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller keeps the same contract.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Watched = Watched;

/// Reads what `damage` makes from each seed, in one `share` of the rounds, and checks that some of it
/// is noticed.
fn survive(folder: &Folder, name: &str, share: u64, damage: impl Fn(&mut Pcg32) -> Vec<u8>) {
    let rounds =
        std::env::var("HROC_MUTATIONS").map_or(600, |count| count.parse().unwrap()) / share;
    let options = ReadOptions::default().cluster_triangles(8);
    let mut outcomes = HashSet::new();
    for seed in 0..rounds {
        let bytes = damage(&mut Pcg32::seed_from_u64(seed));
        let most = if name.contains(".gl") { HUGE } else { BUFFER + MULTIPLE * bytes.len() };
        LARGEST_HERE.set(0);
        let read = || folder.read_with(name, bytes, &options).inspect(assert_sound);
        let result = panic::catch_unwind(AssertUnwindSafe(read));
        let message = match result.unwrap_or_else(|_| panic!("{name}, seed {seed}")) {
            Ok(model) => format!("{name}: {}", model.scene.warnings().concat()),
            Err(error) => error.to_string(),
        };
        assert!(message.contains(name) && !message.contains('\n'), "{message}");
        outcomes.insert(message);
        let largest = [LARGEST_HERE.get(), LARGEST.load(Ordering::Relaxed)];
        assert!(largest[0] < most && largest[1] < HUGE, "{name}, seed {seed}: {largest:?} bytes");
    }
    assert!(outcomes.len() > 1, "{name}: the damage never reached the reader");
}

fn assert_sound(model: &Model) {
    assert!(triangles(&model.scene).as_flattened().iter().all(|corner| corner.is_finite()));
    if let Some(motion) = model.scene.motion() {
        motion.pose(1.7, &mut |instance, transform| {
            assert!(transform.is_finite() && (instance as usize) < model.scene.instances().len());
        });
    }
}

/// Changes bytes and keeps the length.
fn overwrite(bytes: &[u8], random: &mut Pcg32) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.random_range(1..4) {
        let rest = random.random_range(0..bytes.len());
        let rest = &mut bytes[rest..];
        let number = *NUMBERS.choose(random).unwrap();
        let patch = match random.random_range(0..5) {
            0 => vec![rest[0] ^ (1 << random.random_range(0..8))],
            1 => vec![random.random()],
            2 => (number as u32).to_le_bytes().into(),
            3 => (number as f32).to_le_bytes().into(),
            _ => vec![255; random.random_range(1..5)],
        };
        rest.iter_mut().zip(patch).for_each(|(byte, new)| *byte = new);
    }
    bytes
}

/// Also replaces words, repeats and drops stretches, and cuts the file short.
fn edit(bytes: &[u8], random: &mut Pcg32) -> Vec<u8> {
    let start = random.random_range(0..bytes.len());
    let end = bytes.len().min(start + random.random_range(1..40));
    let word_end = start + bytes[start..].iter().take_while(|byte| byte.is_ascii_graphic()).count();
    let number = NUMBERS.choose(random).unwrap().to_string();
    let word =
        [&*number, &number, "nan", "-", "/", "\\\n", "é", ""].choose(random).unwrap().to_string();
    match random.random_range(0..8) {
        0 => bytes[..start].into(),
        1 => [&bytes[..start], &bytes[end..]].concat(),
        2 => [&bytes[..end], &bytes[start..]].concat(),
        3..6 => [&bytes[..start], word.as_bytes(), &bytes[word_end..]].concat(),
        _ => overwrite(bytes, random),
    }
}

/// Changes or removes one value, and keeps the JSON valid.
fn edit_json(value: &mut Value, random: &mut Pcg32) {
    match value {
        _ if random.random_ratio(1, 25) => {
            *value = [json!(null), json!([]), json!({}), json!(-1)].choose(random).unwrap().clone();
        }
        Value::Array(items) if !items.is_empty() => {
            match random.random_range(0..items.len() * 10) {
                index if index < items.len() => drop(items.remove(index)),
                index => edit_json(&mut items[index / 10], random),
            }
        }
        Value::Object(fields) if !fields.is_empty() => {
            let key = fields.keys().nth(random.random_range(0..fields.len())).unwrap().clone();
            if random.random_ratio(1, 12) {
                fields.remove(&key);
            } else {
                edit_json(&mut fields[&key], random);
            }
        }
        Value::String(_) => {
            let words =
                ["SCALAR", "VEC2", "VEC4", "MAT4", "TRIANGLES", "QUATERNION", "COLOR", "STEP"];
            *value = json!(words.choose(random));
        }
        _ if value.as_u64().is_some_and(|code| code > 5000) => {
            *value = json!(random.random_range(5120..5127))
        }
        _ => *value = json!(NUMBERS.choose(random)),
    }
}

#[test]
fn every_format_survives_damage() {
    let folder = room_folder();
    let generated = KINDS.map(|kind| (kind, Terrain::new(18).file(kind)));
    let written =
        [("room.obj", ROOM.into()), ("paint.ply", painted_ply()), ("strip.ply", strip_ply())];
    for (kind, file) in generated.into_iter().chain(written.map(|(kind, text)| (kind, text.into())))
    {
        survive(&folder, &format!("a.{kind}"), 1, |random| edit(&file, random));
    }
    survive(&folder, "library.obj", 1, |random| {
        folder.with("my things/room.mtl", edit(LIBRARY.as_bytes(), random));
        ROOM.into()
    });
}

#[test]
fn untidy_files_survive_more_damage() {
    let (folder, home) =
        (Folder::new(), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/untidy"));
    let table = fs::read_to_string(home.join("expected.tsv")).unwrap();
    let names = table.lines().skip(1).filter_map(|row| row.split('\t').next());
    for name in names.filter(|name| !name.ends_with(".toml")) {
        let file = fs::read(home.join(name)).unwrap();
        let json: Option<Value> = serde_json::from_slice(&file).ok();
        survive(&folder, name, 6, |random| match json.clone().filter(|_| random.random()) {
            Some(mut json) => {
                edit_json(&mut json, random);
                json.to_string().into()
            }
            None => edit(&file, random),
        });
    }
}

#[test]
fn gltf_survives_damage_to_its_structure_and_to_its_compressed_data() {
    let (folder, terrain) = (Folder::new(), Terrain::new(1058));
    for (name, gltf) in [
        ("intricate.glb", intricate()),
        ("instanced.glb", instanced()),
        ("deformed.glb", deformed()),
        ("textured.glb", textured()),
        ("animated.glb", animated("rotation", "CUBICSPLINE", &[Vec4::W; 6])),
        ("filtered.glb", filtered()),
        ("meshopt.glb", Gltf::meshopt(&Terrain::new(50))),
        ("valence.glb", Gltf::draco(&terrain, 0)),
        ("edgebreaker.glb", Gltf::draco(&Terrain::new(50), 5)),
        ("sequential.glb", Gltf::draco(&Terrain::new(50), 10)),
    ] {
        survive(&folder, name, 1, |random| {
            let mut gltf = gltf.clone();
            if random.random() {
                gltf.binary = overwrite(&gltf.binary, random);
            } else {
                (0..random.random_range(1..3)).for_each(|_| edit_json(&mut gltf.json, random));
            }
            gltf.glb()
        });
    }
}
