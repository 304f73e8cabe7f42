// Signing in: OpenID Connect's code flow with PKCE where a client is set up, or a pasted token.
import {button, el, errorNote} from './dom.js';

const TOKEN = 'ruin.token';
const ATTEMPT = 'ruin.attempt';
const HERE = location.origin + location.pathname;

/** @type {Promise<void> | undefined} */
let asking;
let failure = '';

/** It lasts as long as the tab. */
export function token() {
  return sessionStorage.getItem(TOKEN) ?? '';
}

/** Takes the code that the issuer may have sent back, and offers to sign out. */
export async function startLogin() {
  const answer = new URLSearchParams(location.search);
  const attempt = JSON.parse(sessionStorage.getItem(ATTEMPT) ?? 'null');
  if (attempt && answer.has('state')) {
    sessionStorage.removeItem(ATTEMPT);
    history.replaceState(null, '', HERE + attempt.view);
    await redeem(answer, attempt).catch(error => {
      failure = `Signing in failed: ${error.message}`;
    });
  }
  document.getElementById('sign-out')?.addEventListener('click', () => {
    sessionStorage.removeItem(TOKEN);
    location.reload();
  });
  keep(token());
}

/** Resolves once there is another token than the refused one. @param {string} refused */
export function signIn(refused) {
  if (token() !== refused) {
    return Promise.resolve();
  }
  asking ??= ask(refused).finally(() => {
    asking = undefined;
  });
  return asking;
}

/** @param {string} value */
function keep(value) {
  sessionStorage.setItem(TOKEN, value);
  document.getElementById('sign-out')?.toggleAttribute('hidden', !value);
}

/** @param {string} refused @returns {Promise<void>} */
async function ask(refused) {
  const settings = await (await fetch('console/settings')).json();
  const input = el('input', {id: 'token', type: 'password', required: true, pattern: '[!-~]+', autocomplete: 'off'});
  const reason = failure || (refused && 'The gateway refused the token; it may have expired.');
  const notes = el('div', {}, reason && errorNote(reason));
  const leave = () => leaveForIssuer(settings).catch(error =>
    notes.replaceChildren(errorNote(`The issuer cannot be used: ${error.message}`)));
  const dialog = el('dialog', {'aria-labelledby': 'sign-in'},
    el('form', {method: 'dialog'},
      el('h2', {id: 'sign-in'}, 'Sign in'),
      el('p', {class: 'quiet'}, 'This gateway shows each organisation its own jobs.'),
      notes,
      settings.clientId && button(`Sign in at ${new URL(settings.issuer).host}`, leave, 'primary'),
      el('div', {class: 'field'},
        el('label', {for: 'token'}, settings.clientId ? 'Or paste an access token' : 'Access token'), input),
      el('button', {class: !settings.clientId && 'primary'}, 'Use this token')));
  document.body.append(dialog);
  dialog.showModal();
  return new Promise((resolve, reject) => dialog.addEventListener('close', () => {
    dialog.remove();
    failure = '';
    if (input.validity.valid) {
      keep(input.value);
      resolve();
    } else {
      reject('This needs you to sign in. Reload the page to do so.');
    }
  }));
}

/** @param {{issuer: string, clientId: string, scope: string}} settings */
async function leaveForIssuer({issuer, clientId, scope}) {
  const discovery = `${issuer.replace(/\/$/, '')}/.well-known/openid-configuration`;
  const provider = await (await fetch(discovery)).json();
  const [state, verifier] = [0, 1].map(() => base64Url(crypto.getRandomValues(new Uint8Array(32))));
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(verifier));
  const attempt = {state, verifier, clientId, endpoint: provider.token_endpoint, view: location.hash};
  sessionStorage.setItem(ATTEMPT, JSON.stringify(attempt));
  const url = new URL(provider.authorization_endpoint);
  Object.entries({
    response_type: 'code',
    client_id: clientId,
    redirect_uri: HERE,
    scope,
    state,
    code_challenge: base64Url(new Uint8Array(digest)),
    code_challenge_method: 'S256',
  }).forEach(([name, value]) => url.searchParams.set(name, value));
  location.assign(url);
}

/** @param {URLSearchParams} answer @param {Record<string, string>} attempt */
async function redeem(answer, attempt) {
  const code = answer.get('code');
  if (answer.get('state') !== attempt.state || !code) {
    throw new Error(answer.get('error') ?? 'the answer belongs to another attempt');
  }
  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    code,
    client_id: attempt.clientId,
    redirect_uri: HERE,
    code_verifier: attempt.verifier,
  });
  const tokens = await (await fetch(attempt.endpoint, {method: 'POST', body})).json();
  if (!tokens.access_token) {
    throw new Error(tokens.error ?? 'the issuer gave no token');
  }
  keep(tokens.access_token);
}

/** @param {Uint8Array} bytes */
function base64Url(bytes) {
  return btoa(String.fromCharCode(...bytes)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
