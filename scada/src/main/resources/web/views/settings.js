import { get, journal } from '../api.js';
import { html, panel, row, show, table } from '../dom.js';

const NAMED = new Map([['lines', 'Line'], ['feeders', 'Feeder'], ['bays', 'Bay'], ['streams', 'Stream']]);

/** The keys under a section, each named from there down. */
const leaves = (keys, prefix = '') => keys.flatMap((key) =>
  (key.keys?.length ? leaves(key.keys, `${prefix}${key.name}.`) : [{ ...key, name: prefix + key.name }]));

/** Each zone and stream, then the gateway's own keys. */
function parts(keys) {
  const named = [...NAMED].flatMap(([name, kind]) =>
    keys.find((key) => key.name === name).keys.map((part) => [`${kind} ${part.name}`, leaves(part.keys)]));
  return [...named, ['Gateway', leaves(keys.filter((key) => !NAMED.has(key.name)))]];
}

/** A long key wraps after a dot. */
const wrapped = (name) => name.split('.').map((part, i) => [i > 0 && ['.', html('wbr')], part]);

function value(key) {
  if (typeof key.value !== 'string') return html('span.soft', 'not set');
  const text = key.value === '[]' ? 'none' : key.value;
  return key.default ? [text, html('span.soft', ' (default)')] : html('strong', text);
}

function lastReload(event) {
  const { differences, difference_count: count } = event?.fields ?? {};
  if (!differences) return false;
  const rows = differences.map(({ key, from = 'not set', to = 'not set' }) => row([wrapped(key), from, to]));
  return panel('Changed by the last reload',
    count ? table('differences', ['Key', 'From', 'To'], rows) : html('p.soft', 'No setting changed.'),
    count > rows.length && html('p.soft', `And ${count - rows.length} more.`));
}

export default function open(root, { layout, refresh }) {
  const read = journal();
  const text = html('input', { type: 'search', maxlength: 100 });
  const defaults = html('input', { type: 'checkbox', checked: '' });
  const list = html('div.stack');
  root.append(html('div.row.screen', html('label', 'Containing ', text), html('label', defaults, ' Show defaults')), list);
  text.oninput = defaults.onchange = refresh;

  let settings;
  let loadedAt;
  let shown;
  return async (status) => {
    // An SCD that the settings name can change at a reload, while their own SHA-256 does not.
    const [newest] = (await read(status, { types: ['started', 'reloaded'] })).events;
    if (!settings || loadedAt !== newest?.sequence) settings = await get('settings');
    loadedAt = newest?.sequence;
    const wanted = text.value.trim().toLowerCase();
    const question = JSON.stringify([loadedAt, wanted, defaults.checked]);
    if (question === shown) return;
    shown = question;

    const panels = parts(settings.keys).flatMap(([title, keys]) => {
      const rows = keys
        .filter((key) => (defaults.checked || !key.default) && `${title} ${key.name} ${key.value ?? ''}`.toLowerCase().includes(wanted))
        .map((key) => row([wrapped(key.name), value(key), html('span.soft', settings.meanings[key.meaning])]));
      return rows.length ? [panel(title, table('settings', ['Key', 'Value', 'Meaning'], rows))] : [];
    });
    show(list,
      html('p.soft', `In force from the file with SHA-256 ${layout.sha256}.`,
        wanted && ` Only keys containing "${wanted}" are shown.`, !defaults.checked && ' Defaults are left out.'),
      lastReload(newest),
      panels.length ? panels : html('p.soft', 'No key matches.'));
  };
}
