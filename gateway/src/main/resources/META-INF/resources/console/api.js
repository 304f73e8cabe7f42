/** @import {Job, Json, Problem} from './types.js' */
import {signIn, token} from './login.js';

const RETRY_MILLISECONDS = 1000;

/** The gateway's refusal, or with status 0 its silence. */
export class Refusal extends Error {
  /** @param {Problem} problem */
  constructor(problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** @param {unknown} error @returns {Problem} */
export function problemOf(error) {
  return error instanceof Refusal ? error.problem : {status: 0, detail: String(error)};
}

/**
 * Calls the gateway, and asks the user to sign in whenever it wants a token.
 * @param {string} path Relative, so that the console works under any prefix.
 * @param {RequestInit} [init]
 * @returns {Promise<Response>}
 */
export async function call(path, init = {}) {
  const sent = token();
  const headers = {...init.headers, ...(sent && {Authorization: `Bearer ${sent}`})};
  const response = await fetch(path, {...init, headers}).catch(error => {
    throw init.signal?.aborted ? error : new Refusal({status: 0, detail: 'The gateway does not answer.'});
  });
  if (response.status === 401) {
    await signIn(sent);
    return call(path, init);
  }
  if (!response.ok) {
    const problem = await response.json().catch(() => ({}));
    throw new Refusal({detail: `The gateway answered ${response.status}.`, ...problem, status: response.status});
  }
  return response;
}

/** @param {string} path @param {RequestInit} [init] */
export async function json(path, init) {
  return parse(await (await call(path, init)).text());
}

/** @param {string} path @param {Json} [body] @param {AbortSignal} [signal] */
export function post(path, body, signal) {
  const headers = {'Content-Type': 'application/json'};
  return json(path, {method: 'POST', headers, body: JSON.stringify(body), signal});
}

/** @param {string} id */
export function jobPath(id) {
  return `v1/jobs/${encodeURIComponent(id)}`;
}

/** @param {Job} job */
export function hasEnded(job) {
  return job.state !== 'queued' && job.state !== 'running';
}

/**
 * Follows a job to its end, through restarts of the gateway. EventSource cannot send a token, so
 * the events are read with fetch.
 * @param {Job} job
 * @param {AbortSignal} signal
 * @param {(job: Job, connected: boolean) => void} show
 */
export async function follow(job, signal, show) {
  show(job, true);
  while (!hasEnded(job)) {
    try {
      for await (const data of events(await call(`${jobPath(job.id)}/events`, {signal}))) {
        job = parse(data);
        show(job, true);
      }
    } catch (error) {
      const {status} = problemOf(error);
      if (signal.aborted || (status >= 400 && status < 500 && status !== 429)) {
        throw error;
      }
      show(job, false);
    }
    if (!hasEnded(job)) {
      await new Promise(resolve => setTimeout(resolve, RETRY_MILLISECONDS));
    }
  }
  return job;
}

/** The data of each server-sent event. @param {Response} response */
async function* events(response) {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let pending = '';
  for (let chunk = await reader?.read(); chunk && !chunk.done; chunk = await reader?.read()) {
    const complete = (pending + chunk.value.replaceAll('\r', '')).split('\n\n');
    pending = complete.pop() ?? '';
    for (const event of complete) {
      const lines = event.split('\n').filter(line => line.startsWith('data:'));
      if (lines.length > 0) {
        yield lines.map(line => line.slice('data:'.length)).join('\n');
      }
    }
  }
}

/** Keeps a seed past 2^53 as its digits, which a number would round. @param {string} text */
export function parse(text) {
  const {rawJSON} = /** @type {any} */ (JSON);
  if (!rawJSON || !/"seed":\s*-?\d{16}/.test(text)) {
    return JSON.parse(text);
  }
  /** @type {(name: string, value: any, context?: {source: string}) => any} */
  const exact = (name, value, context) =>
    name === 'seed' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? rawJSON(context?.source) : value;
  return JSON.parse(text, exact);
}

/** A shell command that submits the request. It names the token's variable, not the token. @param {Json} request */
export function curl(request) {
  const url = new URL('v1/jobs?wait=60', document.baseURI);
  const login = token() ? ' -H "Authorization: Bearer $RUIN_TOKEN"' : '';
  // JSON never has a bare word at the start of a line, so nothing in it can end the here-document.
  return `curl -sS '${url.href.replaceAll("'", '%27')}'${login} -H 'Content-Type: application/json'`
    + ` --data-binary @- <<'REQUEST'\n${JSON.stringify(request)}\nREQUEST\n`;
}
