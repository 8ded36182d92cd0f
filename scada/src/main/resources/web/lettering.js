// Words in a drawing, which cannot wrap.
import { svg } from './dom.js';

/** As in page.css, by class. */
const FONTS = { '': '12px', soft: '11px', name: '600 12px', title: '600 14px', flag: '600 10px' };

const ruler = document.createElement('canvas').getContext('2d');

export function widthOf(words, kind) {
  ruler.font = `${FONTS[kind]} system-ui, sans-serif`;
  return ruler.measureText(words).width;
}

/** It loses its middle, since names that are alike tend to differ at their ends. */
function shortened(words, kind, room) {
  const letters = [...words];
  let shown = words;
  for (let kept = letters.length - 1; kept > 1 && widthOf(shown, kind) > room; kept--) {
    shown = `${letters.slice(0, Math.ceil(kept / 2)).join('')}…${letters.slice(-Math.floor(kept / 2)).join('')}`;
  }
  return shown;
}

/** Rows of [class, words] from a first baseline. The classes "warn" and "bad" put the words on a flag. */
export function lettering(x, y, room, rows, anchor = 'start') {
  return rows.filter((row) => row && row[1]).map(([kind, words], i) => {
    const at = { x, y: y + 15 * i, 'text-anchor': anchor };
    if (kind in FONTS) return svg(`text.${kind}`, at, shortened(words, kind, room));
    const shown = shortened(words, 'flag', room - 6);
    const width = widthOf(shown, 'flag') + 6;
    const left = x - width * { start: 0, middle: 0.5, end: 1 }[anchor];
    return svg(`g.flag.${kind}`, svg('rect', { x: left, y: at.y - 11, width, height: 14 }), svg('text', { x: left + 3, y: at.y }, shown));
  });
}
