//! Splits geometries into clusters: compact sets of triangles that are culled on their own.

mod compact;
mod partition;
mod split;

use std::{ops::Range, sync::Mutex};

use rayon::prelude::*;
use scene::{Alpha, Material, SceneBuilder, limits};

use self::partition::Cluster;
use crate::{
    draft::Geometry,
    error::{Fault, Result},
    progress::Progress,
};

/// Objects that a whole scene may gain from tightening loose clusters of small meshes.
const SPARE_OBJECTS: f64 = 16_384.0;
/// The most of those that go to one mesh.
const SPARE_FOR_A_MESH: f64 = 64.0;
/// Clusters that are finished at a time, which bounds the memory beside the scene's.
const BATCH: usize = 512;
/// With more vertices than this, holding them both in geometries and in the scene sets the peak of
/// memory, so those that are done with are let go halfway.
const MANY_VERTICES: usize = 1 << 23;

/// How much of the scene a geometry makes.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    /// The number of its placements.
    pub count: u64,
    /// The sum of their squared sizes.
    pub area: f64,
}

/// Each geometry's clusters of at most `most` triangles; with 0, each is left whole.
pub(crate) fn plan(
    geometries: &[Geometry],
    uses: &[Usage],
    most: u32,
    progress: Progress,
) -> Result<Vec<Vec<Cluster>>> {
    let sizes = || geometries.iter().map(|geometry| geometry.triangles().len() as u64);
    limits::INSTANCED_TRIANGLES.check(sizes().zip(uses).map(|(n, used)| n * used.count).sum())?;
    if most == 0 {
        return Ok(sizes().map(|count| vec![(0..count as u32).collect()]).collect());
    }
    let fewest = check_objects(sizes().map(|count| count.div_ceil(most.into())), uses)?;
    // Tighter boxes are not worth coming near the limit.
    let tighten = fewest < limits::OBJECTS.max() / 8;
    let all_area: f64 = uses.iter().map(|used| used.area).sum();
    let (total, done) = (sizes().sum(), Mutex::new(0));
    let advance = |triangles: usize| {
        if let Ok(mut done) = done.lock() {
            *done += triangles as u64;
            progress.halves().0.report(*done, total);
        }
    };
    let clusters = geometries.par_iter().zip(uses).map(|(geometry, used)| {
        let share = SPARE_OBJECTS * used.area / (all_area * used.count as f64);
        let spare = tighten.then_some(share.clamp(0.0, SPARE_FOR_A_MESH) as usize);
        partition::partition(geometry, most as usize, spare, &advance)
    });
    let clusters: Vec<_> = clusters.collect();
    check_objects(clusters.iter().map(|clusters| clusters.len() as u64), uses)?;
    Ok(clusters)
}

fn check_objects(clusters: impl Iterator<Item = u64>, uses: &[Usage]) -> Result<u64> {
    let objects = clusters.zip(uses).map(|(clusters, used)| clusters * used.count).sum();
    let advise = |error| Fault(format!("{error}: allow more triangles in a cluster"));
    limits::OBJECTS.check(objects).map(|()| objects).map_err(advise)
}

/// Adds a mesh for each cluster, and returns the meshes of each geometry. Only the geometries'
/// pivots can be used afterwards.
pub(crate) fn build(
    geometries: &mut [Geometry],
    clusters: &[Vec<Cluster>],
    materials: &[Material],
    builder: &mut SceneBuilder,
    progress: Progress,
) -> Result<Vec<Range<u32>>> {
    let mut jobs = Vec::new();
    let mut meshes = Vec::with_capacity(geometries.len());
    for (geometry, clusters) in clusters.iter().enumerate() {
        let first = jobs.len() as u32;
        jobs.extend(clusters.iter().map(|cluster| (geometry, cluster)));
        meshes.push(first..jobs.len() as u32);
    }
    let vertices: usize = geometries.iter().map(|geometry| geometry.vertices.len()).sum();
    for (number, batch) in jobs.chunks(BATCH).enumerate() {
        if vertices > MANY_VERTICES && number > 0 && number == jobs.len() / BATCH / 2 {
            let (current, done) = (batch[0].0, (number * BATCH) as u32);
            for geometry in &mut geometries[..current] {
                (geometry.vertices, geometry.indices) = Default::default();
            }
            let left = &clusters[current][(done - meshes[current].start) as usize..];
            compact::keep_only(&mut geometries[current], left.iter().flatten().copied());
        }
        progress.halves().1.report((number * BATCH) as u64, jobs.len() as u64);
        let finished = batch.par_iter().map(|&(geometry, cluster)| {
            let geometry = &geometries[geometry];
            let blended = materials[geometry.material as usize].alpha == Alpha::Blend;
            (compact::compact(geometry, cluster, blended), geometry.material)
        });
        for (data, material) in finished.collect::<Vec<_>>() {
            builder.mesh(&data, material)?;
        }
    }
    Ok(meshes)
}
