import { journal } from '../api.js';
import { html, panel, row, show, svg, table } from '../dom.js';
import { fixed, instant } from '../format.js';

/** Dips and estimates that begin this close together are taken to have one cause. */
const TOGETHER_MICROS = 500_000;
const SHOWN = 30;
const ENDINGS = { continues: ' so far', data_lost: ', then no data' };

/** A dip is journalled at its end, and an estimate at the time of its fault. */
function disturbances(events) {
  const all = [];
  for (const { micros, text, fields } of [...events].reverse()) {
    const start = micros - 1000 * (fields.ms ?? 0);
    let one = all.findLast((each) => Math.abs(each.start - start) < TOGETHER_MICROS);
    if (!one) all.push(one = { start, measured: [], estimates: [] });
    one.start = Math.min(one.start, start);
    // A long dip is journalled as it goes on, and each entry replaces the one before.
    one.measured = one.measured.filter(({ type, breaker, end }) => end !== 'continues' || type !== fields.type || breaker !== fields.breaker);
    (fields.type === 'sag_estimate' ? one.estimates : one.measured).push({ text, ...fields });
  }
  return all.sort((one, other) => other.start - one.start);
}

/** The stages as steps under the rated voltage. Widths follow the root of time, so short ones show. */
function profile(stages) {
  const y = (percent) => 30 - 0.2 * Math.min(140, percent);
  const total = stages.reduce((sum, { ms }) => sum + Math.sqrt(ms), 0) || 1;
  const steps = stages.map(({ percent, ms }) => `V${y(percent)}h${64 * Math.sqrt(ms) / total}`).join('');
  return svg('svg', { width: 80, height: 32 },
    svg('path.rule', { d: `M0 ${y(100)}h80M0 ${y(0)}h80` }),
    svg('path.wire', { d: `M0 ${y(100)}h8${steps}V${y(100)}h8` }));
}

function measuredTable(measured, busOf) {
  return table('dips', ['Measured at', 'Extreme', 'Stages'], measured.map(({ type, breaker, percent, ms, stages, end }) => row([
    [breaker, busOf(breaker) && html('div.soft', `bus ${busOf(breaker)}`)],
    [`${type === 'swell' ? 'Swell to ' : ''}${fixed(percent, 1, '\u00a0%')}`, html('div.soft', `${ms}\u00a0ms${ENDINGS[end] ?? ''}`)],
    html('div.stages', html('div', stages.map((stage) => html('div', `${fixed(stage.percent, 1, ' %')} for ${stage.ms} ms`))), profile(stages)),
  ])));
}

function estimateTable({ line, percent, text }, layout) {
  const ends = layout.zones.find(({ name }) => name === line)?.terminals.map(({ name }) => name) ?? ['First end', 'Second end'];
  const [, trouble] = text.split(/; (.*)/);
  return html('div',
    table('numbers', [`Estimated, for a solid fault on ${line}`, 'Both closed', ...ends.map((end) => `${end} open`)],
      Object.entries(percent).map(([bus, stages]) => row([`Bus ${bus}`, ...stages.map((value) => fixed(value, 1, ' %'))]))),
    trouble && html('p.soft', `Incomplete: ${trouble}`));
}

export default function open(root, { layout }) {
  const read = journal();
  const busOf = (terminal) => Object.entries(layout.grid?.loads ?? {}).find(([, names]) => names.includes(terminal))?.[0];
  return async (status) => {
    const { events } = await read(status, { types: ['dip', 'swell', 'sag_estimate'] });
    const all = disturbances(events);
    show(root,
      html('p.soft', all.length
        ? `The newest ${Math.min(all.length, SHOWN)}. Levels are those of the worst phase, as a share of the rated voltage.`
        : 'No dips or swells in the journal.'),
      all.slice(0, SHOWN).map(({ start, measured, estimates }) => panel(instant(start), html('div.pair',
        measured.length ? measuredTable(measured, busOf) : html('p.soft', 'No dip was measured.'),
        estimates.map((estimate) => estimateTable(estimate, layout)),
        layout.grid && !estimates.length && html('p.soft', 'No estimate: only a fault on a line of the grid model has one.')))));
  };
}
