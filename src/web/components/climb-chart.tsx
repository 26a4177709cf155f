import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import UPlot from 'uplot';
import { numberOf } from '../../numeric/fraction.js';
import { hasSeparation, separationOf } from '../../problem/packing.js';
import { asCircles, isOfPoints } from '../../problem/problem.js';
import { publishedSeparation } from '../../records/published.js';
import type { Palette } from '../draw/palette.js';
import { digits } from '../format.js';
import { givenRadius } from '../measures.js';
import { liveInView } from '../state/watch.js';
import { type ChartStyle, LineChart } from './chart.js';

/** The axis spans at least this share of the value, so that rounding does not look like progress. */
const LEAST_SPAN = 4e-6;

const problem = computed(() => liveInView.value?.asked.problem);

/** What is plotted for a radius in the container as it was given, and its name. */
const subject = computed(() => {
  const asked = problem.value;
  if (!asked) return null;
  const wanted = givenRadius(asked);
  const { unit } = asked.container.shape;
  if (wanted) {
    const apart = (radius: number): number =>
      isOfPoints(asked) ? (separationOf(asCircles(asked), radius) ?? 2 * radius) : 2 * radius;
    return {
      title: 'Scale of the container',
      plotted: (radius: number) => (2 * wanted + numberOf(asked.gap)) / apart(radius),
      published: null,
    };
  }
  const searched = hasSeparation(asCircles(asked)) ? asCircles(asked) : asked;
  return {
    title: `Best ${hasSeparation(searched) ? 'separation' : 'radius'}${unit ? ` (${unit})` : ''}`,
    plotted: (radius: number) => separationOf(searched, radius) ?? radius,
    published: publishedSeparation(asked),
  };
});

const data = computed((): UPlot.AlignedData => {
  const points = liveInView.value?.climb ?? [];
  const line = points.map(({ radius }) => subject.value?.plotted(radius) ?? radius);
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
  const margin = Math.max(0.12 * (most - least), (LEAST_SPAN * Math.abs(most)) / 2);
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
  return (
    <LineChart title={`${subject.value?.title ?? 'Best'} over time`} styleOf={styleOf} data={data}>
      {published
        ? `Dashed: the published ${digits(published.separation)} (${published.source}).`
        : 'No published value is built in for this problem.'}
    </LineChart>
  );
}
