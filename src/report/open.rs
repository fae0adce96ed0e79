//! What a user has opened or dropped: projects, netlists, or more files of the design on screen.

use super::{Design, ShareError};
use crate::formats::{
    Diagnostics, NetlistFile, Source, added_to, base_name, designs_among, is_never_needed,
    read_netlist,
};

#[derive(Debug, PartialEq)]
pub struct Opened {
    /// There is at least one. Where there are several, each one's name starts with its path.
    pub designs: Vec<OpenedDesign>,
    /// Where there is one design, the files that are no part of it.
    pub left_out: Vec<String>,
    /// Whether the one design is the present one, with the files added.
    pub is_addition: bool,
}

#[derive(Debug, PartialEq)]
pub enum OpenedDesign {
    Project(Box<Design>),
    Netlist { name: String, files: Vec<NetlistFile> },
}

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Project(#[from] ShareError),
    #[error(transparent)]
    Netlist(#[from] Diagnostics),
}

/// `given` may be named by their paths. `present` are the files of the design on screen.
pub fn open(given: &[Source], present: &[NetlistFile]) -> Result<Opened, OpenError> {
    let (mut projects, mut texts, mut first_error) = (Vec::new(), Vec::new(), None);
    for &source in given {
        let outcome = match Design::from_file(source) {
            Some(design) => design.map(|it| projects.push((source.name, it))).map_err(Into::into),
            None => text_of(source).map(|file| texts.push(file)).map_err(Into::into),
        };
        first_error = first_error.or(outcome.err());
    }
    if projects.is_empty() && texts.is_empty() {
        let no_files = || read_netlist(&[]).expect_err("nothing is no netlist").into();
        return Err(first_error.unwrap_or_else(no_files));
    }
    let left_out = |taken: &[&str]| {
        let names = given.iter().map(|source| source.name);
        let passed_over = names.filter(|name| !taken.contains(name) && !is_never_needed(name));
        passed_over.map(|name| base_name(name).to_owned()).collect()
    };
    if let Some(files) = projects.is_empty().then(|| added_to(present, &texts)).flatten() {
        let design = OpenedDesign::Netlist { name: files[0].name.clone(), files };
        let taken = Vec::from_iter(texts.iter().map(|file| file.name.as_str()));
        return Ok(Opened { designs: vec![design], left_out: left_out(&taken), is_addition: true });
    }

    let mut netlists = if given.len() > 1 { designs_among(&texts) } else { Vec::new() };
    if netlists.is_empty() && projects.is_empty() {
        // The reader then says what is wrong with them.
        netlists.push(texts.iter().collect());
    }
    let is_alone = netlists.len() + projects.len() == 1;
    let taken = netlists.iter().flatten().map(|file| file.name.as_str());
    let taken = Vec::from_iter(taken.chain(projects.iter().map(|project| project.0)));
    let netlists = netlists.iter().map(|files| OpenedDesign::Netlist {
        name: if is_alone { base_name(&files[0].name) } else { &files[0].name }.to_owned(),
        files: files.iter().map(|file| file.without_folder()).collect(),
    });
    // Several projects may have one title, so each is listed under its file's path.
    let projects = projects.into_iter().map(|(path, mut design)| {
        if !is_alone {
            design.name = format!("{path}/{}", design.title());
        }
        OpenedDesign::Project(design.into())
    });
    Ok(Opened {
        designs: netlists.chain(projects).collect(),
        left_out: if is_alone { left_out(&taken) } else { Vec::new() },
        is_addition: false,
    })
}

fn text_of(source: Source) -> Result<NetlistFile, Diagnostics> {
    let file = NetlistFile::decode(source)?;
    if file.is_blank() {
        // An empty editor is no mistake, but an empty file is. The reader has the words for it.
        read_netlist(&[source])?;
    }
    Ok(file)
}
