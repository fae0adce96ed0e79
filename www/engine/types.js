// The data that crosses between the page and the engine. src/web/ makes and reads it.

/** A netlist. Several files opened together are joined into one. @typedef {{ name: string, text: string }} Source */
/** `fault` says why the browser could not read it. @typedef {{ name: string, bytes: Uint8Array, fault?: string }} RawFile */
/** @typedef {"area" | "wire" | "timing"} Objective */
/** @typedef {"source" | "merged" | "pairwise"} NetRule */
/** @typedef {{ left: number, bottom: number, right: number, top: number }} Rect */
/** @typedef {{ width: number, height?: number }} Outline */

/**
 * Three numbers for each gate: x, y, and 1 if it is turned.
 * @typedef {Float64Array} Layout
 */

/**
 * @typedef {object} Goal
 * @property {Objective} [objective]
 * @property {NetRule} [nets]
 * @property {Outline} [outline]
 * @property {number} [whitespace]
 * @property {boolean} [rotate]
 * @property {number} [max_aspect]
 */

/**
 * @typedef {object} Options
 * @property {string} [algorithm]
 * @property {"quick" | "normal" | "best"} [effort]
 * @property {number} [seed]
 * @property {Record<string, number>} [parameters]
 */

/**
 * A problem, as a worker is told it. Workers know a spec and its source by identity, so reusing the
 * objects saves reading the netlist again.
 * @typedef {object} Spec
 * @property {Source} source
 * @property {Goal} goal
 */

/**
 * @typedef {object} Diagnostic
 * @property {"error" | "warning"} severity
 * @property {string} message
 * @property {string} [fix]
 * @property {number} repeats How many later faults of the same kind it stands for.
 * @property {number} line From 1, or 0 where it concerns no one line.
 * @property {number} column From 1, in characters, or 0.
 * @property {number} length
 */

/**
 * @typedef {object} Circuit
 * @property {"pack" | "wire" | "timing" | "grid" | "logic" | "floorplan"} format
 * @property {string[]} names
 * @property {string[]} functions Each gate's logic function, or none at all.
 * @property {Int32Array} sizes Width and height of each gate; 0 by 0 for a pad.
 * @property {Float64Array} delays
 * @property {Uint32Array} fixed The gates that the netlist fixes.
 * @property {Uint32Array} gateLines
 * @property {Uint32Array} pinLines
 * @property {Uint32Array} pinStarts Each gate's first pin, and then the number of pins.
 * @property {Uint32Array} pinGates
 * @property {Int32Array} pinOffsets x and y of each pin upright, then turned.
 * @property {Uint32Array} wires Pairs of pins, thinned evenly where there are very many.
 * @property {number} wireCount
 */

/**
 * @typedef {object} Problem
 * @property {Objective} objective
 * @property {NetRule} rule
 * @property {Outline} [outline]
 * @property {boolean} hasTiming
 * @property {Layout} shelved The gates in input order: the picture before any placing.
 */

/**
 * @typedef {object} Figures
 * @property {number} value What the objective minimises.
 * @property {number} lowerBound
 * @property {number} gap
 * @property {boolean} isOptimal
 * @property {number} violationCount
 * @property {{ text: string, gates: number[] }[]} violations The first few.
 * @property {Uint32Array} offenders Every gate in a violation.
 * @property {Rect[]} overlaps
 * @property {Rect} box
 * @property {number} area
 * @property {number} deadSpace
 * @property {Record<NetRule, number>} wireLengths
 * @property {number} [delay]
 * @property {Uint32Array} criticalPins
 * @property {Float64Array} slack Of each gate; NaN off every path; empty without timing.
 */

/**
 * @typedef {object} Path
 * @property {number} delay
 * @property {number} gateDelay
 * @property {number} wireDelay
 * @property {Uint32Array} pins
 * @property {number} gateCount
 * @property {Step[]} steps The first few hundred.
 */

/**
 * @typedef {object} Step
 * @property {number} gate
 * @property {string} pins
 * @property {number} gateDelay
 * @property {number} netLength
 * @property {number} wireDelay
 * @property {number} elapsed
 */

/** @typedef {{ name: string, pins: Uint32Array, box: Rect, length: number, line?: number }} Net */

/**
 * Wire length for each unit of area, in rows from the bottom.
 * @typedef {{ region: Rect, columns: number, rows: number, cells: Float32Array }} Density
 */

/**
 * @typedef {object} Move
 * @property {string} kind
 * @property {number[]} gates
 * @property {number} cost_change
 * @property {number} temperature
 * @property {number} probability
 * @property {boolean} accepted
 */

/** @typedef {{ moves: number, cost: number, temperature?: number, acceptance?: number }} Sample */

/**
 * What a running chain shows.
 * @typedef {object} Frame
 * @property {number} chain
 * @property {number} progress Of this chain, from 0 to 1.
 * @property {string} phase
 * @property {number} moves
 * @property {Layout} [layout]
 * @property {Uint32Array} unplaced
 * @property {Rect[]} guides
 * @property {Move} [move]
 */

/** @typedef {{ chain: number, layout?: Layout, isOptimal: boolean, moves: number }} Outcome */

/**
 * @typedef {object} Solution
 * @property {Layout} layout
 * @property {number} value
 * @property {number} lowerBound
 * @property {boolean} isOptimal
 * @property {number} moves
 */

/**
 * @typedef {object} Algorithm
 * @property {string} name
 * @property {string} summary
 * @property {string} complexity
 * @property {{ name: string, summary: string, default?: number, least: number, most: number }[]} parameters
 */

/**
 * @typedef {object} Catalogue
 * @property {Algorithm[]} algorithms
 * @property {Required<Options>} defaults
 * @property {number} fileBytes The size of the largest file that is read.
 */

/**
 * What a link or a project file holds.
 * @typedef {object} Design
 * @property {Source} source
 * @property {Goal} goal
 * @property {Options} options
 * @property {Layout} [layout]
 */

/**
 * @typedef {object} CheckedRow
 * @property {string} file
 * @property {"ok" | "false_claim" | "illegal" | "unreadable"} status
 * @property {number} [rank]
 * @property {number} [ratio]
 * @property {number} [value]
 * @property {string} remark
 * @property {string[]} faults
 * @property {{ figure: string, claimed: string, actual: string, is_true: boolean, note?: string }[]} claims
 * @property {Diagnostic[]} diagnostics
 * @property {Layout} [layout]
 * @property {Uint32Array} missing
 */

/** @typedef {{ rows: CheckedRow[], csv: string, json: string }} Checked */

export {};
