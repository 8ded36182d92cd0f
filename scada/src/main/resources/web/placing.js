// Gives a topology its places. Buses lie level in tiers, and each strand runs straight down a column of its own.
//
// From the top, a tier has the switchgear above its buses, their bars, the switchgear below, and a gap for lines and
// transformers. These are its four bands.
import { grouped } from './format.js';
import { widthOf } from './lettering.js';

const HEADING_WIDTH = 132;
const DISCONNECTOR_HEIGHT = 40;
export const BAR_OVERHANG = 22;
const BREAKER_HEIGHT = 58;
const RAIL_PITCH = 26;
const MARGIN = 14;
const LONGEST_SECTION_NAME = 90;

/** With more bays than this to one side, a busbar at the top uses both. */
const FEW_BAYS = 6;

/** By kind of strand: the width of its column, and the height of its own symbol and words. */
const ROOM = {
  line: [144, 66], transformer: [156, 96], section: [116, 18], tie: [116, 0], coupler: [116, 0], infeed: [116, 22], outlet: [116, 14],
};
const TITLE_ROOM = [144, 56];

const [ABOVE, BARS, BELOW, GAP] = [0, 1, 2, 3];
const band = (tier, part) => 4 * tier + part;
const range = (from, to) => Array.from({ length: to - from + 1 }, (_, i) => from + i);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const roomOf = (strand) => (strand.titled ? TITLE_ROOM : ROOM[strand.kind]);

/** The sections that an end can be joined to. */
export function sectionsOf({ bus, bay }) {
  const named = bay ? [bay.section, ...bay.couples, ...bay.disconnectors] : [];
  const known = bus.sections.filter((section) => named.includes(section));
  return known.length ? known : bus.sections.slice(0, 1);
}

/** How far from its column an end's wire to each of its sections runs. */
export function offsetsOf(end) {
  const { length } = sectionsOf(end);
  if (end.strand.kind === 'coupler') return [0, end.bus.couplerWidth];
  return range(0, length - 1).map((i) => (i - (length - 1) / 2) * Math.min(26, 78 / Math.max(1, length - 1)));
}

function setTiers(buses) {
  const tiers = new Map();
  const tierOf = (bus) => tiers.get(bus) ?? tiers.set(bus,
    Math.max(bus.leastTier ?? -1, bus.over ? tierOf(bus.over) - 1 : 0, ...bus.parents.map((parent) => tierOf(parent) + 1))).get(bus);
  buses.forEach((bus) => { bus.tier = tierOf(bus); });
}

/** Which ends leave their buses upwards, and so which gap each strand's symbol is in. */
function setSides({ buses, strands }) {
  for (const strand of strands) {
    const top = Math.min(...strand.ends.map(({ bus }) => bus.tier));
    strand.ends.forEach((end) => { end.up = end.bus.tier > top || strand.kind === 'infeed'; });
  }
  for (const { ends } of buses.filter((bus) => !bus.parents.length)) {
    const down = ends.filter(({ up }) => !up);
    const spare = down.length > FEW_BAYS ? Math.floor(down.length - ends.length / 2) : 0;
    down.filter(({ strand }) => strand.kind === 'outlet').filter((_, i) => i % 2 === 0).slice(0, Math.max(0, spare)).forEach((end) => { end.up = true; });
  }
  for (const strand of strands) strand.gap = band(Math.min(...strand.ends.map(({ bus, up }) => bus.tier - (up ? 1 : 0))), GAP);
}

/** Sections that a bay can choose between lie side by side, as one block. Bays follow their blocks, up and down in turn. */
function order(bus) {
  const blocks = bus.sections.map((_, i) => i);
  const numbers = (end) => sectionsOf(end).map((section) => bus.sections.indexOf(section));
  for (const end of bus.ends.filter(({ strand }) => strand.kind !== 'coupler')) {
    const joined = numbers(end).map((i) => blocks[i]);
    blocks.forEach((block, i) => { blocks[i] = joined.includes(block) ? Math.min(...joined) : block; });
  }
  bus.blocks = blocks;
  const listed = (end) => (end.strand.kind === 'coupler' ? Infinity : bus.zone?.busbar?.bays.indexOf(end.bay) ?? 0);
  bus.ends.sort((one, other) => listed(one) - listed(other) || 0);
  bus.ends.forEach((end) => { end.block = mean(numbers(end).map((i) => blocks[i])); });
  for (const side of grouped(bus.ends, ({ block, up }) => `${block} ${up}`)) side.forEach((end, turn) => { end.turn = end.strand.kind === 'coupler' ? 99 : turn; });
  bus.ends.sort((one, other) => one.block - other.block || one.turn - other.turn || other.up - one.up);
  bus.nameWidth = Math.min(LONGEST_SECTION_NAME, Math.max(...bus.sections.map((section) => widthOf(section, 'name'))));
  bus.couplerWidth = bus.nameWidth + 3 * BAR_OVERHANG + 14;
}

