// One zone's details, to which the station's diagram leads.
import { get, journal } from '../api.js';
import { card } from '../card.js';
import { positionWords } from '../diagram.js';
import { html, panel, row, show, table } from '../dom.js';
import { fixed, link, scaled, sentence } from '../format.js';
import { incidents } from '../incidents.js';
import { log } from '../log.js';
import { LEAST_SHARE, largest } from '../phasors.js';
import { PHASES } from '../plot.js';
import { Standing } from '../standing.js';
import { isUnit } from '../topology.js';
import { zoneNamed, zoneOf } from '../words.js';
import together, { reference, wrapped } from './together.js';

const TYPES = ['trip', 'operate', 'breaker_failure', 'close', 'lockout', 'fault', 'position'];
const EVENTS_SHOWN = 8;

/** Every terminal's currents on one reference, which shows a reversed bay or a wrong vector group. */
function currents(zone, phasors, now) {
  const all = zone.terminals.map((terminal, i) => ({ ...terminal, phasors: phasors[i] }));
  const origin = reference(all);
  const least = LEAST_SHARE * largest(phasors.flatMap((own) => own.slice(0, 3)));
  const polar = ({ rms, degrees }) =>
    [scaled(rms, 'A'), html('span.soft', ` ∠ ${fixed(origin && rms > least ? wrapped(degrees - origin.degrees) : NaN, 0, '°')}`)];
  return panel('Currents into the zone',
    origin && html('p.soft', `Angles are from ${origin.words}.`,
      zone.busbar?.bays.some(({ couples }) => couples.length) && ' A coupler counts into its first section.'),
    table('numbers.bays', ['Terminal', 'Position', ...PHASES.map(({ name }) => `Phase ${name}`)], all.map(({ name, phasors: own }) =>
      row([html('a', { href: link('measurements', name) }, name), sentence(positionWords(now.terminal(name))), ...own.slice(0, 3).map(polar)]))));
}

export default function open(root, { layout, argument, refresh }) {
  const zone = zoneNamed(layout, argument);
  const back = html('a.screen', { href: '#overview' }, 'Back to the overview');
  if (!zone) return () => show(root, panel(null, html('p', `The settings in force have no zone ${argument}.`), back));
  const read = journal();
  const draw = card(zone, false);
  const users = layout.zones.filter(({ terminals }) => terminals.some(({ owner }) => owner === zone.name));
  const [top, bottom] = [html('div.stack', { id: 'details' }), html('div.stack')];
  root.append(back, top);
  const pair = isUnit(zone) && together(root, zone, zone.terminals[0].name, refresh);
  root.append(bottom);
  const isOwn = (event) => zoneOf(event) === zone.name || event.fields.by_zone === zone.name
    || (event.fields.type === 'position' && zone.terminals.some(({ name }) => name === event.fields.breaker));

  return async (status) => {
    const now = new Standing(layout, status);
    const { terminals } = await get('phasors', [['zone', zone.name]]);
    show(top, draw(now),
      users.length > 0 && html('p', 'Also tripped by ', users.map(({ name, title }, i) => [i > 0 && ', ', html('a', { href: link('zone', name) }, title)]), '.'),
      currents(zone, terminals, now));
    if (pair) await pair({ ...now.zone(zone), measurands: [] });
    const { events } = await read(status, { types: TYPES });
    show(bottom, panel('Latest events', log(incidents(events.filter(isOwn)).slice(0, EVENTS_SHOWN), layout, false)));
  };
}
