//! Loads one model and prints what it holds and what that cost:
//! `cargo run --release -p hroc-formats --example load -- FILE [CLUSTER_TRIANGLES]`

use std::{env, error::Error, fs, process::ExitCode, time::Instant};

use formats::ReadOptions;

fn main() -> ExitCode {
    load().map_or_else(
        |error| {
            eprintln!("{error}");
            ExitCode::from(2)
        },
        |()| ExitCode::SUCCESS,
    )
}

fn load() -> Result<(), Box<dyn Error>> {
    let mut arguments = env::args().skip(1);
    let path = arguments.next().ok_or("usage: load FILE [CLUSTER_TRIANGLES]")?;
    let size =
        arguments.next().map_or(Ok(ReadOptions::DEFAULT_CLUSTER_TRIANGLES), |n| n.parse())?;
    let start = Instant::now();
    let options = ReadOptions::default().cluster_triangles(size);
    let scene = formats::read(path.as_ref(), &options, &|_, _| {})?.scene;
    eprintln!("{:.2} s, peak memory {}", start.elapsed().as_secs_f64(), peak_memory());
    let (objects, vertices) = (scene.instances().len(), scene.vertices().len());
    println!("{} triangles, {objects} objects, {vertices} vertices", scene.triangles());
    println!("{} textures, {:?} around {}", scene.textures().len(), scene.bounds(), scene.origin());
    scene.warnings().iter().for_each(|warning| println!("warning: {warning}"));
    Ok(())
}

/// As Linux tells it.
fn peak_memory() -> String {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    status.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("unknown").trim().into()
}
