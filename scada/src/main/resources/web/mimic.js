// The single-line diagram of a whole station, or of one busbar or transformer.
import { positionWords, symbol } from './diagram.js';
import { html, svg } from './dom.js';
import { known, link, listed, scaled, sentence } from './format.js';
import { lettering } from './lettering.js';
import { BAR_OVERHANG, offsetsOf, placed, sectionsOf } from './placing.js';
import { arrow, bolt, disconnector, dot, windings, wire } from './symbols.js';
import { topology } from './topology.js';

const BREAKER_ROOM = 94;
const ZONE_ROOM = 116;

/** Such as "220 kV", with no idle zero. */
const rated = (value, unit) => scaled(value, unit).replace(/(\.\d*?)0+ /, '$1 ').replace('. ', ' ');

/** The tooltip has in full what the drawing may shorten. */
function linked(zone, attributes, words, ...children) {
  const title = words.filter(Boolean).join('. ');
  return svg('a', { href: link('zone', zone.name), 'aria-label': title, ...attributes }, svg('title', title), children);
}

function zoneLabel(zone, now, [x, y, anchor], facts, ...children) {
  const rows = [['title', zone.name], ...facts.map((words) => ['soft', words]), ...now.health(zone), now.zoneFlag(zone)].filter(Boolean);
  return linked(zone, { 'data-part': zone.name },
    [sentence(zone.title), zone.description, ...rows.slice(1).map(([, words]) => words), sentence(now.zone(zone).reason)],
    children, lettering(x, y, ZONE_ROOM, rows, anchor));
}

function breaker({ breaker: name, bus, bay: own }, now, x, y, beneath) {
  const terminal = now.terminal(name);
  const label = (rows) => (beneath ? lettering(x, y + 23, BREAKER_ROOM + 20, rows, 'middle') : lettering(x + 14, y - 3, BREAKER_ROOM, rows));
  if (!terminal) return [symbol({ gateway: true }, x, y), label([['name', name], ['soft', 'other gateway']])];
  const amps = known(terminal.amps) ? scaled(terminal.amps, 'A') : 'not measured';
  const flag = own && now.isOutOfService(bus.zone, own) ? ['warn', 'Out of service'] : now.breakerFlag(name);
  return linked(terminal.zone, { 'data-breaker': name },
    [name, terminal.description, sentence(positionWords(terminal)), amps, flag && flag[1]],
    symbol(terminal, x, y), label([['name', name], [known(terminal.amps) ? '' : 'soft', amps], flag]));
}

/** The wires from an end's sections to a level, through any disconnectors. */
function selectors(end, now, level) {
  const { bus, bay, up } = end;
  return sectionsOf(end).map((section, i) => {
    const x = end.x + offsetsOf(end)[i];
    const { y } = bus.bars.find((bar) => bar.section === section);
    const joint = bus.kind !== 'bare' && dot(x, y);
    if (!bay?.disconnectors.includes(section)) return [wire(`M${x} ${y}V${level}`), joint];
    const middle = up ? bus.top - 21 : bus.bottom + 21;
    const position = now.disconnector(bus.zone, bay.name, section);
    const [near, far] = up ? [middle + 9, middle - 9] : [middle - 9, middle + 9];
    return [wire(`M${x} ${y}V${near}M${x} ${far}V${level}`), joint,
      svg('g', { 'data-disconnector': `${bay.name} ${section}`, 'data-position': position },
        svg('title', `Disconnector of ${bay.name} to ${section}: ${position}`), disconnector(position, x, middle))];
  });
}

/** The level at that distance beyond an end's disconnectors. */
const beyond = ({ bus, up }, distance) => (up ? bus.top - bus.clearance - distance : bus.bottom + bus.clearance + distance);

