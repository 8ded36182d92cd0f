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

const heading = (metric) => words(metric.replace(/^sv_/, ''));

const hex = (appId) => `0x${appId.toString(16).toUpperCase().padStart(4, '0')}`;
const IDENTITY = [['svID', 'svId', String], ['APPID', 'appId', hex], ['MAC', 'mac', String], ['confRev', 'confRev', String],
  ['Channels', 'channels', String], ['Samples/s', 'rate', String]];

function clockWords({ smpSynch, grandmaster }) {
  const kind = ['Not synchronised', 'Local', 'Global'][smpSynch] ?? (smpSynch >= 5 && smpSynch <= 254 ? 'Local' : 'Reserved');
  return [html(smpSynch ? 'span' : 'span.warn', kind), html('div.soft', `smpSynch ${smpSynch}`),
    grandmaster && html('div.soft', `Grandmaster ${grandmaster}`)];
}

/** What is set beside what was heard. A difference is marked. */
function identity({ name, silent, set, heard }, [tone, text]) {
  const rows = IDENTITY.map(([label, key, written]) => {
    const [wanted, found] = [set[key] ?? null, heard?.[key] ?? null];
    const differs = wanted !== null && found !== null && wanted !== found;
    return row([label, wanted === null ? html('span.soft', 'Any') : written(wanted),
      found === null ? '–' : html(differs ? 'span.warn' : 'span', written(found), differs && ' ≠')]);
  });
  const onlyHeard = (label, value) => row([label, '', value]);
  return html(`section.panel.${tone}`, { 'data-stream': name },
    html('div.row', html('h2', `Stream ${name}`), html(tone ? 'p' : 'p.soft.last', text)),
    table('identity', ['', 'Set', !heard ? 'Never heard' : silent ? 'Last heard' : 'Heard'],
      [rows, heard && [onlyHeard('Sender', heard.source), onlyHeard('Clock', clockWords(heard))]]));
}

export default function open(root) {
  let counters;
  let earlier;
  let polls = 0;
  return async (status) => {
    const inputs = Object.entries(await get('inputs'));
    const identities = (await get('streams')).streams;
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
      const [tone] = state(source, input);
      const counts = [...perStream].map(([metric, values]) => {
        const rising = values.get(name) > earlier?.get(metric)?.get(name);
        return html(rising ? 'span.warn' : 'span', { 'data-label': heading(metric) }, values.get(name)?.toLocaleString('en'));
      });
      return row([html('strong', name), ...counts], tone);
    });
    const geese = inputs.filter(([source]) => !source.startsWith(STREAM)).map(([source, input]) => {
      const [tone, text] = state(source, input);
      return row([sentence(source), text], tone);
    });
    show(root,
      html('div.cards', identities.map((stream) =>
        identity(stream, state(STREAM + stream.name, Object.fromEntries(inputs)[STREAM + stream.name] ?? {})))),
      panel('Counters of each stream',
        html('p.soft', 'Samples counted since the zone started. A count that is rising is marked.'),
        table('numbers.streams', ['Stream', ...[...perStream.keys()].map(heading)], streams)),
      html('div.pair',
        panel('GOOSE inputs', geese.length ? table('', null, geese) : html('p.soft', 'The settings name none.')),
        panel('Counters of the whole gateway', table('numbers', null,
          [...totals].map(([name, value]) => row([html('span', { title: help.get(name) }, words(name)), value.toLocaleString('en')]))))));
  };
}
