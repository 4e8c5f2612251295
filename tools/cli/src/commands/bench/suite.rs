use render::Method;

use super::{Trial, ablation, packing, paper};
use crate::{
    failure::{Failure, Result},
    gpu::DeviceSummary,
    report::Section,
};

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Suite {
    /// Packed and unpacked multidraw, with and without counter read-back
    Packing,
    /// Tables 1, 3 and 4 of the HROC paper
    Paper,
    /// Each improvement of hroc switched off in turn
    Ablation,
}

impl Suite {
    pub fn name(self) -> &'static str {
        match self {
            Self::Packing => "packing",
            Self::Paper => "paper",
            Self::Ablation => "ablation",
        }
    }

    pub fn methods(self) -> Result<Vec<Method>> {
        let spellings = match self {
            Self::Packing => packing::METHODS.to_vec(),
            Self::Paper => paper::methods(),
            Self::Ablation => return ablation::methods().map_err(Failure::input),
        };
        spellings.into_iter().map(|text| text.parse().map_err(Failure::input)).collect()
    }

    /// What the suite has found, if a sentence can say it.
    pub fn answer(self, device: &DeviceSummary, trials: &[Trial<'_>]) -> Option<String> {
        matches!(self, Self::Packing).then(|| packing::answer(device, trials))
    }

    /// The trials' methods begin with [`Suite::methods`].
    pub fn tables(self, trials: &[Trial<'_>]) -> Vec<Section> {
        match self {
            Self::Packing => trials.iter().flat_map(packing::tables).collect(),
            Self::Paper => paper::tables(trials),
            Self::Ablation => Vec::from_iter(ablation::table(trials)),
        }
    }
}
