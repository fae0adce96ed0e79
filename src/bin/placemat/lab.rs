//! The options of `placemat link` that make a lab of a design.

use crate::args::choice;
use crate::failure::Failure;
use crate::input::Input;
use crate::output::note;
use placemat::check::{Assignment, Ranking};
use placemat::formats::{self, Source};
use placemat::problem::Problem;
use placemat::report::{CircuitKind, Design, Lab, OwnCircuits, Student};
use std::path::PathBuf;

#[derive(clap::Args)]
#[command(next_help_heading = "Lab")]
pub struct LabArgs {
    /// Hand the design out as a lab with this title
    #[arg(long, value_name = "TEXT")]
    title: Option<String>,
    /// The lab is passed by a legal layout with this value or less
    #[arg(long, value_name = "VALUE", allow_negative_numbers = true)]
    goal_value: Option<f64>,
    /// What the student is to do, in plain text
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    instructions: Option<String>,
    /// The same, from a file
    #[arg(long, value_name = "FILE", conflicts_with = "instructions")]
    pub instructions_file: Option<PathBuf>,
    /// Hide Place in the page, so that the lab is solved by hand
    #[arg(long)]
    by_hand: bool,
    /// Give each student a circuit of their own, made from their ID and --seed. It needs no INPUT
    #[arg(long, value_name = "KIND", requires = "gates", conflicts_with_all = ["files", "read"],
        value_parser = choice(&[("grid", CircuitKind::Grid), ("pack", CircuitKind::Pack)]))]
    own_circuits: Option<CircuitKind>,
    /// How many gates each student's own circuit has
    #[arg(long, value_name = "N", requires = "own_circuits")]
    gates: Option<u32>,
    /// Put this student's name on the lab
    #[arg(long, value_name = "NAME")]
    student: Option<String>,
    /// Put this student's ID on the lab, and give them their own circuit if it has those
    #[arg(long, value_name = "ID")]
    id: Option<String>,
    /// Take away the lab that the design has; with the options above, make a new one
    #[arg(long)]
    no_lab: bool,
}

impl LabArgs {
    /// The design with the lab that the command line asks for. What that leaves open is taken from
    /// the lab that it has. The design is handed out as it now stands.
    pub fn applied_to(&self, design: Design) -> Result<Design, Failure> {
        self.signed(self.with_lab(design)?)
    }

    fn signed(&self, mut design: Design) -> Result<Design, Failure> {
        if self.student.is_none() && self.id.is_none() {
            return Ok(design);
        }
        let lab =
            design.lab.clone().ok_or_else(|| Failure::new("--student and --id are for a lab"))?;
        let Student { name, id } = design.student.clone();
        let (name, id) = (self.student.clone().unwrap_or(name), self.id.clone().unwrap_or(id));
        let student = Student { name, id }.tidied();
        let theirs = lab.clone().for_student(&student);
        if theirs.handed_out.netlist != lab.handed_out.netlist {
            design = theirs.handout();
        }
        Ok(Design { student, ..design })
    }

    fn with_lab(&self, mut design: Design) -> Result<Design, Failure> {
        let old = design.lab.take().filter(|_| !self.no_lab);
        let instructions = match &self.instructions_file {
            Some(path) => Some(formats::decode(&[Input::read(path)?.source()])?),
            None => self.instructions.clone(),
        };
        let has_text = self.title.is_some() || instructions.is_some();
        if !has_text && self.goal_value.is_none() && !self.by_hand && self.own_circuits.is_none() {
            if old.as_ref().is_some_and(|lab| lab.handed_out.goal != design.goal) {
                note(
                    "warning: these options are not the ones that the lab was handed out with, and it \
                     is still marked by those; to hand it out afresh, give its --title again",
                );
            }
            return Ok(Design { lab: old, ..design });
        }
        let old = old.as_deref();
        let needs = |flag: &str| Failure::new(format!("a lab needs {flag}"));
        let title = self.title.as_ref().or(old.map(|lab| &lab.title));
        let goal_value = self.goal_value.or(old.map(|lab| lab.goal_value));
        let seed = || u32::try_from(design.options.seed).map_err(|_| needs("a --seed below 2^32"));
        let own_circuits = match self.own_circuits.zip(self.gates) {
            Some((kind, gates)) => Some(OwnCircuits { kind, gates, seed: seed()? }),
            None => old.and_then(|lab| lab.own_circuits),
        };
        let lab = Lab {
            title: title.ok_or_else(|| needs("a --title"))?.clone(),
            instructions: instructions
                .or(old.map(|it| it.instructions.clone()))
                .unwrap_or_default(),
            goal_value: goal_value.ok_or_else(|| needs("a --goal-value"))?,
            by_hand: self.by_hand || old.is_some_and(|lab| lab.by_hand),
            handed_out: Design { student: Student::default(), ..design.clone() },
            own_circuits,
        };
        let lab = lab.validated().map_err(Failure::new)?.for_student(&Student::default());
        if let Some(recipe) = own_circuits {
            if design.goal != lab.handed_out.goal {
                return Err(Failure::new("students' own circuits take no rules, such as --rotate"));
            }
            note(format_args!("note: the best possible value is {}", recipe.optimum()));
        }
        if starts_solved(&lab) {
            note(
                "warning: the lab's start already meets its goal, so students would pass without a \
                 move; lower --goal-value, or start from another layout",
            );
        }
        Ok(lab.handout())
    }
}

/// Whether a lab would pass if it were handed in just as it is handed out.
fn starts_solved(lab: &Lab) -> bool {
    let start = &lab.handed_out;
    let netlist = formats::read_netlist(&[Source::new(&start.name, &start.netlist)]).ok();
    let problem = netlist.and_then(|netlist| Problem::new(netlist.circuit, &start.goal).ok());
    problem.is_some_and(|problem| {
        let assignment = Assignment { problem: &problem, lab: Some(lab) };
        let verdict = assignment.judge_design(&start.name, start, 1);
        Ranking::of(assignment, vec![verdict]).layouts[0].goal_met == Some(true)
    })
}
