// A number that is not known arrives as null or "NaN", and shows as a dash.

export const known = Number.isFinite;

export function fixed(value, decimals, unit = '') {
  if (!known(value)) return '–';
  return `${value.toFixed(decimals).replace(/^-(?=[0.]*$)/, '').replace('-', '−')}${unit}`;
}

/** Such as "1.25 kA". */
export function scaled(value, unit) {
  const size = Math.abs(value);
  const [divisor, prefix] = size >= 1e6 ? [1e6, 'M'] : size >= 1e3 ? [1e3, 'k'] : [1, ''];
  const decimals = divisor === 1 ? 0 : size / divisor < 10 ? 2 : 1;
  return known(value) ? fixed(value / divisor, decimals, ` ${prefix}${unit}`) : '–';
}

/** In UTC, as in the journal and the records. */
export const clock = (millis) => new Date(millis).toISOString().slice(0, 19).replace('T', ' ');
export const instant = (micros) => new Date(micros / 1000).toISOString().slice(0, 23).replace('T', ' ');

export const sentence = (text) => text.charAt(0).toUpperCase() + text.slice(1);
export const stopped = (text) => (text.endsWith('.') ? text : `${text}.`);
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;
export const link = (view, argument) => `#${view}/${encodeURIComponent(argument)}`;

/** Such as "M, N and P". */
export const listed = (words) => (words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} and ${words.at(-1)}`);

/** The items by their key, in the order in which the keys first appear. */
export function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...groups.get(keyOf(item)) ?? [], item]);
  return [...groups.values()];
}