/** Bays on opposite sides of a busbar are staggered, so that each has joints of its own. */
function stepBetween(before, end) {
  const isApart = before.block !== end.block && [before, end].every(({ strand }) => strand.kind !== 'coupler');
  return end.bus.kind === 'busbar' ? offsetsOf(before).at(-1) - offsetsOf(end)[0] + 32 + (isApart ? end.bus.couplerWidth : 0) : 0;
}

/** Packs the strands from the left, each after those that come before it on its buses. */
function setColumns({ buses, strands }) {
  const free = new Map();
  const freeIn = (bands) => Math.max(MARGIN + BAR_OVERHANG, ...bands.map((each) => free.get(each) ?? 0));
  const bandsOf = ({ bus, up, strand }) => (up ? range(strand.gap, band(bus.tier, ABOVE)) : range(band(bus.tier, BELOW), strand.gap));
  const latest = new Map();

  function leastX(end) {
    const { bus } = end;
    const before = latest.get(bus);
    const around = freeIn(range(band(bus.tier, ABOVE), band(bus.tier, BELOW)));
    if (!before) return Math.max(freeIn(bandsOf(end)), around - offsetsOf(end)[0] + (bus.zone ? HEADING_WIDTH + bus.nameWidth : 0));
    return Math.max(freeIn(bandsOf(end)), before.x + stepBetween(before, end));
  }

  function put(strand) {
    const [width] = roomOf(strand);
    const x = Math.max(...strand.ends.map(leastX));
    const taken = [];
    for (const side of grouped(strand.ends, ({ up }) => up)) {
      side.sort((one, other) => one.bus.tier - other.bus.tier).forEach((end, i) => {
        end.x = Math.max(x + i * width, leastX(end), i ? side[i - 1].x + width : 0);
        const right = end.x + (strand.kind === 'coupler' ? end.bus.couplerWidth + 58 : width);
        bandsOf(end).forEach((each) => taken.push([each, right]));
        latest.set(end.bus, end);
      });
    }
    strand.x = x;
    taken.forEach(([each, right]) => free.set(each, Math.max(right, free.get(each) ?? 0)));
  }

  const seen = new Set();
  function place(strand) {
    if (seen.has(strand)) return;
    seen.add(strand);
    for (const end of strand.ends) end.bus.ends.slice(0, end.bus.ends.indexOf(end)).forEach((earlier) => place(earlier.strand));
    put(strand);
    // A bus is finished as soon as all that feeds it has a place, which keeps it beneath those.
    for (const { bus } of strand.ends.filter((end) => end.up && end.bus.parents.length).reverse()) {
      if (bus.ends.every((end) => !end.up || seen.has(end.strand))) bus.ends.forEach((end) => place(end.strand));
    }
  }
  [...buses].sort((one, other) => Boolean(one.over) - Boolean(other.over) || one.tier - other.tier)
    .forEach((bus) => bus.ends.forEach((end) => place(end.strand)));
  strands.forEach(place);
  return Math.max(...free.values());
}

/** Moves each line that leaves upwards over to the bay after it, so that the lines spread along their busbar. */
function spread({ ends }) {
  for (let i = ends.length - 2; i > 0; i--) {
    const [end, next] = [ends[i], ends[i + 1]];
    const { strand } = end;
    if (end.block === next.block && strand.ends.length === 2 && strand.ends.some(({ bus }) => bus.over === end.bus)) {
      const nextUp = ends.slice(i + 1).find(({ up }) => up);
      strand.x = Math.max(end.x, Math.min(next.x - stepBetween(end, next), (nextUp?.x ?? Infinity) - roomOf(strand)[0]));
      strand.ends.forEach((each) => { each.x = strand.x; });
    }
  }
}

