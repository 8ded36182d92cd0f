import { get } from '../api.js';
import { html, panel, row, show, table } from '../dom.js';
import { clock, fixed, sentence } from '../format.js';
import { INK, plot } from '../plot.js';

function summary({ margin, open, millis }, low) {
  return [
    html('div.row',
      html('span.figure', fixed(100 * margin.lambda, 1, ' %')),
      html('span', `or ${fixed(margin.megawatts, 1, ' MW')} more load until ${margin.atLimit ? 'a reactive limit ends the curve' : 'the voltage collapses'}`),
      margin.stableLambda < low && html('span.badge.warn', `Below ${fixed(100 * low, 1, ' %')}`)),
    margin.stableLambda < margin.lambda && html('p', `A reactive limit makes it unstable sooner, at ${fixed(100 * margin.stableLambda, 1, ' %')}.`),
    html('p.soft', `Worked out at ${clock(millis)}, ${open.length ? `without branch ${open.join(', ')}` : 'with no branch reported open'}.`),
    table('numbers', ['Weakest buses', 'Voltage at the limit'], margin.weakest.map(({ bus, pu }) => row([`Bus ${bus}`, fixed(pu, 3, ' pu')]))),
    margin.limits.length > 0 && table('numbers', ['Generators at a reactive limit', 'Output'],
      margin.limits.map(({ bus, mvar }) => row([`Bus ${bus}`, fixed(mvar, 1, ' Mvar')]))),
  ];
}

function outages({ worst, splitting, millis }) {
  const [first] = worst;
  return [
    first ? html('div.row',
      html('span.figure', first.left ? fixed(100 * first.left.lambda, 1, ' %') : 'No solution'),
      html('span', `after the loss of branch ${first.branch}`)) : html('p', 'The loss of any branch splits the network.'),
    first && table('numbers', ['Branch lost', 'Margin', 'Added load', 'Stable to', 'Weakest bus'], worst.map(({ branch, left }) => row(left
      ? [branch, fixed(100 * left.lambda, 1, ' %'), fixed(left.megawatts, 1, ' MW'), fixed(100 * left.stableLambda, 1, ' %'), `Bus ${left.weakestBus}`]
      : [branch, 'No solution', '', '', '']))),
    html('p.soft', `For the network as it stood at ${clock(millis)}. Branches left out because their loss splits it: ${splitting}.`),
  ];
}

export default function open(root, { layout }) {
  if (!layout.grid) {
    root.append(panel('Voltage stability margin', html('p.soft', "The settings have no 'grid' section, so no margin is estimated.")));
    return () => {};
  }
  const figures = html('div.stack');
  const curve = panel('PV curve');
  root.append(html('div.pair', panel('Voltage stability margin', figures), curve));
  const worst = html('div.stack');
  if (layout.grid.contingencies) root.append(panel('Worst contingency (N-1)', worst));
  const chart = plot(curve, 'Voltage of the weakest bus, pu, against added load, %', {
    xLabel: 'Added load, %',
    height: 320,
    scales: { x: { range: (_, min, max) => [0, 1.05 * max] } },
    series: [{ label: 'pu', stroke: INK, width: 2, points: { show: true, size: 6 } }],
  });
  return async (status) => {
    const estimate = await get('margin');
    const why = status.alarms['grid estimate'] ?? 'waiting for measurements';
    show(figures, estimate.margin ? summary(estimate, layout.grid.lowMargin) : [html('p.figure', 'Not known'), html('p', `${sentence(why)}.`)]);
    const whyNoOutages = status.alarms['grid contingency'] ?? (estimate.margin ? 'the outages are being studied' : why);
    show(worst, estimate.contingencies ? outages(estimate.contingencies) : [html('p.figure', 'Not known'), html('p', `${sentence(whyNoOutages)}.`)]);
    const points = (estimate.margin?.curve ?? []).sort((one, other) => one.lambda - other.lambda);
    chart.setData([points.map(({ lambda }) => 100 * lambda), points.map(({ pu }) => pu)]);
  };
}
