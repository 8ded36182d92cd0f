// The page's one style of plot, on uPlot.
import uPlot from './uplot.js';
import { html } from './dom.js';

export const INK = '#1f2326';
export const BAD = '#b3261e';
const SOFT = '#565d63';

/** Phases differ by grey and by dash, which leaves colour for the faulted ones. */
export const PHASES = [
  { name: 'A', stroke: INK, dash: [] },
  { name: 'B', stroke: '#596066', dash: [7, 3] },
  { name: 'C', stroke: '#858c92', dash: [2, 2] },
];

export const bars = uPlot.paths.bars;

const plots = new Map();
const resizing = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const chart = plots.get(target);
    chart?.setSize({ width: contentRect.width, height: chart.height });
  }
});

export function destroyPlots() {
  resizing.disconnect();
  plots.forEach((chart) => chart.destroy());
  plots.clear();
}

const dashName = ([length] = []) => (!length ? 'solid' : length > 2 ? 'dashed' : 'dotted');

const axis = (more) => ({
  stroke: SOFT,
  font: '12px system-ui, sans-serif',
  grid: { stroke: '#d9dbdd', width: 1 },
  ticks: { show: false },
  ...more,
});

/** Adds a titled plot to the parent. x and y add to the axes; all else is uPlot's options. */
export function plot(parent, title, { xLabel, series, data, x, y, ...options }) {
  const holder = html('div');
  parent.append(html('figure', html('h3', title), holder));
  const chart = new uPlot({
    width: holder.clientWidth,
    height: 190,
    padding: [10, 14, 0, 0],
    axes: [axis({ size: 26, ...x }), axis({ size: 52, ...y })],
    series: [{ label: xLabel }, ...series.map((one) => ({ width: 1.5, points: { show: false }, ...one }))],
    legend: { markers: { dash: (chart, i) => dashName(chart.series[i].dash) } },
    cursor: { y: false, drag: { x: false } },
    ...options,
    scales: { ...options.scales, x: { time: false, ...options.scales?.x } },
  }, data ?? [[], ...series.map(() => [])], holder);
  plots.set(holder, chart);
  resizing.observe(holder);
  return chart;
}

export const inThousands = (values) => values.map((value) => (value === null ? null : value / 1000));
