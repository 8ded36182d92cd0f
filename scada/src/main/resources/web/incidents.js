// Gathers the journal's events into incidents: what one zone did about one fault.

export const INCIDENT_TYPES = ['trip', 'breaker_failure', 'fault', 'record'];

/** Events of a zone this soon after an incident's start belong to it. */
const INCIDENT_MICROS = 600_000;

/** A record's trigger is the sample of the trip, which may be stamped a little later. */
const SLACK_MICROS = 5000;

/** Newest first. A record of no trip is an incident of its own. */
export function incidents(events, layout) {
  const all = [];
  const oldestFirst = [...events].reverse();
  for (const event of oldestFirst.filter(({ fields }) => fields.type !== 'record')) {
    const zone = event.fields.zone ?? event.fields.line;
    let incident = all.findLast((each) => each.zone === zone && Math.abs(event.micros - each.micros) < INCIDENT_MICROS);
    if (!incident) all.push(incident = { id: event.sequence, zone, micros: event.micros, events: [] });
    incident.events.push(event);
    if (event.fields.type === 'fault') incident.fault ??= event.fields;
  }
  for (const { sequence, fields } of oldestFirst.filter((event) => event.fields.type === 'record')) {
    const micros = Date.parse(fields.trigger) * 1000;
    const inside = all.filter((each) => each.zone === fields.zone && each.events.length
      && each.micros >= micros - SLACK_MICROS && each.micros <= micros + layout.recordAfterMillis * 1000);
    inside.forEach((incident) => { incident.record = fields.record; });
    if (!inside.length) all.push({ id: sequence, zone: fields.zone, micros, events: [], record: fields.record });
  }
  return all.sort((one, other) => other.micros - one.micros);
}

const trips = (incident) => incident.events.map(({ fields }) => fields).filter(({ type }) => type === 'trip');

/** The letters of the phases at fault, as far as they are known. */
export const faultedPhases = (incident) =>
  incident.fault?.fault ?? trips(incident).map(({ phases }) => phases).filter((phases) => phases.length < 3).join('');

export function headline(incident) {
  if (incident.fault) return `${incident.zone}: ${incident.fault.fault} fault`;
  const breakers = [...new Set(trips(incident).map(({ breaker }) => breaker))];
  if (breakers.length) return `${incident.zone}: trip of ${breakers.join(', ')}`;
  return `${incident.zone}: ${incident.events[0]?.text ?? 'record, no trip'}`;
}
