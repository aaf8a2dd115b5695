/** @type {Record<string, string | undefined>} */
const TITLES = {
  AT_BOUND: "A fitted value is on its bound",
  DIVERGED: "The solution blew up",
  EMPTY_REGION: "A region covers nothing",
  HIGH_PECLET: "The flow is too strong for the grid",
  ILL_POSED: "The problem has no single solution",
  INTERNAL: "The service has a fault",
  LEVEL_ARBITRARY: "Nothing fixes the field's level",
  NOT_CONVERGED: "The solver did not converge",
  NOT_FINITE: "A formula gives no number",
  NOT_IDENTIFIABLE: "The readings cannot tell some parameters apart",
  NOT_REACHED: "The run ended before its stop condition held",
  ORDER_REDUCED: "The error falls more slowly than it should",
  OSCILLATION: "The solution may ring",
  POOR_FIT: "The model does not follow the readings",
  STEP_TOO_LONG: "The step is longer than the run",
  SUSPECT_UNITS: "The units look wrong",
  TABLE_GAP: "A table has missing readings",
  TABLE_RANGE: "A table's range does not suit the job",
  TIME_LIMIT: "The time limit was reached",
  TOLERANCE_NOT_MET: "The accuracy asked for was not reached",
  UNRESOLVED: "The grid or the step misses some detail",
  UNSTABLE: "The step is unstable",
  UNSTABLE_STEADY_STATE: "This steady state would not last",
  UNSTABLE_STEP: "The step is unstable",
  WORKER_LOST: "The service stopped during the job",
};

/**
 * A warning's or an error's code in words. One that is newer than this table is spelt out.
 * @param {{code: string}} remark
 */
export function titleOf({ code }) {
  return TITLES[code] ?? code.charAt(0) + code.slice(1).toLowerCase().replaceAll("_", " ");
}
