// The plots of one disturbance record, which zoom together.
import { html } from './dom.js';
import { BAD, INK, PHASES, inThousands, plot } from './plot.js';

const BEFORE_MILLIS = 60;
const AFTER_MILLIS = 180;
const AXIS_WIDTH = 52;

/** Channels are named like "M IA". A stream's currents share a plot, as do its voltages. */
function groups(analogs) {
  const byTitle = new Map();
  for (const channel of analogs) {
    const cut = channel.name.lastIndexOf(' ');
    const title = `${channel.name.slice(0, cut)} ${channel.unit === 'A' ? 'currents, kA' : 'voltages, kV'}`;
    byTitle.set(title, [...byTitle.get(title) ?? [], { ...channel, label: channel.name.slice(cut + 1) }]);
  }
  return byTitle;
}

/** A neutral would cover the faulted phase, so it is hidden until its legend is clicked. */
function style({ label }, i, faulted) {
  if (/^[IVU]N$/i.test(label)) return { label, stroke: INK, width: 1, dash: [10, 3, 2, 3], show: false };
  const phase = PHASES.find(({ name }) => label.toUpperCase().endsWith(name));
  const { stroke, dash } = phase ?? PHASES[i % PHASES.length];
  if (!phase || !faulted.includes(phase.name)) return { label, stroke, dash, width: 1 };
  return { label, stroke: BAD, dash: faulted.replace('G', '').length > 1 ? dash : [] };
}

/** Each signal that was ever on is a named bar. */
function signalPlot(digitals, millis) {
  const level = (i) => digitals.length - 1 - i;
  const draw = (chart) => {
    const { ctx, bbox } = chart;
    ctx.save();
    ctx.font = `${11 * devicePixelRatio}px system-ui, sans-serif`;
    ctx.textAlign = 'left';
    ctx.textBaseline = 'middle';
    ctx.fillStyle = INK;
    // A halo keeps a name readable where its bar runs under it.
    ctx.strokeStyle = '#f0f1f2';
    ctx.lineWidth = 4 * devicePixelRatio;
    ctx.lineJoin = 'round';
    digitals.forEach(({ name }, i) => {
      const at = [bbox.left + 4 * devicePixelRatio, chart.valToPos(level(i), 'y', true)];
      ctx.strokeText(name, ...at);
      ctx.fillText(name, ...at);
    });
    ctx.restore();
  };
  return {
    height: 40 + 17 * digitals.length,
    y: { values: () => [], grid: { show: false }, size: AXIS_WIDTH },
    scales: { y: { range: [-0.6, digitals.length - 0.4] } },
    legend: { show: false },
    hooks: { draw: [draw] },
    series: digitals.map(({ name }) => ({ width: 9, stroke: / (trip [ABC]+|50BF)$/.test(name) ? BAD : '#9aa0a5' })),
    data: [millis, ...digitals.map(({ spans }, i) =>
      millis.map((_, n) => (spans.some(([from, to]) => n >= from && n <= to) ? level(i) : null)))],
  };
}

/** For a busbar or a transformer: one bar for each breaker's three poles, and none for an input that never changed. */
const condensed = (digitals, samples) => digitals
  .filter(({ name, spans: [[from, to]] }) => !/ trip [BC]$/.test(name) && !(/ (on|off)$/.test(name) && to - from + 1 === samples))
  .map(({ name, spans }) => ({ name: name.replace(/ trip A$/, ' trip ABC'), spans }));

/** Time counts from the first trip or start; the phases whose letters are in faulted are red. */
export function plotRecord(parent, record, faulted, brief) {
  const digitals = record.digitals.filter(({ spans }) => spans.length);
  const firstOf = (pattern) => Math.min(...digitals.filter(({ name }) => pattern.test(name))
    .flatMap(({ spans }) => spans.map(([from]) => from)).filter((from) => from > 0));
  const [origin, originName] = [[firstOf(/ trip [ABC]$/), 'the first trip'], [firstOf(/ start$/), 'the first start'], [0, 'its first sample']]
    .find(([sample]) => Number.isFinite(sample));
  const millis = record.micros.map((micros) => (micros - record.micros[origin]) / 1000);

  const charts = [];
  const zoom = (min, max) => charts.forEach((chart) => chart.setScale('x', { min, max }));
  const whole = html('button', 'Whole record');
  whole.onclick = () => zoom(millis[0], millis.at(-1));
  const grid = html('div.pair');
  parent.append(html('div.row',
    html('span.soft', `Milliseconds from ${originName}.`, html('span.screen', ' Drag across a plot to zoom.')), html('span.last.screen', whole)), grid);

  const shared = { xLabel: 'ms', cursor: { y: false, points: { show: false }, sync: { key: 'record' } } };
  const plots = [...groups(record.analogs)].map(([title, channels]) => [title, {
    series: channels.map((channel, i) => style(channel, i, faulted)),
    data: [millis, ...channels.map(({ values }) => inThousands(values))],
  }]);
  if (digitals.length) plots.push(['Signals', signalPlot(brief ? condensed(digitals, millis.length) : digitals, millis)]);
  plots.forEach(([title, options]) => charts.push(plot(grid, title, { ...shared, ...options })));
  // A slow breaker widens the first view, so that its current is seen to end.
  const ends = (record.clearing ?? []).map(({ interruption }) => millis[interruption ?? origin] + BEFORE_MILLIS);
  if (origin) zoom(Math.max(millis[0], -BEFORE_MILLIS), Math.min(millis.at(-1), Math.max(AFTER_MILLIS, ...ends)));
}
