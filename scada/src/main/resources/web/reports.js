// Gathers the journal's events into fault reports: what one zone did about one fault.
import { BREAKER_FAILURE, isEcho, reportedBy } from './blame.js';
import { faultName, ofType, part, zoneOf } from './words.js';

export const REPORT_TYPES = ['trip', 'breaker_failure', 'fault', 'record'];

/** Events of a zone this soon after a report's start belong to it. */
export const REPORT_MICROS = 600_000;

/** A record's trigger is the sample of the trip, which may be stamped a little later. */
export const SLACK_MICROS = 5000;

/**
 * Newest first. A record of no trip is a report of its own. If another zone tripped at the time,
 * it is among that report's witnesses too.
 */
export function reports(events, layout) {
  const all = [];
  const oldestFirst = [...events].reverse();
  for (const event of oldestFirst.filter((each) => each.fields.type !== 'record' && !isEcho(each, events, layout))) {
    const zone = reportedBy(event, layout);
    let report = all.findLast((each) => each.zone === zone && Math.abs(event.micros - each.micros) < REPORT_MICROS);
    if (!report) all.push(report = { id: event.sequence, zone, micros: event.micros, events: [], witnesses: [] });
    report.events.push(event);
    if (event.fields.type === 'fault') report.fault ??= event;
  }
  const tripping = [...all];
  for (const { sequence, fields } of ofType(oldestFirst, 'record')) {
    const micros = Date.parse(fields.trigger) * 1000;
    const recorded = { record: fields.record, recordMicros: Date.parse(fields.start) * 1000 };
    const inside = tripping.filter((each) => each.zone === fields.zone
      && each.micros >= micros - SLACK_MICROS && each.micros <= micros + layout.recordAfterMillis * 1000);
    inside.forEach((report) => Object.assign(report, recorded));
    if (!inside.length) {
      const near = tripping.filter((each) => Math.abs(each.micros - micros) < REPORT_MICROS);
      const cause = near.find((each) => each.events.some((event) => zoneOf(event) === fields.zone)) ?? near[0];
      all.push({ id: sequence, zone: fields.zone, micros, events: [], witnesses: [], cause, ...recorded });
      cause?.witnesses.push(all.at(-1));
    }
  }
  return all.sort((one, other) => other.micros - one.micros);
}

const trips = (report) => ofType(report.events, 'trip').map(({ fields }) => fields);

/** The letters of the phases at fault, as far as they are known. */
export const faultedPhases = (report) =>
  report.fault?.fields.fault ?? trips(report).map(({ phases }) => phases).filter((phases) => phases.length < 3).join('');

export function headline(report) {
  if (report.fault) {
    const where = part(report.fault.fields);
    return `${report.zone}: ${faultName(report.fault.fields)}${where && `, ${where}`}`;
  }
  if (trips(report).some(({ element }) => element === BREAKER_FAILURE)) return `${report.zone}: trip for a breaker failure`;
  const breakers = [...new Set(trips(report).map(({ breaker }) => breaker))];
  if (breakers.length) return `${report.zone}: trip of ${breakers.join(', ')}`;
  return `${report.zone}: ${report.events[0]?.text ?? 'record, no trip'}`;
}
