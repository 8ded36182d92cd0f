// The routed links to other gateways: a panel for each, with a row for each path of each far gateway.
import { html, row, table } from './dom.js';
import { fixed, sentence, stopped } from './format.js';

const HEADS = ['Path', 'State', 'Delay', 'Jitter', 'Loss'];

const count = (number) => number.toLocaleString('en');

/** The gateway is named only if the link has several. */
function pathRow(from, { name, alive, trouble, delayMillis, jitterMillis, lossPercent, received, lost }) {
  const state = !alive ? 'Dead' : trouble ? 'Poor' : 'Alive';
  return row([
    html('span', { title: `${count(received)} datagrams received, ${count(lost)} lost` }, html('strong', name), from && ` from ${from}`),
    html(state === 'Alive' ? 'span' : 'span.warn', { title: trouble ? stopped(sentence(trouble)) : false }, state),
    fixed(delayMillis, 2, ' ms'), fixed(jitterMillis, 2, ' ms'), fixed(lossPercent, 2, ' %'),
  ], state === 'Alive' ? '' : 'warn');
}

/** The counts that are not zero, as a sentence. */
function tally(title, counts, words) {
  const some = Object.entries(counts).filter(([, number]) => number > 0);
  return some.length > 0 && ` ${title}: ${some.map(([key, number]) => `${count(number)} ${words(key)}`).join(', ')}.`;
}

export function linkPanel({ name, keyId, refused, sendFailures, kernelDrops, gateways }) {
  const silent = gateways.filter((far) => !far.alive);
  const poor = gateways.some((far) => far.paths.some((path) => path.trouble));
  const tone = silent.length ? 'bad' : poor ? 'warn' : '';
  return html(`section.panel.${tone}`, { 'data-link': name },
    html('div.row',
      html('h2', `Link ${name}`),
      html(`span.badge.last.${tone}`, silent.length ? `${silent.map((far) => far.name).join(', ')} not heard` : poor ? 'A path is in trouble' : 'Alive')),
    table('numbers', HEADS, gateways.map((far) => far.paths.map((path) => pathRow(gateways.length > 1 && far.name, path)))),
    html('p.soft',
      keyId ? `Sends with key ${keyId}.` : html('span.warn', 'Not authenticated.'),
      tally('Refused', refused, (why) => why.replaceAll('_', ' ').replace('mac', 'MAC')),
      tally('Not sent', sendFailures, (path) => `on ${path}`),
      tally('Dropped by the kernel', kernelDrops, (path) => `on ${path}`)));
}
