import { journal } from '../api.js';
import { diagram } from '../diagram.js';
import { html, panel, row, show, table } from '../dom.js';
import { clock, instant, sentence, stopped } from '../format.js';
import { incidents } from '../incidents.js';
import { linkPanel } from '../links.js';
import { log } from '../log.js';
import { measurands } from '../phasors.js';
import { tripLines } from '../words.js';

const STATES = {
  protected: ['', 'Protected'],
  measured: ['', 'Measured only'],
  degraded: ['warn', 'Protected less well'],
  unprotected: ['bad', 'Not protected'],
};
const NOTABLE_TYPES = ['trip', 'operate', 'breaker_failure', 'close', 'lockout', 'fault', 'position', 'alarm', 'started', 'reloaded'];
const NOTABLE_SHOWN = 8;
const ALARMS_SHOWN = 8;

/** With more zones than this, the diagrams run off the screen, so a strip sums them up. */
const FEW_ZONES = 6;

const FUNCTION_TONES = { ready: '', blocked: 'warn', started: 'warn', operated: 'bad',
  'not ready': 'warn', 'dead time': 'warn', reclaim: 'warn', lockout: 'bad', successful: '' };

/** A badge for each function that is set, with its settings as the tooltip. */
function functions(zone, status) {
  return zone.functions.length > 0 && html('div.row.functions', zone.functions.map(({ name, at, summary }, i) => {
    const state = status.functions[i];
    const words = sentence(at === zone.name ? name : `${name} at ${at}`);
    return html(`span.badge.${FUNCTION_TONES[state]}`, { title: summary.join('\n') }, state === 'ready' ? words : `${words}: ${state}`);
  }));
}

/** Why a breaker would not be reclosed. */
const obstacles = (zone, status) => zone.terminals.map(({ name }, i) => [name, status.terminals[i].recloseObstacle])
  .filter(([, text]) => text).map(([name, text]) => html('p', `No reclose at ${name}: ${text}.`));

/** It stands until SCADA operates LEDRs. */
function target({ target: trips }) {
  return trips.length > 0 && html('a.target', { href: `#faults/${trips[0].sequence}`, title: 'It stands until LEDRs is operated' },
    html('div.row', html('strong', 'Target'), html('time.last', instant(trips[0].micros))),
    tripLines(trips).map((line) => html('div', `Tripped ${line}`)));
}

function card(zone, status) {
  const [tone, words] = STATES[status.state];
  return html(`section.panel.${status.tripping ? 'bad' : tone}`, { 'data-zone': zone.name },
    html('div.row',
      html('h2', sentence(zone.title)),
      status.mode && status.mode !== 'on' && html('span.badge.warn', `Mode ${status.mode}`),
      status.tripping && html('a.badge.bad', { href: '#faults' }, 'Tripping'),
      html(`span.badge.last.${tone}`, words)),
    zone.description && html('p.soft', zone.description),
    status.reason && html('p', stopped(sentence(status.reason))),
    obstacles(zone, status),
    target(status),
    diagram(zone, status),
    zone.terminals.some(({ description }) => description)
      && html('p.soft', zone.terminals.filter(({ description }) => description).map(({ name, description }) => `${name}: ${description}`).join(' · ')),
    measurands(status),
    functions(zone, status));
}

function strip(layout, status) {
  return html('div.row', layout.zones.map((zone, i) => {
    const { tripping, state, target: trips } = status.zones[i];
    const [tone, words] = tripping ? ['bad', 'Tripping'] : trips.length && !STATES[state][0] ? ['warn', 'Target'] : STATES[state];
    return html(`span.badge.${tone}`, { title: words }, tone ? `${zone.name}: ${words.toLowerCase()}` : zone.name);
  }));
}

function alarmRow([source, text], times) {
  const [since, changed] = times ? [clock(times.sinceMillis), clock(times.changedMillis)] : [];
  return row([
    html('time', since ? `Since ${since}` : 'Just now'),
    [html('strong', sentence(source)), `: ${stopped(text)}`, changed !== since && html('span.soft', ` Last changed ${changed}.`)],
  ]);
}

function alarmPanel(alarms, times, most) {
  return html('section.panel.warn',
    html('h2', 'Standing alarms'),
    table('log.alarms', null, alarms.slice(0, most).map((alarm) => alarmRow(alarm, times[alarm[0]]))),
    alarms.length > most && html('a', { href: '#overview/alarms' }, `All ${alarms.length} alarms`));
}

export default function open(root, { layout, argument }) {
  const read = journal();
  return async (status) => {
    const alarms = Object.entries(status.alarms);
    const { events } = await read(status, { types: NOTABLE_TYPES });
    show(root,
      html('div.stack',
        layout.zones.length > FEW_ZONES && strip(layout, status),
        alarms.length > 0 && alarmPanel(alarms, status.alarmTimes, argument === 'alarms' ? alarms.length : ALARMS_SHOWN)),
      html('div.cards', layout.zones.map((zone, i) => card(zone, status.zones[i])), status.links.map(linkPanel)),
      panel('Latest events', log(incidents(events).slice(0, NOTABLE_SHOWN), layout, false)));
  };
}
