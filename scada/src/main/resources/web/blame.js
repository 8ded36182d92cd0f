// Whose fault it was, where one zone trips the breakers of others.
import { isUnit } from './topology.js';
import { ofType, zoneNamed, zoneOf } from './words.js';

/** A fault is reported this soon after its trips. */
const AFTER_TRIP_MICROS = 600_000;

/** The element of a busbar's trip for a breaker that has failed. */
export const BREAKER_FAILURE = '50BF-bus';

/** A busbar's or a transformer's trips are journalled by the breakers' own zones, but belong in its report. */
export function reportedBy(event, layout) {
  const tripper = zoneNamed(layout, event.fields.by_zone);
  return tripper && isUnit(tripper) ? tripper.name : zoneOf(event);
}

/** Whether a zone reports a fault that lay elsewhere, because its breakers had to open for it. */
export function isEcho(event, events, layout) {
  if (event.fields.type !== 'fault') return false;
  const zone = zoneOf(event);
  const trips = ofType(events, 'trip').filter((trip) => Math.abs(trip.micros - event.micros) < AFTER_TRIP_MICROS
    && [zoneOf(trip), reportedBy(trip, layout)].includes(zone));
  return trips.length > 0 && trips.every((trip) => reportedBy(trip, layout) !== zone || trip.fields.element === BREAKER_FAILURE);
}
