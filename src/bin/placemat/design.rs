//! The files of a command line as one design: a netlist or a project file, and then any layouts.

use crate::args::GoalArgs;
use crate::failure::Failure;
use crate::files::split;
use crate::input::{self, Input};
use crate::output::note;
use placemat::formats::{self, Format, Source, SourceMap};
use placemat::model::{Layout, Units};
use placemat::problem::Problem;
use placemat::report::Design;
use std::path::PathBuf;

pub struct Opened {
    /// Its goal includes the command line's, and its layout suits the problem.
    pub design: Design,
    pub format: Format,
    pub problem: Problem,
    pub source_map: SourceMap,
}

impl Opened {
    /// Opens the files of one netlist, or one project file or link, and prints any warnings.
    pub fn new(paths: &[PathBuf], goal: &GoalArgs) -> Result<Self, Failure> {
        Self::open(paths, goal, |design| design)
    }

    /// The same, but a lab opens as it was handed out, whatever has been done to it since.
    pub fn as_handed_out(paths: &[PathBuf], goal: &GoalArgs) -> Result<Self, Failure> {
        Self::open(paths, goal, |design| match design.lab {
            Some(lab) => lab.handout(),
            None => design,
        })
    }

    fn open(
        paths: &[PathBuf],
        goal: &GoalArgs,
        choose: fn(Design) -> Design,
    ) -> Result<Self, Failure> {
        let inputs = Input::read_all(paths)?;
        let mut sources: Vec<_> = inputs.iter().map(Input::source).collect();
        if let Some(design) = Design::from_file(sources[0]) {
            let name = sources[0].name;
            if sources.len() > 1 {
                return Err(Failure::new(format!("{name} is a whole design, so give it alone")));
            }
            let design = design.map_err(|error| Failure::new(format!("{name}: {error}")))?;
            return Self::of_design(choose(design), &format!("the netlist in {name}"), goal);
        }
        let top = top_line(&sources, goal)?;
        sources.extend(top.as_ref().map(|line| Source::new("--top", line)));
        let name = paths[0].file_stem().filter(|&stem| stem != "-").unwrap_or_default();
        let design = Design {
            name: name.to_string_lossy().into_owned(),
            netlist: formats::decode(&sources)?,
            ..Design::default()
        };
        Self::with_problem(formats::read_netlist(&sources)?, design, goal)
    }

    /// `name` is what diagnostics call the design's netlist.
    pub fn of_design(mut design: Design, name: &str, goal: &GoalArgs) -> Result<Self, Failure> {
        if let Some(line) = top_line(&[Source::new(name, &design.netlist)], goal)? {
            design.netlist = format!("{}\n{line}", design.netlist);
        }
        Self::with_problem(
            formats::read_netlist(&[Source::new(name, &design.netlist)])?,
            design,
            goal,
        )
    }

    fn with_problem(
        netlist: formats::Netlist,
        mut design: Design,
        goal: &GoalArgs,
    ) -> Result<Self, Failure> {
        netlist.warnings.iter().for_each(note);
        design.layout_for(&netlist.circuit).map_err(Failure::new)?;
        design.goal = goal.over(design.goal);
        let formats::Netlist { circuit, format, source_map, .. } = netlist;
        let problem =
            Problem::new(circuit, &design.goal).map_err(|error| source_map.diagnose(&error))?;
        source_map.problem_warnings(&problem).iter().for_each(note);
        Ok(Self { design, format, problem, source_map })
    }

    /// Opens a netlist that may be followed by one layout.
    pub fn with_layout(paths: &[PathBuf], goal: &GoalArgs) -> Result<Self, Failure> {
        let (netlist, layouts) = split(paths);
        let mut opened = Self::new(netlist, goal)?;
        match layouts {
            [] => {}
            [path] => {
                let (layout, units) = input::read_exact_layout(path, &opened.problem.circuit)?;
                (opened.design.layout, opened.design.units) = (Some(layout), units);
            }
            _ => return Err(Failure::new("give a netlist and at most one layout")),
        }
        Ok(opened)
    }

    /// The layout, with the problem in units that are fine enough to hold it.
    pub fn placed(self) -> Result<(Problem, Layout), Failure> {
        let Self { design, mut problem, .. } = self;
        if problem.is_in_rows()
            && problem.circuit.units.per_user_unit() % design.units.per_user_unit() != 0
        {
            problem = problem.in_units(Units::Thousandths);
        }
        let layout = design.layout_for(&problem.circuit).map_err(Failure::new)?.ok_or_else(|| {
            Failure::new(
                "there is no layout; make one with placemat place, and give it after the netlist",
            )
        })?;
        Ok((problem, layout))
    }
}

/// The line that `--top` adds to a netlist, if it is given.
fn top_line(sources: &[Source], goal: &GoalArgs) -> Result<Option<String>, Failure> {
    let line = |name: &String| {
        formats::top_line(sources, name)
            .ok_or_else(|| Failure::new("--top is for Verilog and BLIF, and this input is neither"))
    };
    goal.top.as_ref().map(line).transpose()
}
