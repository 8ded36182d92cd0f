// The R-X planes of a record. The gateway draws them, as elements and not as markup.
import { html, svg } from './dom.js';

const built = ({ tag, attributes, text, children }) => svg(tag, attributes, text, children.map(built));

/** Nothing unless a function of the zone measures impedance. */
export const planes = ({ planes: panels = [], planesCaption }) => panels.length > 0 && [
  html('h2', 'The R-X plane'),
  html('div.planes', panels.map((panel) => html('figure', built(panel)))),
  html('p.soft', planesCaption),
];
