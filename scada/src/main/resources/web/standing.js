// How each zone and breaker stands now, by name.
import { zoneOf } from './words.js';

export const STATES = {
  protected: ['', 'Protected'],
  measured: ['', 'Measured only'],
  degraded: ['warn', 'Protected less well'],
  unprotected: ['bad', 'Not protected'],
};

function tripWords(trips) {
  if (trips.every(({ blocked }) => blocked)) return 'Trip not sent';
  return trips.every(({ test }) => test) ? 'Tripped (test)' : 'Tripped';
}

export class Standing {
  #zones = new Map();
  #terminals = new Map();

  constructor(layout, status) {
    layout.zones.forEach((zone, i) => {
      this.#zones.set(zone.name, status.zones[i]);
      status.zones[i].terminals.forEach((now, n) => this.#terminals.set(zone.terminals[n].name, { ...zone.terminals[n], ...now, zone }));
    });
  }

  zone({ name }) {
    return this.#zones.get(name);
  }

  /** Its layout and its status, from the zone that owns it. Undefined if another gateway has it. */
  terminal(name) {
    return this.#terminals.get(name);
  }

  /** Those of its target that it decided on itself. The rest are other zones' trips of its breakers. */
  ownTrips(zone) {
    return this.zone(zone).target.filter((trip) => (trip.fields.by_zone ?? zoneOf(trip)) === zone.name).map(({ fields }) => fields);
  }

  /** Rows of tone and words: its state, or else a mode that is not on. */
  health(zone) {
    const { state, mode } = this.zone(zone);
    const [tone, words] = STATES[state];
    return [mode !== 'on' && state !== 'unprotected' ? ['warn', `Mode ${mode}`] : [tone || 'soft', state === 'degraded' ? 'Degraded' : words]];
  }

  /** A row of tone and words, or false. */
  zoneFlag(zone) {
    const trips = this.ownTrips(zone);
    if (!trips.length) return this.zone(zone).operated.length > 0 && ['warn', 'Operated'];
    return ['bad', `${tripWords(trips)}: ${trips[0].element}`];
  }

  /** Likewise. A bay has no label of its own, so its trouble shows at its breaker. */
  breakerFlag(name) {
    const zone = this.terminal(name)?.zone;
    if (!zone) return false;
    if (this.zone(zone).failed.includes(name)) return ['bad', 'Failed to open'];
    const trips = this.zone(zone).target.map(({ fields }) => fields).filter(({ breaker }) => breaker === name);
    const isClosedAgain = this.terminal(name).position === 'closed' && !this.zone(zone).tripping;
    if (trips.length && !isClosedAgain) return ['warn', tripWords(trips)];
    return zone.kind === 'bay' && this.health(zone).find(([tone]) => tone !== 'soft');
  }

  disconnector(zone, bay, section) {
    return this.zone(zone).inputs[`disconnector of ${bay} to ${section}`] ?? 'unknown';
  }

  isOutOfService(zone, { name, isolated }) {
    return isolated || this.zone(zone).inputs[`${name} out of service`] === 'closed';
  }

  /** The elements that have operated for one section of a busbar. */
  operatedOn(zone, section) {
    const labels = this.zone(zone).operated.map(({ label }) => label);
    return ['87B', '50BF'].filter((element) => labels.includes(`${element} ${section || zone.name} operate`));
  }

  /** Whether a feeder has found its fault beyond that breaker, or at the bus behind its infeed. */
  isFaulted(zone, head) {
    return this.ownTrips(zone).some(({ breaker }) => breaker === head) || this.zone(zone).operated.some(({ at }) => at === head);
  }
}
