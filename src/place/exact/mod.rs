//! Exact search for small wiring, timing and grid problems: branch and bound.
//!
//! With overlaps allowed, placement is a linear program. Where its solution has two gates that
//! overlap, the search splits into the four ways of parting them, after Onodera, Taniguchi and
//! Tamaru; where it has a fraction, into rounding up and down. A case is closed once its program
//! cannot beat the best layout. Outlines, fixed gates, pads and rotation are all honoured.

mod goals;
mod relaxation;
mod simplex;

use crate::model::Orientation;
use crate::place::{Stopped, TICKS_PER_UNIT, Task};
use relaxation::{Relaxation, Wiring};
use simplex::{Basis, Verdict};

/// The most gates that are searched at each effort, and the work that is allowed.
const MOST_GATES: [usize; 3] = [8, 12, 16];
const WORK: [u64; 3] = [200_000, 1_000_000, 40_000_000];
const MOST_VARIABLES: usize = 160;

const TICKS_PER_CASE: u64 = 900;
const TICKS_PER_ROW: u64 = 60;

/// How the search of one way of turning the gates ended.
enum End {
    Refuted,
    Improved,
    Undecided,
}

/// Looks for a better layout than the task's best, and declares the best optimal once it has
/// shown that there is none. It returns at once for a problem that is too large.
pub(super) async fn improve_and_prove(task: &Task) -> Result<(), Stopped> {
    let problem = task.problem();
    let gates = problem.circuit.gates();
    let is_small =
        gates.len() <= task.effort().pick(MOST_GATES) && problem.nets.len() <= MOST_VARIABLES;
    if !is_small || task.is_optimal() {
        return Ok(());
    }
    let Some(wiring) = goals::routes(problem).map(|routes| Wiring::new(problem, routes)) else {
        return Ok(());
    };
    if wiring.variables() > MOST_VARIABLES {
        return Ok(());
    }

    let free = gates.iter().filter(|gate| gate.fixed.is_none()).count();
    let mut work_left = task.effort().pick(WORK);
    for mut turns in 0..if problem.rotate { 1u32 << free } else { 1 } {
        let mut next_turn = || {
            let is_turned = turns & 1 == 1;
            turns >>= 1;
            Orientation::turned_if(is_turned)
        };
        let turned =
            gates.iter().map(|gate| gate.fixed.map_or_else(&mut next_turn, |at| at.orientation));
        let relaxation = Relaxation::new(&wiring, turned.collect());
        loop {
            match search(task, &relaxation, &mut work_left).await? {
                End::Refuted => break,
                End::Improved if !task.is_optimal() => {}
                End::Improved | End::Undecided => return Ok(()),
            }
        }
    }
    task.prove_optimal();
    Ok(())
}

/// A depth-first search that ends at the first layout that is better than the best.
async fn search(
    task: &Task,
    relaxation: &Relaxation<'_>,
    work_left: &mut u64,
) -> Result<End, Stopped> {
    let Some(best) = task.best_rank() else { return Ok(End::Undecided) };
    let mut program = relaxation.program(best.value);
    let mut ticks = TICKS_PER_ROW * program.rows.len() as u64;
    // Each open case is a solved basis, the number of rows that it had, and the rows to add.
    let mut open = vec![(Basis::new(&program), program.rows.len(), Vec::new())];
    while let Some((mut basis, shared_rows, rows)) = open.pop() {
        program.rows.truncate(shared_rows);
        program.rows.extend(rows);
        let verdict = basis.solve(&program, &mut ticks);
        if verdict == Verdict::Solved {
            let cases = relaxation.cases(&basis.values);
            if cases.is_empty() {
                task.offer(relaxation.layout(&basis.values));
                let is_better = task.best_rank().is_some_and(|rank| rank.value < best.value);
                return Ok(if is_better { End::Improved } else { End::Undecided });
            }
            open.extend(
                cases.into_iter().rev().map(|rows| (basis.clone(), program.rows.len(), rows)),
            );
        }

        let work = (std::mem::take(&mut ticks) + TICKS_PER_CASE) / TICKS_PER_UNIT;
        *work_left = work_left.saturating_sub(work);
        task.spend(work, |view| view.phase = "proving").await?;
        if verdict == Verdict::Lost || *work_left == 0 {
            return Ok(End::Undecided);
        }
    }
    Ok(End::Refuted)
}
