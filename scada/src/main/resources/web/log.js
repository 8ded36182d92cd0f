// Events as tables.
import { html, row, table } from './dom.js';
import { counted, fixed, instant } from './format.js';
import { summary } from './incidents.js';
import { ofType, words } from './words.js';

/** The incidents that are unfolded, by their first entry. Rows move as events arrive, so the page cannot hold this. */
const unfolded = new Set();
addEventListener('click', ({ target }) => {
  const id = target.closest('summary')?.parentNode.dataset.incident;
  if (id && !unfolded.delete(id)) unfolded.add(id);
});

function tone({ fields: { type, active, unclean } }) {
  if (type === 'trip' || type === 'breaker_failure' || type === 'fault') return 'bad';
  return (type === 'alarm' && active) || type === 'lockout' || unclean ? 'warn' : '';
}

const time = ({ micros, synchronised }, text = instant(micros)) =>
  html('time', { title: `${instant(micros)}, ${synchronised ? 'by the synchronised samples' : 'not known to be synchronised'}` }, text);

/** An incident's events, with their times counted from an origin. */
export function sequence(events, originMicros, layout) {
  return table('sequence', null, events.map((event) =>
    row([time(event, fixed((event.micros - originMicros) / 1000, 1, ' ms')), words(event, layout)], tone(event))));
}

function incident(events, layout, whole) {
  const id = `${Math.min(...events.map((event) => event.sequence))}`;
  const reported = events.find((event) => tone(event) === 'bad') ?? ofType(events, 'record')[0];
  return row([time(events[0]), html('details', { 'data-incident': id, open: unfolded.has(id) && '' },
    html('summary', summary(events, layout), whole && html('span.soft', ` ${counted(events.length, 'event').replace(' ', '\u00a0')}`)),
    sequence(events, events[0].micros, layout),
    reported && html('a.screen', { href: `#faults/${reported.sequence}` }, 'Report and record')),
  ], reported ? tone(reported) : '');
}

/** Each item is an incident's events, or one event alone. Unless they are whole, only some kinds were asked for. */
export function log(items, layout, whole) {
  if (!items.length) return html('p.soft', 'No events.');
  return table('log', null, items.map((events) => (events.length > 1
    ? incident(events, layout, whole)
    : row([time(events[0]), words(events[0], layout)], tone(events[0])))));
}
