// Only tsc reads this file. It fails if one of these mistakes is let through, as it would be if a
// worker's methods or their replies lost their types.

/** @import { EngineClient, Spec } from "../../www/engine/client.js" */

/** @param {EngineClient} engine @param {Spec} spec @param {Float64Array} layout */
export async function mistakes(engine, spec, layout) {
  // @ts-expect-error The method is misspelt.
  await engine.evaluate(spec, (it) => it.mesure(layout));
  // @ts-expect-error Rust has no such field.
  (await engine.evaluate(spec, (it) => it.measure(layout))).wireLengths.total;
  // @ts-expect-error Rust has no such field.
  (await engine.call((it) => it.catalogue())).defaults.speed;
  // @ts-expect-error A count of chains is a number.
  (await engine.borrow(async (load) => (await load({})).job.chains())).length;
  // @ts-expect-error Rust has no such effort.
  await engine.evaluate(spec, (it) => it.compareTrials({ effort: "slow" }));
}
