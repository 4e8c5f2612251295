//! Seeded scenes of the four kinds in Lee et al., "Hierarchical Raster Occlusion Culling", a worst
//! case and a building.
//!
//! A scene is a lattice of cells that are filled from the centre outward until there are enough
//! objects. Each cell has its own random stream, so a smaller scene is the start of a larger one.

mod city;
mod factory;
mod field;
mod office;
mod plants;
mod round;
mod satellites;
mod shape;
mod site;
mod village;

use glam::{DVec3, IVec3};

use crate::{Alpha, Error, Material, Scene, SceneBuilder, limits, random::Random};
use city::traffic::Traffic;
use site::{Catalog, Finish, Layout, Site};

/// A kind of scene that can be made from a seed.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Generator {
    /// 5,000 detailed houses, trees and fences along lanes.
    Village,
    /// 40,000 pipes, tanks and machines in halls.
    Factory,
    /// 100,000 buildings, trees, lamps and cars, of which 5% can drive.
    City,
    /// 10,000 detailed satellites in a dense cloud.
    Satellites,
    /// 4,096 plants and bales that hide almost nothing.
    Field,
    /// 20,000 walls, slabs, panes, ducts and pieces of furniture in twenty storeys.
    Office,
}

impl Generator {
    /// Makes the scene with `scale` times its usual number of objects, and at least one.
    /// `progress` is told how many objects are done, and of how many.
    pub fn generate(
        self,
        seed: u64,
        scale: f64,
        progress: &dyn Fn(u64, u64),
    ) -> Result<Scene, Error> {
        match self {
            Self::Village => grow::<village::Village>(seed, scale, progress),
            Self::Factory => grow::<factory::Factory>(seed, scale, progress),
            Self::City => grow::<city::City>(seed, scale, progress),
            Self::Satellites => grow::<satellites::Satellites>(seed, scale, progress),
            Self::Field => grow::<field::Field>(seed, scale, progress),
            Self::Office => grow::<office::Office>(seed, scale, progress),
        }
    }
}

fn grow<L: Layout>(seed: u64, scale: f64, progress: &dyn Fn(u64, u64)) -> Result<Scene, Error> {
    let wanted = object_count(L::OBJECTS, scale)?;
    let mut catalog = Catalog::default();
    let layout = L::new(&mut catalog, &mut Random::new(seed, &[]));
    let mut builder = SceneBuilder::new(DVec3::ZERO);
    let opaque = builder.material(Material::default())?;
    let glass =
        Material { color: [1.0, 1.0, 1.0, 0.3], alpha: Alpha::Blend, ..Material::default() };
    for (mesh, finish) in catalog.meshes() {
        let material = match finish {
            Finish::Opaque => opaque,
            Finish::Glass => builder.material(glass.clone())?,
        };
        builder.mesh(mesh, material)?;
    }
    let mut traffic = Traffic::default();
    let mut done = 0;
    for cell in cells_outward::<L>() {
        let mut site = Site::new(seed, cell, L::PITCH);
        layout.fill(&mut site);
        for object in site.finish().into_iter().take((wanted - done) as usize) {
            let index = builder.instance(object.mesh, object.transform, object.tint)?;
            traffic.vehicles.extend(object.route.map(|route| (index, route)));
            done += 1;
            if done % 4096 == 0 || done == wanted {
                progress(done.into(), wanted.into());
            }
        }
        if done == wanted {
            break;
        }
    }
    if !traffic.vehicles.is_empty() {
        builder.motion(traffic);
    }
    Ok(builder.finish())
}

fn object_count(usual: u32, scale: f64) -> Result<u32, Error> {
    let most = limits::OBJECTS.max();
    let largest = most as f64 / f64::from(usual);
    if scale > 0.0 && scale <= largest {
        return Ok((f64::from(usual) * scale).round().max(1.0) as u32);
    }
    Err(Error::Invalid(format!(
        "the scale must be above 0 and at most {largest} ({most} objects), not {scale:?}"
    )))
}

/// Every cell of the lattice, the nearest first. Each band is a fixed share wider than the one
/// before, which keeps the work linear in the number of cells taken.
fn cells_outward<L: Layout>() -> impl Iterator<Item = IVec3> {
    let bands = std::iter::successors(Some((0, 2)), |&(_, outer)| Some((outer, outer * 5 / 4 + 1)));
    bands.flat_map(|(inner, outer): (i32, i32)| {
        let height = if L::PITCH.y > 0.0 { outer } else { 0 };
        let mut band = Vec::new();
        for y in -height..=height {
            for z in -outer..=outer {
                let row = (-outer..=outer).map(|x| IVec3::new(x, y, z));
                let row = row.map(|cell| (L::remoteness(cell), cell));
                band.extend(row.filter(|(far, _)| (inner as f32..outer as f32).contains(far)));
            }
        }
        band.sort_by(|a, b| a.0.total_cmp(&b.0));
        band.into_iter().map(|(_, cell)| cell)
    })
}
