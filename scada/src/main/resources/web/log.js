// Events as a table.
import { html, row, table } from './dom.js';
import { instant, sentence } from './format.js';

function tone({ type, active }) {
  if (type === 'trip' || type === 'breaker_failure' || type === 'fault') return 'bad';
  return type === 'alarm' && active ? 'warn' : '';
}

export function log(events) {
  if (!events.length) return html('p.soft', 'No events.');
  return table('log', null, events.map(({ micros, synchronised, text, fields }) => row([
    html('time', { title: synchronised ? 'By the synchronised samples' : 'Not known to be synchronised' }, instant(micros)),
    sentence(text) + (fields.test ? ' (test)' : ''),
  ], tone(fields))));
}
