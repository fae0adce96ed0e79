//! `placemat link`

use crate::args::{GoalArgs, SearchArgs};
use crate::design::Opened;
use crate::failure::Failure;
use crate::input::Input;
use crate::lab::LabArgs;
use crate::output::{Output, note};
use placemat::formats::{self, Source};
use placemat::model::limits;
use placemat::report::Design;
use std::path::{Path, PathBuf};

/// Mail and chat programs may cut a longer link short.
const LONGEST_SAFE_LINK: usize = 2000;
/// Firefox opens no link that is longer. The page has the same limit.
const LONGEST_OPENED_LINK: usize = 1_000_000;

#[derive(clap::Args)]
#[command(
    override_usage = "placemat link [OPTIONS] INPUT [LAYOUT]\n       placemat link [OPTIONS] --read LINK"
)]
pub struct Args {
    /// The netlist (or a Bookshelf design's .aux, or all its files) and then any layout; or a project file
    #[arg(required_unless_present_any = ["read", "own_circuits"], conflicts_with = "read", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Read this link, or the one in this file, and write its project file
    #[arg(long, value_name = "LINK")]
    read: Option<String>,
    /// The address of the page, to put before the #
    #[arg(long, value_name = "URL", conflicts_with_all = ["read", "part"])]
    base: Option<String>,
    /// Write the project file, and not a link
    #[arg(long, group = "part")]
    project: bool,
    /// Write only the netlist
    #[arg(long, group = "part")]
    netlist: bool,
    /// Write only the layout file
    #[arg(long, group = "part")]
    layout: bool,
    #[command(flatten)]
    output: Output,
    #[command(flatten)]
    goal: GoalArgs,
    #[command(flatten)]
    search: SearchArgs,
    #[command(flatten)]
    lab: LabArgs,
}

pub fn run(args: &Args) -> Result<(), Failure> {
    args.output.prepare(&[&args.files, args.lab.instructions_file.as_slice()].concat())?;
    let mut design = match &args.read {
        Some(link) => read(link)?,
        // The lab brings its own sample.
        None if args.files.is_empty() => Design::default(),
        None => Opened::with_layout(&args.files, &args.goal)?.design,
    };
    (design.goal, design.options) = (args.goal.over(design.goal), args.search.over(design.options));
    if design.options.seed > limits::SEED {
        return Err(Failure::new(format!("the seed must be from 0 to {}", limits::SEED)));
    }
    let design = args.lab.applied_to(design)?;
    args.output.write(if args.netlist {
        design.netlist
    } else if args.layout {
        let opened = Opened::of_design(design, "the link's netlist", &args.goal)?;
        let (format, (problem, layout)) = (opened.format, opened.placed()?);
        formats::write_layout(format, &problem, &layout)
    } else if args.project || args.read.is_some() {
        design.to_project()
    } else {
        link(&design, args.base.as_deref().unwrap_or_default()) + "\n"
    })
}

fn read(link: &str) -> Result<Design, Failure> {
    let path = Path::new(link);
    let file = (link == "-" || path.is_file()).then(|| Input::read(path)).transpose()?;
    let source = file.as_ref().map_or(Source::new("link", link), Input::source);
    let design = match Design::all_in(source).pop() {
        Some(found) => found.design,
        // Too little of it may be left to be found, and then this says why.
        None => Design::from_link(&formats::decode(&[source])?),
    };
    design.map_err(Failure::new)
}

fn link(design: &Design, base: &str) -> String {
    let link = format!("{}#{}", base.split('#').next().unwrap_or_default(), design.to_fragment());
    let risk = match link.len() {
        0..=LONGEST_SAFE_LINK => return link,
        length if length <= LONGEST_OPENED_LINK => "and mail or chat may cut it off",
        _ => "which is more than browsers open (Firefox stops at about 1 MB, and Chrome at 2 MB)",
    };
    note(format_args!(
        "warning: the link has {} characters, {risk}; --project writes a file with the same content",
        link.len()
    ));
    link
}
