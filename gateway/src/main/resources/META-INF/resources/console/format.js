/**
 * A number to so many significant digits, with thousands separators.
 * @param {number} value
 */
export function number(value, digits = 5) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) {
    return value.toExponential(digits - 1).replace(/\.?0*e\+?/, 'e');
  }
  const whole = size >= 10 ** (digits - 1);
  return value.toLocaleString('en', whole ? {maximumFractionDigits: 0} : {maximumSignificantDigits: digits});
}

/** Money to the four digits that a fit can at best support. @param {number} value */
export function money(value) {
  return Number.isFinite(value) ? number(Number(value.toPrecision(4)), 4) : 'unbounded';
}

/** Short, for an axis: 2.5M. @param {number} value */
export function compact(value) {
  const size = Math.abs(value);
  return size >= 1e4 && size < 1e15
    ? value.toLocaleString('en', {notation: 'compact', maximumSignificantDigits: 4})
    : number(value, 6);
}

/** @param {number} share */
export function percent(share) {
  return `${number(100 * share, 3)}%`;
}

/** A coordinate or a scenario's value. @param {unknown} value */
export function plain(value) {
  if (typeof value === 'number') {
    return number(value, 7);
  }
  return typeof value === 'string' ? value : JSON.stringify(value);
}

/** "ruinProbability" or "ruin-probability" as "Ruin probability". @param {string} name */
export function words(name) {
  const spaced = name.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('-', ' ').toLowerCase();
  return spaced.charAt(0).toUpperCase() + spaced.slice(1);
}

/** Such as "capital 10, horizon 50". @param {import('./types.js').Json} values */
export function listed(values) {
  return Object.entries(values).map(([name, value]) => `${name} ${plain(value)}`).join(', ');
}

/**
 * An estimate's value and ends, down to the second digit of its error. The ends are rounded
 * outward, so the interval that is shown contains the one that was computed.
 * @param {import('./types.js').Estimate} estimate
 */
export function withInterval({value, lower, upper}) {
  const magnitude = (/** @type {number} */ x) => Math.floor(Math.log10(Math.abs(x)));
  const known = magnitude(value) - magnitude(upper - lower) + 2;
  const digits = Math.max(3, Math.min(7, Number.isNaN(known) ? 3 : known));
  /** @param {number} end @param {1 | -1} direction */
  const outward = (end, direction) => {
    const nearest = Number(end.toPrecision(digits));
    const step = direction * (nearest - end) < 0 ? 10 ** (magnitude(end) - digits + 1) : 0;
    return number(nearest + direction * step, digits);
  };
  const middle = number(Number(value.toPrecision(digits)), digits);
  if (lower === upper) {
    return {value: middle, lower: middle, upper: middle};
  }
  return {value: middle, lower: outward(lower, -1), upper: outward(upper, 1)};
}

/** @param {string} instant */
export function time(instant) {
  return new Date(instant).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'medium'});
}
