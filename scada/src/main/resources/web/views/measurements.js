import { get } from '../api.js';
import { html, row, show, table } from '../dom.js';
import { fixed, known, link, scaled, sentence } from '../format.js';
import { LEAST_SHARE, largest, phasorDiagram } from '../phasors.js';
import { PHASES, bars, inThousands, plot } from '../plot.js';
import { isUnit } from '../topology.js';
import together from './together.js';

const SEQUENCES = ['Positive', 'Negative', 'Zero'];

const phasors = (channels) => channels.map(({ value }) => value);

function values(channels, sequences, unit) {
  const polar = ({ rms, degrees }) =>
    [scaled(rms, unit), fixed(rms > LEAST_SHARE * largest(phasors(channels)) ? degrees : null, 1, '°')];
  return table('numbers', ['', 'RMS', 'Angle', 'THD'], [
    channels.map(({ value, thdPercent }, i) => row([`Phase ${PHASES[i].name}`, ...polar(value), fixed(thdPercent, 1, ' %')])),
    sequences.map((value, i) => row([SEQUENCES[i], ...polar(value), ''])),
  ]);
}

/** The panel of the currents or of the voltages. Returns its update. */
function quantity(parent, title, unit) {
  const top = html('div.row.centred');
  const section = html('section.panel', html('h2', title), top);
  parent.append(section);
  const wavePlot = plot(section, `Waveforms, k${unit} against ms`, {
    xLabel: 'ms',
    series: PHASES.map(({ name, stroke, dash }) => ({ label: name, stroke, dash })),
  });
  const harmonicPlot = plot(section, 'Harmonics, % of the fundamental against order', {
    xLabel: 'Order',
    height: 140,
    x: { incrs: [1, 2, 5], space: 22, grid: { show: false } },
    scales: {
      x: { range: (_, min, max) => [min - 0.5, max + 0.5] },
      y: { range: (_, min, max) => [0, Math.max(1, 1.1 * max)] },
    },
    series: PHASES.map(({ name, stroke }, i) => ({
      label: name,
      stroke,
      fill: stroke,
      width: 0,
      paths: bars({ disp: { x0: { unit: 1, values: (chart) => chart.data[0].map((order) => order - 0.39 + 0.26 * i) }, size: { unit: 1, values: () => [0.24] } } }),
    })),
  });
  return (channels, sequences, waves, samplesPerSecond) => {
    const measured = channels?.some(({ value }) => known(value.rms));
    show(top, measured ? [phasorDiagram(phasors(channels)), values(channels, sequences, unit)] : html('p.soft', 'Not measured.'));
    section.querySelectorAll('figure').forEach((figure) => { figure.hidden = !measured; });
    if (!measured) return;
    if (waves) wavePlot.setData([waves[0].map((_, n) => 1000 * n / samplesPerSecond), ...waves.map(inThousands)]);
    const percents = channels.map(({ harmonicsPercent }) => harmonicsPercent);
    const orders = Array.from({ length: Math.max(...percents.map(({ length }) => length)) }, (_, n) => n + 2);
    harmonicPlot.setData([orders, ...percents.map((phase) => orders.map((_, n) => (known(phase[n]) ? phase[n] : null)))]);
  };
}

export default function open(root, { layout, argument, refresh }) {
  const owners = layout.zones.filter((zone) => !isUnit(zone));
  const names = owners.flatMap((zone) => zone.terminals.map(({ name }) => name));
  const chosen = names.includes(argument) ? argument : names[0];
  const choice = html('select', owners.map((zone) => html('optgroup', { label: sentence(zone.title) },
    zone.terminals.map(({ name, description }) =>
      html('option', { value: name, selected: name === chosen }, description ? `${name}, ${description}` : name)))));
  choice.onchange = () => { location.hash = link('measurements', choice.value); };
  const totals = html('span');
  const pair = html('div.pair');
  root.append(html('div.row', html('label', 'Terminal ', choice), totals));
  const number = layout.zones.findIndex((zone) => zone.terminals.some(({ name }) => name === chosen));
  const both = layout.zones[number]?.terminals.length > 1 && together(root, layout.zones[number], chosen, refresh);
  root.append(pair);
  const currents = quantity(pair, `Currents at ${chosen}, into the zone`, 'A');
  const voltages = quantity(pair, `Voltages at ${chosen}, to earth`, 'V');

  return async (status) => {
    if (both) await both(status.zones[number]);
    const { readings, waves, samplesPerSecond } = await get('terminal', [['name', chosen]]);
    show(totals, readings
      ? [fixed(readings.hertz, 3, ' Hz'), known(readings.watts) && ` · ${scaled(readings.watts, 'W')} · ${scaled(readings.vars, 'var')}`]
      : html('a.badge.warn', { href: '#streams' }, 'No fresh samples'));
    currents(readings?.currents, readings?.currentSequences, waves?.slice(0, 3), samplesPerSecond);
    voltages(readings?.voltages, readings?.voltageSequences, waves?.slice(3), samplesPerSecond);
  };
}
