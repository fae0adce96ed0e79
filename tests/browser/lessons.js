// The lessons' data, and the drags that meet each goal.

import { readFileSync } from "node:fs";

export const readJson = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url)));

export const LESSONS = readJson("../../www/teach/lessons.json");
/** Each drag is a gate, and the corner that it goes to. */
export const SOLUTIONS = readJson("../teach/lesson-drags.json");
