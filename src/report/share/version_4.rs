//! Version 4 of the stored form, which is frozen.
//!
//! It has the fields of version 3, and the recipe by which its lab gives each student a circuit of
//! their own. An older release must refuse it, or every student would solve the sample.

use super::version_1::{name_of, named};
use super::{CircuitKind, Design, Lab, OwnCircuits, ShareError};
use serde::{Deserialize, Serialize};

const KINDS: [(&str, CircuitKind); 2] = [("grid", CircuitKind::Grid), ("pack", CircuitKind::Pack)];

#[derive(Serialize, Deserialize)]
pub struct StoredRecipe {
    kind: String,
    gates: u32,
    seed: u32,
}

pub fn write(OwnCircuits { kind, gates, seed }: OwnCircuits) -> StoredRecipe {
    StoredRecipe { kind: name_of(kind, &KINDS), gates, seed }
}

/// Adds the recipe in a project's text to the lab of `design`, which holds the other fields.
pub fn read(text: &str, mut design: Design) -> Result<Design, ShareError> {
    #[derive(Deserialize)]
    struct Fields {
        own_circuits: Option<StoredRecipe>,
    }
    if let Some(StoredRecipe { kind, gates, seed }) =
        serde_json::from_str::<Fields>(text)?.own_circuits
        && let Some(lab) = design.lab.take()
    {
        let kind = named(&kind, &KINDS, "kind of circuit")?;
        let lab = Lab { own_circuits: Some(OwnCircuits { kind, gates, seed }), ..*lab }.validated();
        design.lab = Some(lab.map_err(|error| ShareError::Damaged(error.to_string()))?.into());
    }
    Ok(design)
}
