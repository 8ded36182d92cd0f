// Polls the gateway, and keeps the heading and the chosen view up with it.
// A view is open(root, {layout, argument, refresh}), which returns its update(status).
import { get, Refusal } from './api.js';
import { html, show } from './dom.js';
import { clock, counted, sentence } from './format.js';
import { destroyPlots } from './plot.js';
import dips from './views/dips.js';
import events from './views/events.js';
import faults from './views/faults.js';
import margin from './views/margin.js';
import measurements from './views/measurements.js';
import overview from './views/overview.js';
import settings from './views/settings.js';
import streams from './views/streams.js';
import zone from './views/zone.js';

const VIEWS = new Map(Object.entries({ overview, measurements, streams, events, faults, dips, margin, settings, zone }));

/** It is reached from the station's diagram, and has no tab. */
const UNLISTED = 'zone';
const POLL_MILLIS = 1000;
const STALE_MILLIS = 3500;

const part = (selector) => document.querySelector(selector);

let layout;
let status;
let opened = {};
let renewedAt = performance.now();
let trouble = '';
let polling = Promise.resolve();

function open() {
  if (opened.hash === location.hash && opened.layout === layout) return;
  const [wanted, argument = ''] = location.hash.slice(1).split('/');
  const name = VIEWS.has(wanted) ? wanted : 'overview';
  show(part('nav'), [...VIEWS.keys()].filter((each) => each !== UNLISTED).map((each) =>
    html('a', { href: `#${each}`, 'aria-current': each === name && 'page' }, sentence(each))));
  show(part('footer'), `Tripline ${layout.version} · settings ${layout.sha256.slice(0, 12)} · read-only · times in UTC`);
  destroyPlots();
  const root = html('div.stack');
  part('main').replaceChildren(root);
  if (name === UNLISTED) scrollTo(0, 0);
  const update = VIEWS.get(name)(root, { layout, argument: decodeURIComponent(argument), refresh });
  opened = { hash: location.hash, layout, update };
}

function verdict() {
  const count = (state) => status.zones.filter((zone) => zone.state === state).length;
  if (count('unprotected')) return ['bad', `${count('unprotected')} of ${counted(status.zones.length, 'zone')} not protected`];
  if (count('degraded')) return ['warn', `${counted(count('degraded'), 'zone')} protected less well`];
  return ['', count('protected') ? `${counted(count('protected'), 'zone')} protected` : 'Measuring only'];
}

function badges() {
  const alarms = Object.keys(status.alarms).length;
  return [
    verdict(),
    [status.mode === 'on' ? '' : 'warn', `Mode ${status.mode}`],
    status.settingGroup && ['', `Group ${status.settingGroup.number}: ${status.settingGroup.name}`, '#settings'],
    status.simulation && ['warn', 'Simulation on'],
    [alarms ? 'warn' : '', alarms ? counted(alarms, 'alarm') : 'No alarms'],
    status.tripped && ['warn', 'Trip since last reset', '#faults'],
  ].filter(Boolean);
}

/** A stale page never goes on saying that all is protected. */
function showHeading() {
  const age = performance.now() - renewedAt;
  const stale = age > STALE_MILLIS;
  const states = stale || !status ? [[stale ? 'warn' : '', 'State unknown']] : badges();
  document.body.classList.toggle('stale', stale);
  document.title = `${states[0][1]} · ${layout?.name ?? 'Tripline'}`;
  part('#stale').hidden = !stale;
  show(part('#stale'), stale && `Stale: nothing new for ${Math.round(age / 1000)} s. ${trouble}`);
  show(part('header'),
    html('h1', layout?.name ?? 'Tripline'),
    states.map(([tone, text, href = '#overview']) => html(`a.badge.${tone}`, { href }, text)),
    status && html('time', `${clock(status.millis)} UTC`));
}

/** Each setting group has its own functions and summaries. */
function fits(next) {
  return next.sha256 === layout?.sha256 && next.settingGroup?.number === layout.settingGroup?.number;
}

async function poll() {
  try {
    const next = await get('status');
    if (!fits(next)) layout = await get('layout');
    if (!fits(next)) return;
    status = next;
    open();
    await opened.update(status);
    renewedAt = performance.now();
    trouble = '';
  } catch (error) {
    const unanswered = error.name === 'TimeoutError' || /fetch|load failed/i.test(error.message);
    trouble = unanswered ? 'The gateway does not answer.' : error.message;
    if (!unanswered && !(error instanceof Refusal)) console.error(error);
  }
  showHeading();
}

/** One poll at a time, so that answers cannot overtake each other. */
function refresh() {
  polling = polling.then(poll);
  return polling;
}

addEventListener('hashchange', refresh);
setInterval(showHeading, POLL_MILLIS);
for (;;) {
  await refresh();
  await new Promise((resolve) => setTimeout(resolve, POLL_MILLIS));
}
