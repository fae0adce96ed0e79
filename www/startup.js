// What the page opens with: a saved design, a link, an example, a handout, or a first visit's show.

import { isEmbedded, isReload } from "./lib/navigation.js";
import { until } from "./lib/signals.js";
import { noteOpenedByAddress } from "./state/address.js";
import { arrive } from "./state/arrival.js";
import { lastShownHere } from "./state/autosave.js";
import { EXAMPLES, loadExample } from "./state/examples.js";
import { preparedHandouts } from "./state/handouts.js";
import { ask, dismiss } from "./state/notices.js";
import { prepared } from "./state/opening.js";
import { latest } from "./state/records.js";
import { isRunning, place } from "./state/run.js";
import { dropped } from "./state/unfinished.js";
import { engine } from "./state/workers.js";
import { preparedLesson, preparedResumption } from "./teach/lessons/actions.js";
import { LESSONS } from "./teach/lessons/course.js";

/** A first visit's run is quick, so that a slow machine soon has a result, but long enough to be seen. */
const FIRST_SHOW = /** @type {const} */ ({ effort: "quick", minSeconds: 1.2 });

export async function openFirstDesign() {
  // Back, Forward and an edited address each name another design.
  addEventListener("popstate", () => openAddressed(false));
  await openAddressed(true);
  // A first visit's show starts again by itself.
  if (!dropped || isRunning.value) return;
  const notice = ask(
    `The reload dropped the ${dropped} that was under way. You can start it again.`,
  );
  await until(() => isRunning.value);
  dismiss(notice);
}

/** @param {boolean} isFirst Whether the page has just loaded. */
async function openAddressed(isFirst) {
  let isFirstVisit = false;
  const hasCome = await arrive(async (signal) => {
    let show = await preparedFromAddress(isFirst, signal);
    if (!show) {
      const saved = isEmbedded ? undefined : await latest();
      isFirstVisit = isFirst && !saved;
      show = await prepared(saved ?? (await loadExample(EXAMPLES[0])));
    }
    return () => {
      show();
      noteOpenedByAddress();
    };
  });
  if (hasCome && isFirstVisit) place(FIRST_SHOW);
}

/** Gives nothing where the address names no design. @param {boolean} isFirst @param {AbortSignal} signal */
async function preparedFromAddress(isFirst, signal) {
  const [query, fragment] = [new URLSearchParams(location.search), location.hash.slice(1)];
  const [name, handouts] = [query.get("example"), query.getAll("src")];
  const saved = await lastShownHere(isFirst);
  if (saved) return prepared(saved);
  if (fragment) return prepared(await engine.call((it) => it.readLink(fragment), signal));
  if (handouts.length) return preparedHandouts(handouts, signal);
  if (name === null) return undefined;

  const example = EXAMPLES.find((it) => it.name === name);
  const lesson = LESSONS.find((it) => it.name === name);
  if (example) return prepared(await loadExample(example));
  if (lesson)
    return isReload ? preparedLesson(lesson, { keepsPage: true }) : preparedResumption(lesson);
  const choices = [...EXAMPLES, ...LESSONS].map((it) => it.name).join(", ");
  throw new Error(`there is no example named ${name}; the choices are ${choices}`);
}
