import { journal } from '../api.js';
import { html, show } from '../dom.js';
import { inTimeOrder, incidents } from '../incidents.js';
import { log } from '../log.js';

const KINDS = {
  All: [],
  'Trips and faults': ['trip', 'reset', 'breaker_failure', 'fault'],
  Reclosing: ['close', 'reclose', 'lockout'],
  Starts: ['start', 'operate'],
  Alarms: ['alarm'],
  'Breaker positions': ['position'],
  'Dips and swells': ['dip', 'swell'],
  Records: ['trigger', 'record'],
  Estimates: ['margin', 'contingency', 'sag_estimate'],
};

export default function open(root, { layout, refresh }) {
  const read = journal();
  const kind = html('select', Object.keys(KINDS).map((name) => html('option', name)));
  const text = html('input', { type: 'search', maxlength: 100 });
  const newest = html('button', 'Newest');
  const older = html('button', 'Older');
  const list = html('section.panel');
  root.append(html('div.row', html('label', 'Show ', kind), html('label', 'containing ', text), html('span.last.screen', newest, ' ', older)), list);

  let before;
  let oldestShown;
  const go = (sequence) => {
    before = sequence;
    refresh();
  };
  kind.onchange = text.oninput = newest.onclick = () => go(undefined);
  older.onclick = () => go(oldestShown);

  return async (status) => {
    const { events, more } = await read(status, { types: KINDS[kind.value], text: text.value, before });
    oldestShown = events.at(-1)?.sequence;
    newest.disabled = !before;
    older.disabled = !more;
    // Someone who filters is looking for single events.
    const filtered = KINDS[kind.value].length > 0 || text.value;
    show(list, log(filtered ? inTimeOrder(events).reverse().map((event) => [event]) : incidents(events), layout, true));
  };
}
