// Single-line diagrams. Each terminal is its layout merged with its status.
import { svg } from './dom.js';
import { known, link, scaled } from './format.js';

const WIDTH = 360;
const SECTION_HEIGHT = 88;
const COLUMN_WIDTH = 26;
const TAP_PITCH = 4;
const TAP_HEIGHT = 38;
const EARTH_FAULT = 'earth fault';

const path = (kind, d) => svg(`path.${kind}`, { d });
const text = (kind, x, y, words, anchor) => svg(`text.${kind}`, { x, y, 'text-anchor': anchor }, words);

export const MARKS = { unknown: '?', intermediate: '/', faulty: '!' };

export function positionWords({ breaker, position, inferred, gateway }) {
  if (gateway) return `at gateway ${gateway}${breaker ? `: ${position}` : ''}`;
  if (!breaker) return 'CTs only';
  if (position === 'unknown' || position === 'faulty') return `position ${position}`;
  if (!inferred) return position;
  return position === 'closed' ? 'closed, inferred from current' : 'no current: open or unloaded';
}

export function symbol(terminal, x, y) {
  if (terminal.gateway && !terminal.breaker) return svg('path.ct.far', { d: `M${x - 9} ${y}l9 -9l9 9l-9 9z` });
  if (!terminal.breaker) return svg('circle.ct', { cx: x, cy: y, r: 6 });
  const kind = `${terminal.position}.${terminal.inferred ? 'inferred' : ''}`;
  return [
    svg(`rect.breaker.${kind}`, { x: x - 8, y: y - 8, width: 16, height: 16 }),
    terminal.position in MARKS && text('name', x, y + 4, MARKS[terminal.position], 'middle'),
  ];
}

function measured({ amps, volts, watts, vars }) {
  if (!known(amps)) return ['not measured'];
  return [
    scaled(amps, 'A') + (known(volts) ? ` · ${scaled(volts, 'V')}` : ''),
    known(watts) && `${scaled(watts, 'W')} · ${scaled(vars, 'var')}`,
  ].filter(Boolean);
}

const linked = (terminal, ...children) =>
  svg('a', { href: link('measurements', terminal.name), 'data-terminal': terminal.name }, children);

/** A terminal on a level wire, with its words beneath. */
function onLevel(terminal, x, textX, anchor) {
  return linked(terminal,
    symbol(terminal, x, 30),
    text('name', textX, 14, terminal.name, anchor),
    text('soft', textX, 56, positionWords(terminal), anchor),
    measured(terminal).map((words, i) => text('', textX, 73 + 16 * i, words, anchor)));
}

/** A terminal on an upright wire, with its words beside it. */
function onUpright(terminal, x, y) {
  return linked(terminal,
    symbol(terminal, x, y),
    svg('text', { x: x + 16, y: y - 2 },
      svg('tspan', { 'font-weight': 600 }, terminal.name), ` ${measured(terminal).join(' · ')}`),
    text('soft', x + 16, y + 11, terminal.elsewhere ? 'at another gateway' : positionWords(terminal)));
}

const frame = (width, height, ...children) => svg('svg.diagram', { viewBox: `0 0 ${width} ${height}` }, children);

/** The taps hang in their order between the ends' words, each down to a row of its own. */
function taps({ taps: all = [] }) {
  return [...all].sort((a, b) => b.km - a.km).map((tap, row) => {
    const x = WIDTH / 2 + TAP_PITCH * ((all.length - 1) / 2 - row);
    const y = 112 + TAP_HEIGHT * row;
    const aside = row < all.length - 1 ? 10 : 0;
    return [
      path('wire', `M${x} 30V${y - 14}h${aside}v7`),
      [y, y + 9].map((cy) => svg('circle.wire', { cx: x + aside, cy, r: 7 })),
      text('name', x + aside + 13, y + 2, `${tap.name} · ${scaled(tap.va, 'VA')}`),
      text('soft', x + aside + 13, y + 16, `at ${tap.km.toFixed(1)} km, not measured`),
    ];
  });
}

