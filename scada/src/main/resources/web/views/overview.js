import { journal } from '../api.js';
import { diagram } from '../diagram.js';
import { html, panel, row, show, table } from '../dom.js';
import { sentence } from '../format.js';
import { log } from '../log.js';

const STATES = {
  protected: ['', 'Protected'],
  measured: ['', 'Measured only'],
  degraded: ['warn', 'Protected less well'],
  unprotected: ['bad', 'Not protected'],
};
const NOTABLE_TYPES = ['trip', 'operate', 'breaker_failure', 'fault', 'position', 'alarm', 'started', 'reloaded'];
const NOTABLE_SHOWN = 8;
const ALARMS_SHOWN = 8;

/** With more zones than this, the diagrams run off the screen, so a strip sums them up. */
const FEW_ZONES = 6;

/** The rest of a fault's text is in its report. */
const brief = (event) => (event.fields.type === 'fault' ? { ...event, text: event.text.split(';')[0] } : event);

const FUNCTION_TONES = { ready: '', blocked: 'warn', started: 'warn', operated: 'bad' };

/** A badge for each function that is set, with its settings as the tooltip. */
function functions(zone, status) {
  return zone.functions.length > 0 && html('div.row.functions', zone.functions.map(({ name, at, summary }, i) => {
    const state = status.functions[i];
    const words = sentence(at === zone.name ? name : `${name} at ${at}`);
    return html(`span.badge.${FUNCTION_TONES[state]}`, { title: summary.join('\n') }, state === 'ready' ? words : `${words}: ${state}`);
  }));
}

function card(zone, status) {
  const [tone, words] = STATES[status.state];
  return html(`section.panel.${status.tripping ? 'bad' : tone}`, { 'data-zone': zone.name },
    html('div.row',
      html('h2', sentence(zone.title)),
      status.tripping && html('a.badge.bad', { href: '#faults' }, 'Tripping'),
      html(`span.badge.last.${tone}`, words)),
    status.reason && html('p', `${sentence(status.reason)}.`),
    diagram(zone, status),
    functions(zone, status));
}

function strip(layout, status) {
  return html('div.row', layout.zones.map((zone, i) => {
    const [tone, words] = status.zones[i].tripping ? ['bad', 'Tripping'] : STATES[status.zones[i].state];
    return html(`span.badge.${tone}`, { title: words }, tone ? `${zone.name}: ${words.toLowerCase()}` : zone.name);
  }));
}

function alarmPanel(alarms, most) {
  return html('section.panel.warn',
    html('h2', 'Standing alarms'),
    table('log', null, alarms.slice(0, most).map(([source, text]) => row([sentence(source), `${sentence(text)}.`]))),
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
        alarms.length > 0 && alarmPanel(alarms, argument === 'alarms' ? alarms.length : ALARMS_SHOWN)),
      html('div.cards', layout.zones.map((zone, i) => card(zone, status.zones[i]))),
      panel('Latest events', log(events.slice(0, NOTABLE_SHOWN).map(brief))));
  };
}
