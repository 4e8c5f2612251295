//! Writes hilly ground as one mesh, to measure loading:
//! `cargo run --release -p hroc-formats --example generate -- KIND TRIANGLES FILE`

mod gltf;
mod terrain;

use std::{
    env,
    error::Error,
    fs::File,
    io::{BufWriter, Write},
};

use terrain::{KINDS, Terrain};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    let usage = format!("usage: generate {} TRIANGLES FILE", KINDS.join("|"));
    let [kind, triangles, path] = &arguments[..] else { return Err(usage.into()) };
    if !KINDS.contains(&kind.as_str()) {
        return Err(usage.into());
    }
    let mut file = BufWriter::new(File::create(path)?);
    Terrain::new(triangles.parse()?).write(kind, &mut file)?;
    Ok(file.flush()?)
}
