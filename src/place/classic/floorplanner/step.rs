//! What a floorplanner shows and says of a move.

use super::{Annealer, PHASE, Perturbation, Scene, Trial};
use crate::place::classic::presenter::counted;
use crate::place::{Move, View};

impl Annealer<'_> {
    /// With no trial, it shows the start. `passed_over` moves before this one were not shown.
    pub(super) fn show(&mut self, view: &mut View, trial: Option<Trial>, passed_over: usize) {
        let mut caption = match trial {
            Some(trial) => self.told(trial.perturbation) + self.ending(trial),
            None => "The start has the blocks on shelves, in the order of the file.".to_owned(),
        };
        if passed_over > 0 {
            let moves = counted(passed_over, "move");
            caption += &format!(" The count includes {moves} with no effect, passed over.");
        }
        // The last packing may be of a move that was undone.
        if self.pack().excess > 0.0 {
            caption += " Area past the outline costs extra.";
        }
        let (presenter, locations) = (self.presenter, &self.locations);
        let last_move = trial.map(|it| (it.perturbation, it.is_accepted));
        view.sketch = self.representation.sketch(&Scene { presenter, locations, last_move });
        view.sketch.caption = caption;
        (view.phase, view.layout) = (PHASE, Some(presenter.layout(locations)));
        view.last_move = trial.map(|Trial { perturbation, change, temperature, is_accepted }| {
            let gates = perturbation.blocks.iter().flatten().map(|&block| presenter.id(block));
            Move::new(perturbation.kind, gates.collect(), change, temperature, is_accepted)
        });
    }

    fn told(&self, perturbation: Perturbation) -> String {
        let mut story = String::new();
        for (index, part) in perturbation.story.split(['{', '}']).enumerate() {
            let block = (index % 2 == 1).then(|| perturbation.blocks[usize::from(part == "1")]);
            story += block.flatten().map_or(part, |block| self.presenter.name(block));
        }
        story
    }

    fn ending(&mut self, trial: Trial) -> &'static str {
        if !trial.is_accepted {
            ", but that is rejected and undone."
        } else if trial.change == 0.0 && self.packs_as_before() {
            ". No block moves, since that is another way to write the same floorplan."
        } else {
            "."
        }
    }

    /// Whether the last move, which was accepted, has left every block where it was.
    fn packs_as_before(&mut self) -> bool {
        let [before, after] = [(); 2].map(|()| {
            self.representation.undo();
            self.pack();
            self.locations.clone()
        });
        before == after
    }
}
