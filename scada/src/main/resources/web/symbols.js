// The symbols of the station's diagram, after IEC 60617. A position shows in the shape, and colour only adds to it.
import { MARKS } from './diagram.js';
import { svg } from './dom.js';

const WINDING_RADIUS = 16;

/** Star, delta and zigzag, around the origin. */
const CONNECTIONS = {
  Y: 'M0 0v6M0 0l-5 -4M0 0l5 -4',
  D: 'M0 -5l5.5 9h-11z',
  Z: 'M0 0l2 3l-2 4M0 0l-4 0l-2 -4M0 0l2 -3h4',
};

export const wire = (d, tone) => svg(`path.wire.${tone || ''}`, { d });
export const dot = (cx, cy) => svg('circle', { cx, cy, r: 4.2 });
export const arrow = (x, y, up) => svg('path', { d: `M${x - 5} ${y}h10l-5 ${up ? -10 : 10}z` });
export const bolt = (x, y) => svg('path.bolt', { d: `M${x + 5} ${y - 12}l-12 14h6l-4 11l12 -15h-6z` });

/** It fills a gap of 18 in an upright wire. */
export function disconnector(position, x, y) {
  if (position in MARKS) {
    return [svg('circle.doubt', { cx: x, cy: y, r: 8.5 }), svg('text.name', { x, y: y + 4, 'text-anchor': 'middle' }, MARKS[position])];
  }
  return [wire(`M${x - 5} ${y - 9}h10`), svg('path.blade', { d: `M${x} ${y + 9}l${position === 'closed' ? '0 -18' : '-10 -14'}` })];
}

/** Each is [x, y, its letters in the vector group]. */
export const windings = (all, tone) => all.map(([cx, cy, letters = ''], i) => [
  svg(`circle.wire.winding.${tone || ''}`, { cx, cy, r: WINDING_RADIUS }),
  letters && svg('path.wire.connection', { d: CONNECTIONS[letters[0].toUpperCase()], transform: `translate(${cx + (i > 1 ? 3 : 0)} ${cy + [-2, 2, 0][i]})` }),
]);
