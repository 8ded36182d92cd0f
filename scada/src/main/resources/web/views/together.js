// Two terminals of a zone on one diagram: the part of Measurements that shows a reversed or swapped phase.
import { get } from '../api.js';
import { html, row, show, table } from '../dom.js';
import { fixed, known, scaled } from '../format.js';
import { LEAST_SHARE, largest, measurands, phasorDiagram } from '../phasors.js';
import { PHASES } from '../plot.js';

/** Below these, a channel holds mere noise. */
const LEAST_VOLTS = 20;
const LEAST_OF_RATING = 0.005;

export const wrapped = (degrees) => degrees - 360 * Math.round(degrees / 360);

/** The first live voltage, or else current, in the order of the zone's terminals. */
export function reference(ends) {
  const candidates = (kind, first, least) => ends.flatMap((end) => PHASES.map(({ name }, i) =>
    ({ ...end.phasors[first + i], least: least(end), words: `${kind} ${name} at ${end.name}` })));
  return [...candidates('voltage', 3, () => LEAST_VOLTS), ...candidates('current', 0, (end) => LEAST_OF_RATING * end.ratedAmps)]
    .find(({ rms, least }) => rms > least);
}

/** The second set is drawn larger by a factor, which refers one winding of a transformer to another. */
function quantity(title, unit, ends, sets, factor) {
  const drawn = [sets[0], sets[1].map(({ rms, degrees }) => ({ rms: factor * rms, degrees }))];
  const size = largest(drawn.flat()) / Math.max(1, factor);
  if (!sets.flat().some(({ rms }) => known(rms))) return null;
  const angle = ({ rms, degrees }) => (rms > LEAST_SHARE * size ? degrees : NaN);
  const polar = (phasor) => [scaled(phasor.rms, unit), html('div.soft', fixed(angle(phasor), 1, '°'))];
  return html('figure', html('h3', title), html('div.row.centred', phasorDiagram(...drawn),
    table('numbers', ['', ends[0].name, `${ends[1].name} (′)`, 'Apart'], PHASES.map(({ name }, i) =>
      row([name, polar(sets[0][i]), polar(sets[1][i]), fixed(Math.abs(wrapped(angle(sets[0][i]) - angle(sets[1][i]))), 1, '°')])))));
}

/** Adds the panel, and returns its update. In a zone of more than two terminals, the second can be chosen. */
export default function together(parent, zone, chosen, refresh) {
  const names = zone.terminals.map(({ name }) => name);
  const others = names.filter((name) => name !== chosen);
  const choice = html('select', others.map((name) => html('option', { value: name }, name)));
  choice.onchange = refresh;
  const body = html('div.stack');
  parent.append(html('section.panel', { id: 'together' },
    others.length > 1 ? html('label.row', html('h2', `${chosen} together with`), choice) : html('h2', `Both ends of ${zone.title}`), body));

  return async (status) => {
    const { terminals } = await get('phasors', [['zone', zone.name]]);
    const all = zone.terminals.map((terminal, i) => ({ ...terminal, phasors: terminals[i] }));
    const ends = all.filter(({ name }) => name === chosen || name === choice.value);
    const origin = reference(all);
    const sets = (first) => ends.map(({ phasors }) => phasors.slice(first, first + 3)
      .map(({ rms, degrees }) => ({ rms, degrees: wrapped(degrees - origin.degrees) })));
    const [first, second] = ends.map((end) => zone.transformer?.windings.find(({ name }) => name === end.name).volts ?? 1);
    show(body, origin ? [
      html('p.soft', `Angles are from ${origin.words}. A′, B′ and C′, in grey, are at ${ends[1].name}. `
        + `${zone.line && !zone.line.legs_km ? 'Load that passes through shows as currents nearly 180° apart. ' : ''}`
        + `${zone.transformer ? `Their arrows are referred to ${ends[0].name} by the rated voltages. ` : ''}`
        + `${status.reason ? 'Angles between terminals hold only while their clocks agree.' : ''}`),
      html('div.pair', quantity('Currents into the zone', 'A', ends, sets(0), second / first), quantity('Voltages to earth', 'V', ends, sets(3), first / second)),
    ] : html('p.soft', 'No current or voltage is measured.'), measurands(status));
  };
}
