// Gathers the journal's events into incidents: all that one disturbance caused, in every zone.
import { isEcho } from './blame.js';
import { fixed, grouped, listed, sentence } from './format.js';
import { SUSPICION, faultLine, ofType, tripLines, zoneOf } from './words.js';

/** Events of these types belong to a disturbance. Alarms and commands always stand alone. */
const MEMBERS = ['trip', 'reset', 'breaker_failure', 'fault', 'start', 'operate', 'trigger', 'record',
  'dip_start', 'dip', 'swell_start', 'swell', 'sag_estimate', 'position', 'close', 'close_end', 'lockout'];

/** So do the steps of a reclose's cycle. Whether it is ready stands alone. */
const CYCLE = ['dead_time', 'reclaim'];

/** A pause this long ends an incident; the dead time of a fast reclosure does not. */
const PAUSE_MICROS = 2_000_000;
const LONGEST_MICROS = 20_000_000;

export const inTimeOrder = (events) => [...events].sort((one, other) => one.micros - other.micros || one.sequence - other.sequence);

/** A record is journalled once it is on disk, and a dip at its end. Each belongs where it began. */
const began = ({ micros, fields }) =>
  (fields.type === 'record' ? Date.parse(fields.trigger) * 1000 : micros - 1000 * (fields.ms ?? 0));

/** Newest first; each is its events in time order. An event that belongs to none is alone in its own. */
export function incidents(events) {
  const isMember = ({ fields }) => MEMBERS.includes(fields.type) || (fields.type === 'reclose' && CYCLE.includes(fields.state));
  const runs = [];
  for (const event of events.filter(isMember).sort((one, other) => began(one) - began(other))) {
    const run = runs.at(-1);
    const joins = run && began(event) - began(run.at(-1)) < PAUSE_MICROS && began(event) - began(run[0]) < LONGEST_MICROS;
    if (joins) run.push(event);
    else runs.push([event]);
  }
  const isSwitching = (run) => ofType(run, 'position').length === run.length;
  const alone = runs.filter(isSwitching).flat();
  const found = runs.filter((run) => !isSwitching(run));
  for (const event of events.filter((each) => !isMember(each))) {
    // The margin changes with the breakers, but keeps no incident going.
    const during = ['margin', 'contingency'].includes(event.fields.type) && found.find((run) => ofType(run, 'trip').length
      && event.micros >= began(run[0]) && event.micros < began(run.findLast(isMember)) + PAUSE_MICROS);
    (during || alone).push(event);
  }
  return [...found.map(inTimeOrder), ...alone.map((event) => [event])]
    .sort(([one], [other]) => other.micros - one.micros || other.sequence - one.sequence);
}

const names = (events, nameOf) => listed([...new Set(events.map(nameOf))]);
const breakerOf = ({ fields }) => fields.breaker;

function variation(events, type, extreme) {
  const all = ofType(events, type);
  const worst = all.find(({ fields }) => fields.percent === extreme(...all.map((event) => event.fields.percent)));
  return worst && `${type} to ${fixed(worst.fields.percent, 0, '\u00a0%')} at ${breakerOf(worst)}`;
}

/** What happened, in a few sentences. */
export function summary(events, layout) {
  const active = (type) => ofType(events, type).filter(({ fields }) => fields.active);
  const [faults, trips, failures, closes] = ['fault', 'trip', 'breaker_failure', 'close'].map((type) => ofType(events, type));
  const [operated, started] = [active('operate'), active('start')];
  const positions = grouped(ofType(events, 'position'), breakerOf);
  const ended = (word) => positions.filter((own) => own.at(-1).fields.position === word
    && own.some(({ fields }) => fields.position === 'open')).map(([event]) => event);
  // Behind an open pole, the voltage says nothing of what the customers saw.
  const elsewhere = events.filter((event) => !trips.some((trip) => breakerOf(trip) === breakerOf(event)));
  const sentences = [
    ...faults.filter((fault) => !isEcho(fault, events, layout)).map((fault) => faultLine(fault, layout)),
    trips.length > 0 && `tripped ${tripLines(trips).join('; ')}`,
    failures.length > 0 && `breaker failure at ${names(failures, breakerOf)}`,
    closes.length > 0 && `reclosed ${names(closes, breakerOf)}`,
    ...ofType(events, 'lockout').map(({ text }) => text),
    faults.some(({ fields }) => fields.wiring) && SUSPICION,
    !trips.length && operated.map(({ text }) => text).join('; '),
    !trips.length && !operated.length && started.length > 0 && `protection of ${names(started, zoneOf)} started, and did not trip`,
    ended('open').length > 0 && `${names(ended('open'), breakerOf)} opened`,
    ended('closed').length > 0 && `${names(ended('closed'), breakerOf)} opened and closed again`,
    variation(elsewhere, 'dip', Math.min),
    variation(elsewhere, 'swell', Math.max),
  ].filter(Boolean);
  return (sentences.length ? sentences : [events[0].text]).map((text) => `${sentence(text)}.`).join(' ');
}
