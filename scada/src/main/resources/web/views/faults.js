import { Refusal, get, journal } from '../api.js';
import { reportedBy } from '../blame.js';
import { html, panel, row, show, table } from '../dom.js';
import { fixed, grouped, instant, known, listed, scaled, sentence } from '../format.js';
import { incidents } from '../incidents.js';
import { sequence } from '../log.js';
import { planes } from '../plane.js';
import { destroyPlots } from '../plot.js';
import { plotRecord } from '../record.js';
import { REPORT_MICROS, REPORT_TYPES, SLACK_MICROS, faultedPhases, headline, reports } from '../reports.js';
import { isUnit } from '../topology.js';
import { elements, faultKind, ofType, part, place, suspicion, tripLines, zoneNamed, zoneOf } from '../words.js';

/** A report's other events are looked for up to this many entries after its first. */
const ENTRIES_AFTER = 200;

/** The plots show these, and so does the view of dips. */
const UNTOLD_TYPES = ['trigger', 'record', 'dip_start', 'dip', 'swell_start', 'swell', 'sag_estimate'];

function location(fault, zone, layout) {
  if (place(fault, layout)) return `Located ${place(fault, layout)}`;
  if (part(fault)) return `On ${part(fault)}`;
  if (zone && isUnit(zone)) return `In the zone of ${zone.title}`;
  return fault.beyond_line ? 'It seems to lie beyond the line' : 'Not located';
}

function facts(report, zone, layout) {
  const fault = report.fault?.fields;
  const trips = ofType(report.events, 'trip');
  const failures = ofType(report.events, 'breaker_failure');
  const lines = [
    zone?.description && ['Zone', `${sentence(zone.title)}, ${zone.description}`],
    fault && ['Fault', `${sentence(faultKind(fault.fault))}. ${location(fault, zone, layout)}.`],
    fault?.outcome && ['Outcome', `${sentence(report.fault.text)}.`],
    fault?.candidates && ['Remark', `Its currents fit ${Object.entries(fault.candidates).map(([winding, type]) => `${type} at ${winding}`).join(', or ')}.`],
    fault?.weak && ['Remark', `The phases are as seen from ${fault.seen_from}. It is weak, as from shorted turns or through a resistance.`],
    fault?.terminal && ['Seen at', (fault.direction ?? 'unknown') === 'unknown' ? fault.terminal : `${fault.terminal}, ${fault.direction}`],
    fault?.ct_saturated_after_ms && ['Remark', `The CT saturated in phase ${listed(Object.keys(fault.ct_saturated_after_ms))}.`],
    trips.length > 0 && ['Tripped', tripLines(trips).map((line) => html('div', line))],
    failures.length > 0 && ['Failed', html('span.warn', failures.map(({ text }) => `${sentence(text)}.`).join(' '))],
    fault && !fault.terminal && ['Operated', listed(elements(fault)) || 'No differential element'],
    fault?.wiring && ['Remark', html('div.warn', suspicion(fault))],
    report.cause && ['Cause', html('a', { href: `#faults/${report.cause.id}` }, headline(report.cause))],
    report.witnesses.length > 0 && ['Also recorded', report.witnesses.map(({ id, zone: name }, i) =>
      [i > 0 && ', ', html('a', { href: `#faults/${id}` }, name)])],
  ].filter(Boolean);
  return lines.length > 0 && html('dl', lines.map(([term, text]) => [html('dt', term), html('dd', text)]));
}

function quantities({ amps, volts = {}, differential_amps: differential, differential_pu: perUnit }) {
  const rows = (name, values, unit) => Object.entries(values).map(([end, phases]) =>
    row([`${name} at ${end}`, ...phases.map((value) => scaled(value, unit))]));
  return html('div', html('h3', 'During the fault, RMS'),
    table('numbers.quantities', ['', 'Phase A', 'Phase B', 'Phase C'], [
      differential && row([html('strong', 'Differential current'), ...differential.map((value) => scaled(value, 'A'))]),
      perUnit && row([html('strong', 'Differential current'), ...perUnit.map((value) => fixed(value, 2, ' pu'))]),
      rows('Current', amps, 'A'), rows('Voltage', volts, 'V')]));
}

const slowest = (poles) => poles.find(({ interruption }) => !known(interruption))
  ?? poles.reduce((one, other) => (other.interruption > one.interruption ? other : one));

/** The poles that this report's trips opened, as its record shows them. In brief, each breaker has one row. */
function clearing(report, record, brief) {
  const at = (sample) => report.recordMicros + record.micros[sample];
  const tripped = record.clearing?.filter(({ trip }) =>
    at(trip) > report.micros - SLACK_MICROS && at(trip) < report.micros + REPORT_MICROS) ?? [];
  const poles = brief ? grouped(tripped, ({ breaker }) => breaker).map(slowest) : tripped;
  const between = (from, to) => fixed((at(to) - at(from)) / 1000, 1, ' ms');
  return poles.length > 0 && html('div', html('h3', 'Clearing times, from the record'),
    table('numbers.clearing', [brief ? 'Slowest pole' : 'Pole', 'Fault to trip', 'Trip to current zero', 'Clearing time'],
      poles.map(({ breaker, pole, inception, trip, interruption }) => {
        const ending = !known(interruption) ? [html('span.warn', 'Not seen'), '–']
          : interruption === trip ? ['No current', '–'] : [between(trip, interruption), html('strong', between(inception, interruption))];
        return row([`${breaker} pole ${pole}`, between(inception, trip), ...ending]);
      })));
}

