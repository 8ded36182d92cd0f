// Phasor diagrams, and the table of what a zone's functions measure.
import { html, row, svg, table } from './dom.js';
import { fixed, known, scaled, sentence } from './format.js';
import { PHASES } from './plot.js';

const RADIUS = 78;
const LABEL_HEIGHT = 12;
const LABEL_WIDTH = 15;
const LABEL_TURNS = [0, 4, -4, 8, -8, 12, -12, 20, -20, 45, -45];

/** Below this share of the largest, an angle is noise. */
export const LEAST_SHARE = 0.005;

export const largest = (phasors) => Math.max(...phasors.map(({ rms }) => rms).filter(known), 0);

/** A label beyond its arrow's head. It moves round the circle until it covers none of those before it. */
function placed(length, degrees, others) {
  const at = (angle) => ({
    x: (length + 14) * Math.cos(angle * Math.PI / 180),
    y: 4 - (length + 14) * Math.sin(angle * Math.PI / 180),
  });
  const isFree = ({ x, y }) => others.every((other) => Math.abs(other.y - y) >= LABEL_HEIGHT || Math.abs(other.x - x) >= LABEL_WIDTH);
  others.push(LABEL_TURNS.map((turn) => at(degrees + turn)).find(isFree) ?? at(degrees));
  return others.at(-1);
}

const arrow = (length, dash, kind) => [
  svg(`path.phasor.${kind}`, { d: `M0 0H${Math.max(0, length - 9)}`, 'stroke-dasharray': dash.join(' ') || false }),
  svg(`path.head.${kind}`, { d: `M${length} 0l-10 4v-8z` }),
];

/** Takes one or two sets of three phases, on one scale. The second is grey, hollow and primed. */
export function phasorDiagram(...sets) {
  const size = largest(sets.flat());
  const labels = [];
  const drawn = sets.map((phases, set) => phases.map(({ rms, degrees }, i) => {
    if (!known(degrees) || !(rms > LEAST_SHARE * size)) return null;
    const length = RADIUS * rms / size;
    const kind = set ? 'second' : '';
    const at = placed(length, degrees, labels);
    return [
      svg('g', { transform: `rotate(${-degrees})` }, arrow(length, PHASES[i].dash, kind)),
      svg(`text.name.${kind}`, { ...at, 'text-anchor': 'middle' }, PHASES[i].name + (set ? '′' : '')),
    ];
  }));
  return svg('svg.phasors', { viewBox: '-104 -104 208 208' },
    [RADIUS, RADIUS / 2].map((r) => svg('circle.rule', { r })),
    svg('path.rule', { d: `M-${RADIUS} 0H${RADIUS}M0 -${RADIUS}V${RADIUS}` }),
    drawn.reverse());
}

const amount = (value, unit) => (unit === 'A' || unit === 'V' ? scaled(value, unit) : fixed(value, 2, ` ${unit}`));

/** Such as the differential and the restraint current. Nothing if the zone has none. */
export const measurands = ({ measurands: all = [] }) => all.length > 0
  && table('numbers.measurands', ['', ...PHASES.map(({ name }) => `Phase ${name}`)],
    all.map(({ name, unit, values }) => (values.length === 1
      ? html('tr', html('td', sentence(name)), html('td', { colspan: 3 }, amount(values[0], unit)))
      : row([sentence(name), ...values.map((value) => amount(value, unit))]))));
