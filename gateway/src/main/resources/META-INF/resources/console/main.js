// Shows the view that the address names after its #.
import {problemOf} from './api.js';
import {el, errorNote} from './dom.js';
import {fitView} from './fit/fit-view.js';
import {jobList} from './job/job-list.js';
import {workbench} from './job/workbench.js';
import {startLogin} from './login.js';

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
let leaving = new AbortController();

/** @param {string} view @param {string | undefined} id @param {AbortSignal} signal */
function build(view, id, signal) {
  if (view === 'jobs' && !id) {
    return jobList(signal);
  }
  return view === 'fit' ? fitView() : workbench(id && decodeURIComponent(id), signal);
}

/** @param {boolean} moved Whether the user came from another view. */
async function route(moved) {
  leaving.abort();
  leaving = new AbortController();
  const {signal} = leaving;
  const [, name, id] = location.hash.split('/');
  const view = name === 'jobs' || name === 'new' ? name : 'fit';
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.getAttribute('data-view') === (id ? 'new' : view) ? 'page' : null;
  }
  /** @type {HTMLElement} */
  let page;
  try {
    page = await build(view, id, signal);
  } catch (error) {
    page = el('div', {}, el('h1', {}, 'This cannot be shown'), errorNote(problemOf(error).detail));
  }
  if (!signal.aborted) {
    main.replaceChildren(page);
    document.title = `${page.querySelector('h1')?.textContent} · Ruin`;
    if (moved) {
      main.focus({preventScroll: true});
      scrollTo(0, 0);
    }
  }
}

await startLogin();
addEventListener('hashchange', () => route(true));
route(false);