function heading(report, zone, layout, record) {
  const download = (extension) =>
    [' ', html('a', { href: `records/${report.record}.${extension}`, download: '' }, extension.toUpperCase())];
  return panel(null,
    html('div.row',
      html('h2', headline(report)),
      html('time.soft', `${instant(report.micros)} UTC`),
      report.record && html('span.last.paper.soft', `Record ${report.record}`),
      html('span.last.screen', report.record && ['COMTRADE:', download('cfg'), download('dat'), ' '], html('button.print', 'Print'))),
    facts(report, zone, layout),
    html('div.pair.tables', report.fault?.fields.amps && quantities(report.fault.fields), record && clearing(report, record, zone && isUnit(zone))));
}

/** The events of the report's own zone in its incident. */
function story(report, around, zone, layout) {
  const all = [...new Map([...around, ...report.events].map((event) => [event.sequence, event])).values()];
  const isOwn = (event) => [zoneOf(event), reportedBy(event, layout)].includes(report.zone)
    || ((!zoneOf(event) || ['position', 'breaker_failure'].includes(event.fields.type)) && zone?.terminals.some(({ name }) => name === event.fields.breaker));
  const incident = incidents(all).find((events) => events.some((event) => event.sequence === report.id)) ?? [];
  const told = incident.filter((event) => isOwn(event) && !UNTOLD_TYPES.includes(event.fields.type));
  return told.length > 0 && panel(`Sequence of events, from the ${report.events.length ? 'trip' : 'trigger'}`,
    sequence(told, report.micros, layout));
}

/** The argument is "ID" or "ID-BEFORE": one of the report's events, and where its page of the journal ends. */
export default function open(root, { layout, argument }) {
  const [id, givenBefore] = argument.split('-').map(Number);
  let before = givenBefore;
  const read = journal();
  const readAround = journal();
  const list = html('div.panel.choices.screen');
  const summary = html('div.stack');
  const plots = html('section.panel', { id: 'record' });
  const plane = html('section.panel', { id: 'plane' });
  const told = html('div.stack', { id: 'story' });
  root.append(html('div.split', list, html('div.stack.report', summary, plots, plane, told)));
  summary.onclick = ({ target }) => target.matches('.print') && print();
  let plotted;
  let record;

  async function showRecord(report, zone) {
    const faulted = faultedPhases(report);
    const wanted = `${report.record} ${faulted}`;
    if (wanted === plotted) return;
    let absence = 'There is no record of it yet.';
    record = undefined;
    try {
      record = report.record && await get('record', [['name', report.record], ['zone', report.zone], ['fault', report.fault?.fields.fault ?? faulted.slice(0, 1)]]);
    } catch (error) {
      if (!(error instanceof Refusal) || error.status === 503) throw error;
      absence = error.status === 404 ? 'Its record is no longer on disk.' : error.message;
    }
    plotted = wanted;
    destroyPlots();
    plots.replaceChildren();
    show(plane, record && planes(record));
    if (record) plotRecord(plots, record, faulted, zone && isUnit(zone));
    else plots.append(html('p.soft', absence));
  }

  const isAskedFor = (report) => report.id === id || report.events.some((event) => event.sequence === id);

  return async function update(status) {
    const { events, more } = await read(status, { types: REPORT_TYPES, before });
    if (more && !before && id < events.at(-1).sequence) {
      before = id + ENTRIES_AFTER;
      return update(status);
    }
    const all = reports(events, layout);
    const chosen = id ? all.find(isAskedFor) : all.find((each) => each.events.length) ?? all[0];
    show(list,
      before && html('a', { href: '#faults' }, 'Newest'),
      all.filter((each) => !each.cause).map((each) =>
        html('a', { href: `#faults/${each.id}${before ? `-${before}` : ''}`, 'aria-current': each === (chosen?.cause ?? chosen) },
          html(each.events.length ? 'strong' : 'span', headline(each)), html('div.soft', instant(each.micros)))),
      more && html('a', { href: `#faults/-${events.at(-1).sequence}` }, 'Older'),
      !all.length && html('p.soft', 'No trips or records in the journal.'));
    plots.style.display = chosen ? '' : 'none';
    plane.style.display = plots.style.display;
    if (!chosen) {
      show(told);
      return show(summary, id > 0 && panel(null, html('p', 'That report is older than the events in memory. ‘tripline events’ reads the whole journal.')));
    }
    const zone = zoneNamed(layout, chosen.zone);
    const end = chosen.id + ENTRIES_AFTER;
    const around = await readAround(status, { before: end <= status.newestEvent ? end : undefined });
    show(told, story(chosen, around.events, zone, layout));
    try {
      await showRecord(chosen, zone);
    } finally {
      show(summary, heading(chosen, zone, layout, record));
    }
  };
}
