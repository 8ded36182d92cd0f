import { journal } from '../api.js';
import { card } from '../card.js';
import { html, panel, row, show, table } from '../dom.js';
import { clock, sentence, stopped } from '../format.js';
import { incidents } from '../incidents.js';
import { linkPanel } from '../links.js';
import { log } from '../log.js';
import { legend, mimic } from '../mimic.js';
import { STATES, Standing } from '../standing.js';
import { isUnit } from '../topology.js';

const NOTABLE_TYPES = ['trip', 'operate', 'breaker_failure', 'close', 'lockout', 'fault', 'position', 'alarm', 'started', 'reloaded'];
const NOTABLE_SHOWN = 8;
const ALARMS_SHOWN = 8;

/** With more zones than this, the diagrams run off the screen, so a strip sums them up. */
const FEW_ZONES = 6;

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

/** A bay that has no function of its own, and is there for a busbar or a transformer. */
const onlyServes = (zone, units) => zone.kind === 'bay' && zone.functions.every(({ summary }) => !summary.length)
  && units.some(({ terminals }) => terminals.some(({ owner }) => owner === zone.name));

/** Returns what draws the panel. A diagram that is wider than the window scrolls, unless it is asked to fit. */
function station(layout) {
  const draw = mimic(layout.zones, layout.infeeds, 'Single-line diagram of the station');
  return (now) => html('section.panel', { id: 'station' },
    html('div.row', html('h2', 'Station'), html('label.last.soft.screen', html('input.fit', { type: 'checkbox' }), ' Fit to the window')),
    draw(now), legend());
}

export default function open(root, { layout, argument }) {
  const read = journal();
  const units = layout.zones.filter(isUnit);
  const whole = units.length > 0 && station(layout);
  const cards = [...units, ...layout.zones.filter((zone) => !isUnit(zone) && !onlyServes(zone, units))].map((zone) => card(zone, Boolean(whole)));
  return async (status) => {
    const alarms = Object.entries(status.alarms);
    const { events } = await read(status, { types: NOTABLE_TYPES });
    const now = new Standing(layout, status);
    show(root,
      whole && whole(now),
      html('div.stack',
        !whole && layout.zones.length > FEW_ZONES && strip(layout, status),
        alarms.length > 0 && alarmPanel(alarms, status.alarmTimes, argument === 'alarms' ? alarms.length : ALARMS_SHOWN)),
      html('div.cards', cards.map((draw) => draw(now)), status.links.map(linkPanel)),
      panel('Latest events', log(incidents(events).slice(0, NOTABLE_SHOWN), layout, false)));
  };
}
