/**
 * A number as a spec would accept it, whatever the browser's locale.
 * @param {number | null | undefined} value
 * @param {number} [digits] significant ones, at most
 */
export function number(value, digits = 6) {
  if (typeof value !== "number" || !Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  const plain = size === 0 || (size >= 1e-3 && size < 10 ** Math.max(digits, 6));
  return plain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/** @param {number} value */
export function count(value) {
  return value.toLocaleString("en-US");
}

/** @param {number} value */
export function bytes(value) {
  const units = ["B", "kB", "MB", "GB", "TB"];
  const rounded = Number(value.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), units.length - 1);
  return `${number(rounded / 1000 ** power, 3)} ${units[power]}`;
}

/** @param {number} seconds */
export function duration(seconds) {
  return seconds < 0.9995 ? `${number(seconds * 1000, 3)} ms` : `${number(seconds, 3)} s`;
}

/** @param {string | number} instant in ISO 8601, or in milliseconds from 1970 */
export function moment(instant) {
  return new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" });
}

/** @param {{scheme?: string, solver?: string}} method */
export function methodName({ scheme, solver }) {
  return [scheme, solver].filter(Boolean).join(", ");
}

/**
 * A positive limit, so written that the number which is read back does not pass it.
 * @param {number} limit
 * @param {number} digits
 */
export function roundedDown(limit, digits) {
  const [lead, power] = limit.toExponential(digits - 1).split("e");
  const last = Number(`${lead}e${power}`) > limit ? 10 ** (Number(power) - digits + (Number(lead) === 1 ? 0 : 1)) : 0;
  return number(Number(`${lead}e${power}`) - last, digits);
}

/**
 * A way to write values with as many digits as tell each from the next.
 * @param {number[]} values rising
 * @returns {(value: number) => string}
 */
export function distinctly(values) {
  const gap = values.reduce(
    (least, value, i) => (value > values[i - 1] ? Math.min(least, value - values[i - 1]) : least),
    Infinity,
  );
  const size = Math.max(Math.abs(values[0]), Math.abs(values[values.length - 1]));
  const digits = Math.min(Math.max(Math.ceil(Math.log10(size / gap)) + 2 || 0, 6), 15);
  return (value) => number(value, digits);
}

/**
 * A value, or 0 if it is only the round-off of figures of some size.
 * @param {number} value
 * @param {number} size
 */
export function denoised(value, size) {
  return value !== null && Math.abs(value) < 1e-9 * size ? 0 : value;
}

/** @param {string} unit as a spec gives it */
export function unitSign(unit) {
  return unit.replace(/^deg([CF])$/, "°$1");
}

/**
 * @param {string} name
 * @param {string} [unit]
 */
export function withUnit(name, unit) {
  return unit ? `${name} (${unitSign(unit)})` : name;
}

/**
 * @param {string} figure
 * @param {string} [unit]
 */
export function inUnit(figure, unit) {
  return unit ? `${figure} ${unitSign(unit)}` : figure;
}
