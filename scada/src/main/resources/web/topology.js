// How the zones of the settings hang together: buses, and the strands that run between them.
//
// A bus is a busbar, a feeder's bus, or the bare one that a breaker has when no zone names its bus.
// A strand is a line, transformer, section, coupler, tie, infeed or outlet.
// An end joins a strand to a bus, through its bay's disconnectors and its breaker.

export const isUnit = (zone) => Boolean(zone.busbar || zone.transformer);
export const owned = (zone) => zone.terminals.filter(({ owner }) => !owner);

const isAbove = (bus, other) => bus === other || other.parents.some((parent) => isAbove(bus, parent));

class Graph {
  buses = [];
  strands = [];

  /** By breaker, each busbar's bay that has it. */
  #bays = new Map();

  /** By breaker, the bus behind one that is in no busbar. */
  #behind = new Map();
  #used = new Set();

  constructor(zones, infeeds) {
    const ofKind = (kind) => zones.filter((zone) => zone.kind === kind);
    ofKind('busbar').forEach((zone) => this.#busbar(zone));
    const windings = ofKind('transformer').flatMap(({ terminals }) => terminals.map(({ name }) => name));
    const ends = ofKind('line').flatMap(({ terminals }) => terminals.map(({ name }) => name));
    ofKind('feeder').forEach((zone) => this.#feeder(zone, infeeds.get(zone.feeder.infeed), [...windings, ...ends]));
    ofKind('transformer').forEach((zone) => this.#transformer(zone));
    const lines = ofKind('line').map((zone) => this.#strand('line', zone, zone.terminals.map(({ name }) => this.#end(name))));
    new Set([...this.#bays.keys(), ...ofKind('bay').map(({ name }) => name)]).forEach((name) => this.#spare(name));
    lines.forEach((line) => this.#hang(line));
  }

  #bus(kind, more) {
    this.buses.push({ kind, sections: [''], ends: [], parents: [], ...more });
    return this.buses.at(-1);
  }

  #busbar(zone) {
    const { sections, bays } = zone.busbar;
    const bus = this.#bus('busbar', { zone, sections: sections.length ? sections : [''] });
    for (const bay of bays) {
      if (bay.couples.length) {
        this.#used.add(bay.name);
        this.#strand('coupler', undefined, [{ bus, bay, breaker: bay.name }]);
      } else this.#bays.set(bay.name, [...this.#bays.get(bay.name) ?? [], { bus, bay }]);
    }
  }

  /** A breaker between two zones, with no bus beside it, is drawn once. */
  #end(breaker) {
    const again = this.#used.has(breaker);
    this.#used.add(breaker);
    if (this.#bays.has(breaker)) return { ...this.#bays.get(breaker)[0], breaker };
    if (!this.#behind.has(breaker)) this.#behind.set(breaker, this.#bus('bare'));
    const bus = this.#behind.get(breaker);
    return { bus, breaker: again && bus.kind === 'bare' ? undefined : breaker };
  }

  #strand(kind, zone, ends, more) {
    const strand = { kind, zone, ends, ...more };
    for (const end of ends) end.bus.ends.push(Object.assign(end, { strand }));
    this.strands.push(strand);
    return strand;
  }

  /** Puts the first end's bus above the others', unless it is below one already. */
  #falling([first, ...others]) {
    others.filter(({ bus }) => !isAbove(bus, first.bus) && !bus.parents.includes(first.bus)).forEach(({ bus }) => bus.parents.push(first.bus));
  }

  #transformer(zone) {
    const windings = zone.transformer.windings.map((each, winding) => ({ ...each, winding })).sort((one, other) => other.volts - one.volts);
    this.#falling(this.#strand('transformer', zone, windings.map(({ name, winding }) => ({ ...this.#end(name), winding }))).ends);
  }

  /** Where a busbar has the breakers that leave one of a feeder's buses, it is that bus. */
  #feeder(zone, incomer, taken) {
    const { bus: first, infeed, sections } = zone.feeder;
    const buses = new Map();
    for (const { from, to, head, tail } of sections) {
      if (this.#bays.has(head)) buses.set(from, this.#bays.get(head)[0].bus);
      if (this.#bays.has(tail)) buses.set(to, this.#bays.get(tail)[0].bus);
    }
    const busOf = (name) => buses.get(name) ?? buses.set(name, this.#bus('feeder', { name })).get(name);
    const root = busOf(first);
    if (root.kind === 'feeder') {
      root.zone = zone;
      this.#supply(root, infeed, incomer, taken.includes(incomer));
    }
    const end = (name, breaker) => {
      if (breaker && !this.#bays.has(breaker)) this.#behind.set(breaker, busOf(name));
      return breaker ? this.#end(breaker) : { bus: busOf(name) };
    };
    sections.forEach((section, i) => this.#falling(this.#strand('section', zone,
      [end(section.from, section.head), end(section.to, section.tail)], { section, titled: !i && root.zone !== zone }).ends));
  }

  /** The incomer is the breaker that reads the infeed's CTs. It is taken if it ends a line or a transformer. */
  #supply(root, infeed, incomer, taken) {
    const free = incomer && !this.#used.has(incomer) && !this.#behind.has(incomer);
    if (free && this.#bays.has(incomer) && !taken) {
      this.#falling(this.#strand('tie', undefined, [this.#end(incomer), { bus: root }]).ends);
    } else if (free && !this.#bays.has(incomer)) {
      this.#behind.set(incomer, root);
      if (!taken) this.#strand('infeed', undefined, [this.#end(incomer)]);
    } else this.#strand('infeed', undefined, [{ bus: root, breaker: infeed }], { from: incomer });
  }

  /** A breaker with no zone beyond it leads to another busbar, or out of the station. */
  #spare(breaker) {
    const [, ...others] = this.#bays.get(breaker) ?? [];
    if (others.length) this.#falling(this.#strand('tie', undefined, [this.#end(breaker), ...others]).ends);
    else if (!this.#used.has(breaker)) this.#strand('outlet', undefined, [this.#end(breaker)]);
  }

  /** A line leaves upwards from a bus that nothing feeds from above, and otherwise downwards. */
  #hang(line) {
    if (line.ends.length === 1) line.ends.push({ bus: this.#bus('bare'), strand: line });
    const isHere = ({ bus }) => bus.kind !== 'bare' || bus.ends.length > 1;
    const here = line.ends.some(isHere) ? line.ends.filter(isHere) : [line.ends[0]];
    const far = line.ends.filter((end) => !here.includes(end));
    far.forEach((end) => { end.bus.ends = [end]; });
    if (here.length === 1 && isHere(here[0]) && !here[0].bus.parents.length) far.forEach(({ bus }) => { bus.over = here[0].bus; });
    else this.#falling([...here, ...far]);
  }
}

export function topology(zones, infeeds = {}) {
  const { buses, strands } = new Graph(zones, new Map(Object.entries(infeeds)));
  return { buses, strands };
}
