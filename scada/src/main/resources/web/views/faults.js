import { Refusal, get, journal } from '../api.js';
import { html, panel, row, show, table } from '../dom.js';
import { fixed, instant, scaled } from '../format.js';
import { INCIDENT_TYPES, faultedPhases, headline, incidents } from '../incidents.js';
import { log } from '../log.js';
import { destroyPlots } from '../plot.js';
import { plotRecord } from '../record.js';

function location({ location: share, amps }, zone) {
  if (share === undefined) return 'Not located.';
  const km = zone?.line ? `${fixed(share * zone.line.km, 1, ' km')}, ` : '';
  return `Located ${km}${fixed(100 * share, 1, ' %')} of the line, from ${Object.keys(amps)[0]}.`;
}

function report(incident, layout) {
  const { fault, record } = incident;
  const decisions = incident.events.filter(({ fields }) => fields.type !== 'fault');
  return panel(null,
    html('div.row',
      html('h2', headline(incident)),
      html('time.soft', instant(incident.micros)),
      record && html('span.last', 'COMTRADE: ', ['cfg', 'dat'].map((extension) =>
        [html('a', { href: `records/${record}.${extension}`, download: '' }, extension.toUpperCase()), ' ']))),
    decisions.length > 0 && log(decisions),
    fault && [
      html('p', `${location(fault, layout.zones.find(({ name }) => name === incident.zone))} `
        + `Operated: ${Object.keys(fault.operated_ms_ago).join(', ') || 'no differential element'}.`),
      table('numbers', ['Fault current', 'Phase A', 'Phase B', 'Phase C'],
        Object.entries(fault.amps).map(([end, amps]) => row([end, ...amps.map((value) => scaled(value, 'A'))]))),
    ]);
}

/** The argument is "ID" or "ID-BEFORE": the incident, and where its page of the journal ends. */
export default function open(root, { layout, argument }) {
  const [id, before] = argument.split('-').map(Number);
  const read = journal();
  const list = html('div.panel.choices');
  const summary = html('div.stack');
  const plots = html('section.panel', { id: 'record' });
  root.append(html('div.split', list, html('div.stack', summary, plots)));
  let plotted;

  async function showRecord(incident) {
    const faulted = faultedPhases(incident);
    const wanted = `${incident.record} ${faulted}`;
    if (wanted === plotted) return;
    let record;
    let absence = 'There is no record of it yet.';
    try {
      record = incident.record && await get('record', [['name', incident.record]]);
    } catch (error) {
      if (!(error instanceof Refusal) || error.status === 503) throw error;
      absence = error.status === 404 ? 'Its record is no longer on disk.' : error.message;
    }
    plotted = wanted;
    destroyPlots();
    plots.replaceChildren();
    if (record) plotRecord(plots, record, faulted);
    else plots.append(html('p.soft', absence));
  }

  return async (status) => {
    const { events, more } = await read(status, { types: INCIDENT_TYPES, before });
    const all = incidents(events, layout);
    const chosen = id ? all.find((each) => each.id === id) : all.find((each) => each.events.length) ?? all[0];
    show(list,
      before && html('a', { href: '#faults' }, 'Newest'),
      all.map((each) => html('a', { href: `#faults/${each.id}${before ? `-${before}` : ''}`, 'aria-current': each === chosen },
        html(each.events.length ? 'strong' : 'span', headline(each)), html('div.soft', instant(each.micros)))),
      more && html('a', { href: `#faults/-${events.at(-1).sequence}` }, 'Older'),
      !all.length && html('p.soft', 'No trips or records in the journal.'));
    show(summary, chosen && report(chosen, layout));
    plots.style.display = chosen ? '' : 'none';
    if (chosen) await showRecord(chosen);
  };
}
