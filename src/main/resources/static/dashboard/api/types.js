// The parts of the API's answers that the dashboard reads. openapi/openapi.yaml describes them.

/** @typedef {{code: string, detail: string}} Remark */
/** @typedef {Remark & {pointer?: string}} Warning */
/** @typedef {Remark & {pointer: string, maxStableStep?: number}} Fault */
/** @typedef {Remark & {line?: number, column?: number, errors?: Fault[]}} Problem */

/**
 * @typedef {object} Job
 * @property {string} id
 * @property {string} [name]
 * @property {"queued" | "running" | "succeeded" | "failed" | "cancelled"} status
 * @property {number} progress
 * @property {string} createdAt
 * @property {string} [expiresAt]
 * @property {Summary} [summary]
 * @property {Remark} [error]
 */

/**
 * @typedef {object} RunSummary
 * @property {{scheme?: string, solver?: string, kernel: string, threads: number}} method
 * @property {number} nodes
 * @property {number} solveSeconds
 * @property {number} [steps]
 * @property {number} [time]
 * @property {number} [iterations]
 * @property {number} [newtonIterations]
 * @property {number} [residual]
 * @property {number} [fourier]
 * @property {number} [courant]
 * @property {number} [peclet]
 * @property {Record<string, FieldSummary>} [fields]
 * @property {Warning[]} warnings
 * @property {Units} [units]
 * @property {Record<string, Monitor>} [monitors]
 * @property {Record<string, number>} [scalars]
 * @property {Record<string, {value: number, changes: number}>} [switches]
 * @property {Case[]} [sweep]
 * @property {{parameters: Record<string, {value: number, standardError?: number}>, rms: number, solves: number}} [fit]
 */

/**
 * @typedef {object} FieldSummary
 * @property {number} [min]
 * @property {number} [max]
 * @property {Record<string, number>} [minAt]
 * @property {Record<string, number>} [maxAt]
 * @property {number} [mean]
 * @property {number} [integral]
 * @property {Record<string, {value: number, flux?: Record<string, number>}>} [probes]
 * @property {Record<string, {inflow: number, meanValue: number, total?: number}>} [boundaries]
 * @property {{stored: number, inflow: number, advected: number, generated: number, imbalance: number}} [balance]
 * @property {{initial: number, final: number}} [energy]
 * @property {{l1: number, l2: number, max: number}} [error]
 * @property {Accuracy} [accuracy]
 */

/** @typedef {RunSummary & FieldSummary} Summary */

/**
 * @typedef {object} Accuracy
 * @property {number} [estimate]
 * @property {number} [space]
 * @property {number} [time]
 * @property {number} [observedOrder]
 * @property {number} [observedTimeOrder]
 * @property {boolean} [met]
 * @property {Record<string, number>} [probes]
 * @property {Record<string, number>} [boundaries]
 * @property {Record<string, number>} [extrapolated]
 * @property {number[]} [frames]
 * @property {Record<string, {estimate?: number, met: boolean}>} [targets]
 * @property {unknown[]} [excluded]
 * @property {Level[]} [levels]
 * @property {number} [solves]
 */

/**
 * @typedef {object} Level
 * @property {number} nodes
 * @property {Record<string, number>} intervals
 * @property {number} [steps]
 * @property {number} [estimate]
 * @property {number} [error]
 * @property {number} [change]
 * @property {number} [observedOrder]
 */

/**
 * @typedef {object} Analysis
 * @property {string} class
 * @property {string} [equation]
 * @property {{scheme?: string, solver?: string, reason: string}} method
 * @property {number} nodes
 * @property {number} [steps]
 * @property {number} [step]
 * @property {number} memoryBytes
 * @property {{time?: number, space: number}} order
 * @property {Stability} stability
 * @property {number} [peclet]
 * @property {Warning[]} warnings
 */

/**
 * @typedef {object} Stability
 * @property {boolean} stable
 * @property {number | null} maxStableStep
 * @property {number} [fourier]
 * @property {number} [courant]
 * @property {number} [amplification]
 * @property {boolean} oscillates
 */

/**
 * The answer of `solution`, which has `values`, or of `flux`, which has `components`. Both are nested as `dims` says.
 * @typedef {object} FieldBody
 * @property {Record<string, number[]>} axes
 * @property {number[]} [times]
 * @property {unknown[]} values
 * @property {Record<string, unknown[]>} components
 */

/** @typedef {Record<string, (number | null)[]>} Courses */
/** @typedef {{times?: number[], probes?: Courses, monitors?: Courses, scalars?: Courses, switches?: Courses}} History */
/** @typedef {{value: number, min?: number, max?: number, timeOfMin?: number, timeOfMax?: number, total?: number}} Monitor */
/** @typedef {{parameters: Record<string, number>, summary?: Summary, error?: Remark}} Case */
/** @typedef {Record<string, string | undefined>} Units by field, and for `length` and `time` */
/** @typedef {Record<string, [number, number]>} Window by axis */
/** @typedef {number[][]} Line */

/**
 * @typedef {object} Outline
 * @property {{name: string, from: number, to: number, domain: [number, number], intervals: number, lines?: number[]}[]} axes
 * @property {string[]} fields
 * @property {Units} units
 * @property {Line[]} body
 * @property {{name: string, loops: Line[], within?: number[]}[]} materials
 * @property {{name: string, condition: string, lines: Line[]}[]} boundaries
 * @property {Record<string, number[]>} probes
 * @property {Record<string, {times: number[], values: number[]}>} [measured]
 */

export {};
