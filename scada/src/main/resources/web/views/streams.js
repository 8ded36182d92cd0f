import { get, request } from '../api.js';
import { html, panel, row, show, table } from '../dom.js';
import { sentence } from '../format.js';

const STREAM = 'stream ';

/** The metrics cost the gateway far more than a status does. */
const POLLS_A_COUNT = 5;

/** The counters come from /metrics, so that the page has every one. */
function parse(text) {
  const help = new Map();
  const perStream = new Map();
  const totals = new Map();
  for (const line of text.split('\n')) {
    const described = /^# HELP tripline_(\w+) (.*)/.exec(line);
    if (described) help.set(described[1], described[2]);
    const [, name, label, escaped = '', value] = /^tripline_(\w+_total)(?:\{(\w+)="(.*)"\})? (\S+)$/s.exec(line) ?? [];
    const owner = escaped.replace(/\\(.)/g, (_, letter) => (letter === 'n' ? '\n' : letter));
    if (label === 'stream') perStream.set(name, (perStream.get(name) ?? new Map()).set(owner, Number(value)));
    else if (name) totals.set(name, (totals.get(name) ?? 0) + Number(value));
  }
  return { help, perStream, totals };
}

const words = (metric) =>
  sentence(metric.replace(/_total$/, '').replaceAll('_', ' ').replace(/\b(sv|goose|prp|lan)\b/g, (word) => word.toUpperCase()));

export default function open(root) {
  let counters;
  let earlier;
  let polls = 0;
  return async (status) => {
    const inputs = Object.entries(await get('inputs'));
    if (!counters || ++polls % POLLS_A_COUNT === 0) {
      earlier = counters?.perStream;
      counters = parse(await (await request('metrics')).text());
    }
    const { help, perStream, totals } = counters;
    const state = (source, { good, simulated }) => {
      const trouble = status.alarms[source] ?? (good ? '' : 'not yet known');
      return [trouble || simulated ? 'warn' : '', sentence(trouble || 'good') + (simulated ? ' (simulated frames)' : '')];
    };
    const streams = inputs.filter(([source]) => source.startsWith(STREAM)).map(([source, input]) => {
      const name = source.slice(STREAM.length);
      const [tone, text] = state(source, input);
      const counts = [...perStream].map(([metric, values]) => {
        const rising = values.get(name) > earlier?.get(metric)?.get(name);
        return html(rising ? 'span.warn' : 'span', values.get(name)?.toLocaleString('en'));
      });
      return row([[html('strong', name), html('div.soft', text)], ...counts], tone);
    });
    const geese = inputs.filter(([source]) => !source.startsWith(STREAM)).map(([source, input]) => {
      const [tone, text] = state(source, input);
      return row([sentence(source), text], tone);
    });
    show(root,
      panel('Sampled values',
        html('p.soft', 'Samples counted since the zone started. A count that is rising is marked.'),
        table('numbers.streams', ['Stream', ...[...perStream.keys()].map((metric) => words(metric.replace(/^sv_/, '')))], streams)),
      html('div.pair',
        panel('GOOSE inputs', geese.length ? table('', null, geese) : html('p.soft', 'The settings name none.')),
        panel('Counters of the whole gateway', table('numbers', null,
          [...totals].map(([name, value]) => row([html('span', { title: help.get(name) }, words(name)), value.toLocaleString('en')]))))));
  };
}
