// The gateway's documents, as far as the console reads them.

/**
 * @typedef {Record<string, any>} Json An object that is passed on more than it is read.
 *
 * @typedef {object} Problem
 * @property {number} status
 * @property {string} detail
 * @property {{path: string, message: string}[]} [errors]
 *
 * @typedef {{code: string, message: string, scenario?: Json}} Warning
 *
 * @typedef {object} Estimate
 * @property {string} quantity
 * @property {Record<string, number | string>} at
 * @property {Json} [scenario]
 * @property {number} value
 * @property {number} lower
 * @property {number} upper
 * @property {string} method
 * @property {number} [paths] Present when simulated.
 *
 * @typedef {object} Job
 * @property {string} id
 * @property {'queued' | 'running' | 'succeeded' | 'failed' | 'cancelled'} state
 * @property {string} model
 * @property {string} calculation
 * @property {Record<string, string>} [labels]
 * @property {string} createdAt
 * @property {string} [finishedAt]
 * @property {{sequence: number, fraction: number}} progress
 * @property {Json} request
 * @property {{estimates: Estimate[], warnings: Warning[]}} [result]
 * @property {Problem} [error]
 *
 * @typedef {{type: string, summary: string, required: string[], optional: string[]}} Calculation
 *
 * @typedef {object} Model
 * @property {string} name
 * @property {string} title
 * @property {string} summary
 * @property {Calculation[]} calculations
 * @property {Json} schema
 * @property {Json[]} examples
 *
 * @typedef {object} Editor A part of a form.
 * @property {HTMLElement} node
 * @property {() => any} value What it holds; undefined when it is empty.
 */
export {};