/** A far end that is not measured has a busbar, and nothing more. */
function line(zone, [first, second]) {
  const tapped = taps(zone.line);
  return frame(WIDTH, 96 + TAP_HEIGHT * tapped.length,
    tapped,
    path('bus', `M3 6v48M${WIDTH - 3} 6v48`),
    path('wire', `M3 30H${WIDTH - 3}`),
    text('soft', WIDTH / 2, 25, `${scaled(zone.line.volts, 'V')} · ${zone.line.km.toFixed(1)} km`, 'middle'),
    onLevel(first, 36, 14, 'start'),
    second ? onLevel(second, WIDTH - 36, WIDTH - 14, 'end') : text('soft', WIDTH - 14, 56, 'far end not measured', 'end'));
}

/** The third end's leg hangs from the tee. */
function tee({ line: { volts, legs_km: legs } }, [first, second, third]) {
  const middle = WIDTH / 2;
  const km = (leg) => `${legs[leg].toFixed(1)} km`;
  return frame(WIDTH, 176,
    path('bus', `M3 6v48M${WIDTH - 3} 6v48M${middle - 24} 172h48`),
    path('wire', `M3 30H${WIDTH - 3}M${middle} 30V172`),
    svg('circle', { cx: middle, cy: 30, r: 3.5, fill: 'currentColor' }),
    text('soft', middle, 14, scaled(volts, 'V'), 'middle'),
    text('soft', middle - 66, 25, km(0), 'middle'),
    text('soft', middle + 66, 25, km(1), 'middle'),
    text('soft', middle - 8, 114, km(2), 'end'),
    onLevel(first, 36, 14, 'start'),
    onLevel(second, WIDTH - 36, WIDTH - 14, 'end'),
    linked(third,
      symbol(third, middle, 142),
      text('name', middle - 16, 146, third.name, 'end'),
      text('soft', middle + 16, 126, positionWords(third)),
      measured(third).map((words, i) => text('', middle + 16, 143 + 16 * i, words))));
}

function bay([terminal]) {
  return frame(WIDTH, 96, path('bus', 'M3 6v48'), path('wire', 'M3 30H200m-8-5l8 5l-8 5'), onLevel(terminal, 36, 14, 'start'));
}

/** Over the wire or the bus that has it, with words, so that colour is not all that shows it. */
const earthFault = (relay, wire, y) => svg('g.earthed', { 'data-earth-fault': relay },
  path('wire', wire), text('name', WIDTH - 40, y, 'Earth fault', 'end'));

/** Downwards from the infeed, a section a row. A bus's last section goes straight on. */
function feeder({ feeder: { bus: first, infeed, sections } }, terminals, operated) {
  const earthed = (relay) => operated.some(({ label, at }) => label === EARTH_FAULT && at === relay);
  const named = (name) => terminals.find((terminal) => terminal.name === name)
    ?? { name, elsewhere: true, breaker: name !== infeed, inferred: true, position: '' };
  const parts = [path('wire', 'M16 0v48'), onUpright(named(infeed), 16, 20)];
  let bottom = 48;
  let right = 16;
  const addBus = (bus, x) => {
    const y = bottom;
    const leaving = sections.filter((section) => section.from === bus);
    const span = COLUMN_WIDTH * Math.max(0, leaving.length - 1);
    right = Math.max(right, x + span);
    parts.push(path('bus', `M${x - 12} ${y}h${span + 24}`), text('soft', x + span + 18, y + 4, `bus ${bus}`),
      bus === first && earthed(infeed) && earthFault(infeed, `M${x - 12} ${y}h${span + 24}`, y + 4));
    leaving.forEach((section, i) => {
      const column = x + span - COLUMN_WIDTH * i;
      const top = bottom + (i ? 10 : 0);
      bottom = top + (section.tail ? SECTION_HEIGHT : SECTION_HEIGHT - 32);
      parts.push(
        path('wire', `M${column} ${y}V${bottom}`),
        earthed(section.head) && earthFault(section.head, `M${column} ${top + 26}V${bottom}`, bottom - 4),
        onUpright(named(section.head), column, top + 26),
        section.tail && onUpright(named(section.tail), column, top + 58));
      addBus(section.to, column);
    });
  };
  addBus(first, 16);
  return frame(right + WIDTH - 40, bottom + 10, parts);
}

export function diagram(zone, status) {
  const terminals = zone.terminals.map((terminal, i) => ({ ...terminal, ...status.terminals[i] }));
  if (zone.line) return (zone.line.legs_km ? tee : line)(zone, terminals);
  return zone.feeder ? feeder(zone, terminals, status.operated) : bay(terminals);
}
