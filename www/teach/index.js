// The parts of the page that are for teaching.

import { addCompareTab } from "./compare.js";
import { addGenerateTab } from "./generate.js";
import { connectLessons } from "./lessons.js";
import { addProgressTab } from "./progress.js";
import { addScalingTab } from "./scaling.js";
import { addSweepTab } from "./sweep.js";

export const TEACHING = [
  addProgressTab,
  addCompareTab,
  addSweepTab,
  addScalingTab,
  addGenerateTab,
  connectLessons,
];