/** An end's switchgear, and its wire on to a level. The wire beyond the breaker is the strand's, and has its tone. */
function bay(end, now, level, tone) {
  const offsets = offsetsOf(end);
  const y = beyond(end, end.breaker ? (end.up ? 34 : 22) : 0);
  return [
    selectors(end, now, beyond(end, 0)),
    wire(`M${end.x + offsets[0]} ${beyond(end, 0)}H${end.x + offsets.at(-1)}M${end.x} ${beyond(end, 0)}V${y}`),
    end.crossings?.map((at) => svg('path.crossing', { d: `M${end.x - 5} ${at}h10` })),
    wire(`M${end.x} ${y}V${level}`, tone),
    end.breaker && breaker(end, now, end.x, y),
  ];
}

const middleOf = ({ top, bottom }) => (top + bottom) / 2;

/** Every end's wire, to where they meet. */
function joined(strand, now, tone) {
  const y = middleOf(strand);
  const xs = strand.ends.map(({ x }) => x);
  const level = strand.ends.length < 3 ? y : strand.ends.filter(({ up }) => up).length > 1 ? strand.bottom - 4 : strand.top + 4;
  return [wire(`M${Math.min(...xs)} ${level}H${Math.max(...xs)}`, tone),
    strand.ends.map((end) => bay(end, now, level, tone)), strand.ends.length > 2 && dot(strand.x, level)];
}

function line(strand, now) {
  const { zone, x } = strand;
  const faulted = now.ownTrips(zone).length > 0;
  const taps = zone.line.taps?.length;
  const facts = [`${rated(zone.line.volts, 'V')} · ${Number(zone.line.km.toFixed(1))} km${taps ? ' · tapped' : ''}`];
  return [joined(strand, now, faulted && 'faulted'),
    zoneLabel(zone, now, [x + 14, middleOf(strand) - 18], facts, faulted && bolt(x, middleOf(strand)))];
}

function section(strand, now) {
  const { zone, x, ends } = strand;
  const faulted = now.isFaulted(zone, strand.section.head);
  return svg('g', { 'data-section': strand.section.head, 'data-faulted': faulted },
    joined(strand, now, faulted && 'faulted'),
    faulted && bolt(x, (beyond(ends[0], 30) + beyond(ends[1], ends[1].breaker ? 38 : 0)) / 2),
    strand.titled && zoneLabel(zone, now, [x + 14, strand.top + 18], []));
}

/** The third winding's wire leaves to the right, below the words. */
function transformer(strand, now) {
  const { zone, x, ends } = strand;
  const { vectorGroup, voltAmps, windings: all } = zone.transformer;
  const tone = now.ownTrips(zone).length > 0 && 'faulted';
  const connections = vectorGroup.match(/[YDZ]N?/gi) ?? [];
  const three = ends.length > 2;
  const y = middleOf(strand) + (three ? 22 : 0);
  const drawn = [...ends].sort((one, other) => one.up - other.up || one.x - other.x);
  const centres = [[x, y - 13], [x, y + 13], [x + 25, y + 9]];
  const wires = drawn.map((end, i) => {
    const [cx, cy] = centres[i];
    const level = end.x !== x ? cy + (i === 2 ? 0 : 9) : end.up ? cy + 16 : cy - 16;
    return [end.x !== x && wire(`M${cx + (i === 2 ? 16 : 13)} ${level}H${end.x}`, tone), bay(end, now, level, tone)];
  });
  const volts = all.map((winding) => Number((winding.volts / 1000).toPrecision(4))).join('/');
  return [wires, zoneLabel(zone, now, [x + 25, y - (three ? 78 : 28)], [`${rated(voltAmps, 'VA')} · ${vectorGroup}`, `${volts} kV`],
    windings(drawn.map((end, i) => [...centres[i], connections[end.winding]]), tone), tone && bolt(x - 25, y))];
}

function coupler({ ends: [end] }, now) {
  const y = beyond(end, 22);
  const { couplerWidth } = end.bus;
  return [selectors(end, now, y), wire(`M${end.x} ${y}h${couplerWidth}`), breaker(end, now, end.x + couplerWidth / 2, y, true)];
}

