// One zone's card: its state, target, diagram, measurands and functions.
import { diagram } from './diagram.js';
import { html } from './dom.js';
import { instant, link, sentence, stopped } from './format.js';
import { mimic } from './mimic.js';
import { measurands } from './phasors.js';
import { STATES } from './standing.js';
import { isUnit, owned } from './topology.js';
import { tripLines } from './words.js';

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
const obstacles = (zone, status) => owned(zone).map(({ name }, i) => [name, status.terminals[i].recloseObstacle])
  .filter(([, text]) => text).map(([name, text]) => html('p', `No reclose at ${name}: ${text}.`));

/** It stands until SCADA operates LEDRs. */
function target({ target: trips }) {
  return trips.length > 0 && html('a.target', { href: `#faults/${trips[0].sequence}`, title: 'It stands until LEDRs is operated' },
    html('div.row', html('strong', 'Target'), html('time.last', instant(trips[0].micros))),
    tripLines(trips).map((line) => html('div', `Tripped ${line}`)));
}

function contents(zone, status, drawing, linked) {
  const [tone, words] = STATES[status.state];
  return html(`section.panel.${status.tripping ? 'bad' : tone}.${zone.busbar ? 'wide' : ''}`, { 'data-zone': zone.name },
    html('div.row',
      html('h2', linked ? html('a', { href: link('zone', zone.name) }, sentence(zone.title)) : sentence(zone.title)),
      status.mode && status.mode !== 'on' && html('span.badge.warn', `Mode ${status.mode}`),
      status.tripping && html('a.badge.bad', { href: '#faults' }, 'Tripping'),
      html(`span.badge.last.${tone}`, words)),
    zone.description && html('p.soft', zone.description),
    status.reason && html('p', stopped(sentence(status.reason))),
    obstacles(zone, status),
    target(status),
    drawing,
    zone.terminals.some(({ description }) => description)
      && html('p.soft', zone.terminals.filter(({ description }) => description).map(({ name, description }) => `${name}: ${description}`).join(' · ')),
    measurands(status),
    functions(zone, status));
}

/** Returns what draws the card from how the station stands. If it is linked, its title leads to the zone's details. */
export function card(zone, linked) {
  const draw = isUnit(zone) ? mimic([zone], {}, `Diagram of ${zone.title}`) : (now) => diagram(zone, now.zone(zone));
  return (now) => contents(zone, now.zone(zone), draw(now), linked);
}
