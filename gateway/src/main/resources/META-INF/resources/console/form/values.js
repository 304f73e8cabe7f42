// Numbers, lists and ranges as they are typed.
import {parse} from '../api.js';

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?%?$/i;
const THOUSANDS = /^\d{1,3}(,\d{3})+(\.\d*)?$/;
const RANGE = /^(\S+)\s+to\s+(\S+)\s+step\s+(\S+)$/i;

/** A number, which may be a percentage; anything else stays text. @param {string} text */
export function readNumber(text) {
  if (!NUMBER.test(text)) {
    return text;
  }
  return text.endsWith('%') ? Number((parseFloat(text) / 100).toPrecision(15)) : Number(text);
}

/** @param {string} text */
export function readJson(text) {
  try {
    return parse(text);
  } catch {
    return text;
  }
}

/** "1,500" may be one number or two, so it stays text and is refused. @param {string} text */
export function readList(text) {
  return text.split(/,?[\s;]+/)
    .flatMap(part => THOUSANDS.test(part) ? [part] : part.split(','))
    .filter(Boolean)
    .map(readNumber);
}

/** One value, a list, "0 to 100 step 5", or JSON. @param {string} text */
export function readValues(text) {
  const range = RANGE.exec(text);
  if (range) {
    const [from, to, step] = range.slice(1).map(readNumber);
    return {from, to, step};
  }
  if (/^[[{]/.test(text)) {
    return readJson(text);
  }
  const list = readList(text);
  return list.length === 1 ? list[0] : list;
}

/** The text that `readValues` turns back into the value. @param {any} value @returns {string} */
export function writeValues(value) {
  if (value === undefined || value === null || typeof value !== 'object') {
    return String(value ?? '');
  }
  if (Array.isArray(value) && value.every(item => typeof item !== 'object')) {
    return value.join(', ');
  }
  return 'step' in value ? `${value.from} to ${value.to} step ${value.step}` : JSON.stringify(value);
}