function outlet(strand, now) {
  const [end] = strand.ends;
  const y = beyond(end, 62);
  const inwards = strand.kind === 'infeed';
  return [bay(end, now, y), arrow(end.x, y, end.up && !inwards),
    strand.from && lettering(end.x + 14, y + 2, BREAKER_ROOM, [['soft', `from ${strand.from}`]])];
}

const STRANDS = { line, section, transformer, coupler, outlet, infeed: outlet, tie: joined };

function bars(bus, now) {
  return bus.bars.map(({ section: name, left, right, y }) => {
    const operated = bus.kind === 'busbar' ? now.operatedOn(bus.zone, name) : [];
    const faulted = operated.length > 0 || Boolean(bus.zone?.feeder && now.isFaulted(bus.zone, bus.zone.feeder.infeed));
    const bar = [svg(`path.bus.${bus.kind}.${faulted ? 'faulted' : ''}`, { d: `M${left} ${y}H${right}` }),
      lettering(left, y - 7, bus.nameWidth + 7, [[faulted ? 'bad' : 'name', name]]), faulted && bolt(left - 8, y)];
    if (bus.kind !== 'busbar') return bar;
    return linked(bus.zone, { 'data-section': name || bus.zone.name, 'data-faulted': faulted, tabindex: -1 },
      [sentence(bus.zone.title), name && `Section ${name}`, faulted && `${listed(operated)} operated`], bar);
  });
}

function busLabel(bus, now) {
  if (!bus.zone) {
    const isLast = bus.ends.every(({ up }) => up);
    return bus.name && svg('g', svg('title', `Bus ${bus.name}`),
      lettering(bus.left + BAR_OVERHANG + (isLast ? -BAR_OVERHANG : 8), bus.top + (isLast ? 17 : -6), BREAKER_ROOM + 8, [['soft', bus.name]]));
  }
  const volts = Math.max(...bus.zone.terminals.map(({ ratedVolts }) => ratedVolts ?? 0));
  const facts = [volts && rated(volts, 'V'), bus.name && (volts ? bus.name : `bus ${bus.name}`)].filter(Boolean).join(' · ');
  return zoneLabel(bus.zone, now, [bus.left + ZONE_ROOM - 2, bus.top - 8, 'end'], facts ? [facts] : []);
}

/** Lays these zones out once, and returns what draws them as they stand. */
export function mimic(zones, infeeds, title) {
  const { buses, strands, width, height } = placed(topology(zones, infeeds));
  // The keyboard then goes from left to right. Each part is a group, so that a change in one cannot move the focus in another.
  strands.sort((one, other) => one.x - other.x || one.top - other.top);
  return (now) => html('div.scroll', svg('svg.mimic', { viewBox: `0 0 ${width} ${height}`, width, height, role: 'group', 'aria-label': title },
    buses.map((bus) => svg('g', busLabel(bus, now), bars(bus, now))),
    strands.map((strand) => svg('g', STRANDS[strand.kind](strand, now)))));
}

const POSITIONS = [['closed', 'Closed'], ['open', 'Open'], ['intermediate', 'In travel'], ['unknown', 'Unknown']];

export function legend() {
  const entry = (width, words, ...children) => html('span', svg('svg', { viewBox: `0 0 ${width} 26`, width, height: 26, 'aria-hidden': true }, children), words);
  return html('div.row.legend.soft',
    POSITIONS.map(([position, words]) => entry(46, words,
      symbol({ breaker: true, position }, 10, 13), wire('M36 0v4M36 22v4'), disconnector(position, 36, 13))),
    entry(20, 'Inferred from current', symbol({ breaker: true, position: 'closed', inferred: true }, 10, 13)),
    entry(20, 'Operated here', bolt(10, 13)));
}
