import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import UPlot from 'uplot';
import { separationOf } from '../../problem/packing.js';
import { publishedSeparation } from '../../records/published.js';
import type { Palette } from '../draw/palette.js';
import { digits } from '../format.js';
import { bestOverTime, charted } from '../state/watch.js';
import { type ChartStyle, LineChart } from './chart.js';

/** The axis spans at least this share of the value, so that rounding does not look like progress. */
const LEAST_SPAN = 4e-6;

const subject = computed(() => {
  const problem = charted.value;
  if (!problem) return null;
  const separation = (radius: number): number | null => separationOf(problem, radius);
  return { separation, published: publishedSeparation(problem) };
});

const data = computed((): UPlot.AlignedData => {
  const points = bestOverTime.value;
  const line = points.map(({ radius }) => subject.value?.separation(radius) ?? radius);
  const published = subject.value?.published?.separation ?? null;
  if (points.length === 0) return [[], [], []];
  return [
    [0, ...points.map(({ seconds }) => seconds)],
    [null, ...line],
    [published, ...line.map(() => published)],
  ];
});

function valueRange(_plot: UPlot, least: number | null, most: number | null): UPlot.Range.MinMax {
  if (least === null || most === null) return [null, null];
  const margin = Math.max(0.12 * (most - least), (LEAST_SPAN * most) / 2);
  return [least - margin, most + margin];
}

function valueLabels(_plot: UPlot, ticks: number[], _axis: number, _space: number, step: number): string[] {
  const decade = (value: number): number => Math.floor(Math.log10(Math.abs(value) || step) + 1e-9);
  return ticks.map((tick) => digits(tick, Math.max(1, decade(tick) - decade(step) + 1)));
}

/** Steps of 1, 2 and 5, which need one digit each, at every scale that a container can have. */
const STEPS = Array.from({ length: 75 }, (_, k) =>
  [1, 2, 5].map((step) => Number(`${step}e${k - 42}`)),
).flat();

function styleOf(colors: Palette): ChartStyle {
  return {
    scales: { x: { time: false }, y: { range: valueRange } },
    axes: [
      { values: (_plot, ticks) => ticks.map((tick) => `${tick} s`) },
      { size: 72, incrs: STEPS, values: valueLabels },
    ],
    series: [
      {},
      {
        stroke: colors.rim,
        width: 2.5,
        paths: UPlot.paths.stepped?.({ align: 1 }),
        // A best that came at the very end has no line yet.
        points: { show: true, size: 6, fill: colors.rim, filter: (plot) => [plot.data[0].length - 1] },
      },
      { stroke: colors.contact, width: 1.5, dash: [5, 5], points: { show: false } },
    ],
  };
}

export function ClimbChart(): JSX.Element {
  const published = subject.value?.published;
  const measure = subject.value?.separation(0) === null ? 'radius' : 'separation';
  return (
    <LineChart title={`Best ${measure} over time`} styleOf={styleOf} data={data}>
      {published
        ? `Dashed: the published ${digits(published.separation)} (${published.source}).`
        : 'No published value is built in for this problem.'}
    </LineChart>
  );
}
