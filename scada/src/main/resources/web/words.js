// Events in an operator's words. The journal's own text serves wherever it needs no help.
import { fixed, grouped, known, listed, scaled, sentence } from './format.js';

export const zoneOf = ({ fields }) => fields.zone ?? fields.line;
export const zoneNamed = (layout, name) => layout.zones.find((zone) => zone.name === name);
export const ofType = (events, type) => events.filter(({ fields }) => fields.type === type);

/** Such as "phase B to earth". */
export function faultKind(code = '') {
  const phases = [...code.replace('G', '')];
  if (!/^[ABC]{1,3}G?$/.test(code)) return 'of unknown phases';
  if (phases.length === 3) return 'three-phase';
  return `${phases.length === 1 ? 'phase' : 'phases'} ${listed(phases)}${code.endsWith('G') ? ' to earth' : ''}`;
}

/** Such as "30.4 km from M (38.0 %)"; empty if it was not located. */
export function place({ line, location, location_from: first, amps, leg, distance_km: legKm }, layout) {
  if (!known(location)) return '';
  if (leg) return `on leg ${leg}, ${fixed(legKm, 1, ' km')} from ${leg} (${fixed(100 * location, 1, '\u00a0%')} of the way to the tee)`;
  const km = zoneNamed(layout, line)?.line?.km;
  const percent = fixed(100 * location, 1, '\u00a0%');
  const from = `from ${first ?? Object.keys(amps)[0]}`;
  return km ? `${fixed(location * km, 1, ' km')} ${from} (${percent})` : `${percent} ${from}`;
}

export const SUSPICION = 'Suspect the wiring or settings';

/** Empty unless the trip looks like a mistake in the wiring. */
export const suspicion = ({ wiring }) => (wiring ? `${SUSPICION}. ${wiring.text}` : '');

/** In the order in which they operated. */
export const elements = (fault) =>
  Object.entries(fault.operated_ms_ago ?? {}).sort(([, one], [, other]) => other - one).map(([element]) => element);

/** Such as "section II", in a zone that has parts; else empty. */
export function part({ zone, section, sections: all = [], winding, busbar }) {
  // A single busbar's one section has the zone's own name.
  const sections = section ? [section] : all.filter((name) => name !== zone);
  if (sections.length) return `${sections.length > 1 ? 'sections' : 'section'} ${listed(sections)}`;
  return winding ? `winding ${winding}` : busbar === true ? 'the busbar' : '';
}

/** Such as "BG fault". A transformer's report may lack the phases. */
export const faultName = ({ fault }) => (fault ? `${fault} fault` : 'Fault');

export function faultLine({ fields }, layout) {
  const where = place(fields, layout) || part(fields);
  return `${faultName(fields)} on ${fields.line}${where && `, ${where}`}`;
}

function tripEnding({ phases, element, by_zone: byZone, blocked, test }) {
  return `${phases.length === 1 ? 'pole' : 'poles'} ${phases} by ${element}${byZone ? ` of ${byZone}` : ''}`
    + `${blocked ? ', not sent' : ''}${test ? ' (test)' : ''}`;
}

/** Such as "M and N pole B by 87LT", once for each kind of trip. */
export const tripLines = (trips) => grouped(trips.map(({ fields }) => fields), tripEnding)
  .map((same) => `${listed([...new Set(same.map(({ breaker }) => breaker))])} ${tripEnding(same[0])}`);

function fault(event, layout) {
  const { amps, differential_amps: differential } = event.fields;
  if (!amps) return event.text;
  if (differential) return `${faultLine(event, layout)}, with a differential current of ${scaled(Math.max(...differential), 'A')}`;
  const largest = Object.entries(amps).map(([end, phases]) => `${scaled(Math.max(...phases), 'A')} at ${end}`);
  const remark = suspicion(event.fields);
  return `${faultLine(event, layout)}, with ${listed(largest)}${remark && `. ${remark}`}`;
}

function sagEstimate({ text, fields }) {
  const lowest = Object.entries(fields.percent).map(([bus, stages]) => [bus, stages.filter(known)])
    .filter(([, stages]) => stages.length).map(([bus, stages]) => `${fixed(Math.min(...stages), 0, '\u00a0%')} at bus ${bus}`);
  const [, trouble] = text.split(/; (.*)/);
  return `${lowest.length ? `estimated sag, for a solid fault on ${fields.line}: down to ${listed(lowest)}` : `no sag estimated for ${fields.line}`}`
    + `${trouble ? `; ${trouble}` : ''}`;
}

/** The footer shows as much of a checksum. */
const shortened = ({ text }) => text.replace(/\b([0-9a-f]{12})[0-9a-f]{52}\b/g, '$1');

const TELLERS = { fault, sag_estimate: sagEstimate, started: shortened, reloaded: shortened };

export const words = (event, layout) =>
  sentence(TELLERS[event.fields.type]?.(event, layout) ?? event.text) + (event.fields.test ? ' (test)' : '');