const overlap = (one, other) => one.left < other.right && other.left < one.right;

/** Each section's bar takes the first rail that is free along its length. */
function setBars(bus) {
  const taps = bus.ends.flatMap((end) => sectionsOf(end).map((section, i) => ({ section, x: end.x + offsetsOf(end)[i] })));
  const span = (some) => ({
    left: Math.min(...some.map(({ x }) => x)) - BAR_OVERHANG - bus.nameWidth,
    right: Math.max(...some.map(({ x }) => x)) + BAR_OVERHANG,
  });
  const blockOf = (section) => bus.blocks[bus.sections.indexOf(section)];
  bus.bars = [];
  for (const section of bus.sections) {
    const own = taps.filter((tap) => blockOf(tap.section) === blockOf(section));
    const bar = { section, ...span(own.length ? own : taps) };
    bar.rail = range(0, bus.bars.length).find((rail) => !bus.bars.some((other) => other.rail === rail && overlap(bar, other)));
    bus.bars.push(bar);
  }
  Object.assign(bus, span(taps));
  bus.left -= bus.zone ? HEADING_WIDTH : 0;
}

const hasDisconnectors = (bus) => bus.ends.some(({ bay }) => bay?.disconnectors.length);

/** How far an end's switchgear reaches from its bus. */
const depthOf = (end) => (hasDisconnectors(end.bus) ? DISCONNECTOR_HEIGHT : 0)
  + (end.strand.kind === 'coupler' ? BREAKER_HEIGHT + 30 : end.breaker ? BREAKER_HEIGHT : 14);

function setRows({ buses, strands }) {
  const heights = new Map();
  const need = (which, height) => heights.set(which, Math.max(height, heights.get(which) ?? 0));
  for (const bus of buses) {
    need(band(bus.tier, BARS), RAIL_PITCH * Math.max(...bus.bars.map(({ rail }) => rail)));
    need(band(bus.tier, ABOVE), bus.zone ? 26 : 0);
    need(band(bus.tier, BELOW), bus.zone ? 50 : bus.name ? 16 : 0);
    bus.ends.forEach((end) => need(band(bus.tier, end.up ? ABOVE : BELOW), depthOf(end)));
  }
  strands.forEach((strand) => need(strand.gap, roomOf(strand)[1] + (strand.ends.length > 2 ? 24 : 0)));
  const topOf = (which) => [...heights].reduce((y, [each, height]) => y + (each < which ? height : 0), MARGIN);
  for (const bus of buses) {
    bus.top = topOf(band(bus.tier, BARS));
    bus.bars.forEach((bar) => { bar.y = bus.top + RAIL_PITCH * bar.rail; });
    bus.bottom = Math.max(...bus.bars.map(({ y }) => y));
    bus.clearance = hasDisconnectors(bus) ? DISCONNECTOR_HEIGHT : 0;
  }
  strands.forEach((strand) => Object.assign(strand, { top: topOf(strand.gap), bottom: topOf(strand.gap + 1) }));
  for (const end of strands.flatMap(({ ends }) => ends).filter(({ up }) => up)) {
    end.crossings = buses.filter(({ tier }) => band(tier, BARS) > end.strand.gap && tier < end.bus.tier)
      .flatMap(({ bars }) => bars).filter(({ left, right }) => left < end.x && end.x < right).map(({ y }) => y);
  }
  return topOf(Infinity) + MARGIN;
}

/** Adds the places to the topology itself. Of two buses that would run into each other, one moves a tier down. */
export function placed(graph) {
  const { buses } = graph;
  let width;
  for (let tries = 0; tries <= 4 * buses.length; tries++) {
    setTiers(buses);
    setSides(graph);
    buses.forEach(order);
    width = setColumns(graph);
    buses.forEach(spread);
    buses.forEach(setBars);
    const clash = buses.flatMap((bus, i) => buses.slice(0, i).filter((other) => other.tier === bus.tier && overlap(bus, other)).map((other) => [bus, other]))[0];
    if (!clash) break;
    const moved = clash.find((bus) => bus.kind !== 'bare' && bus.parents.length) ?? clash[0];
    moved.leastTier = moved.tier + 1;
  }
  return { ...graph, width: Math.ceil(width), height: setRows(graph) };
}
