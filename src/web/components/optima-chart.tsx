import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import UPlot from 'uplot';
import { grouped } from '../../words.js';
import type { Palette } from '../draw/palette.js';
import { isWorse, TIE } from '../measures.js';
import { liveInView } from '../state/watch.js';
import { type ChartStyle, LineChart } from './chart.js';

// Near-ties are the rule, so bars are placed by the logarithm of the shortfall from the best.
const BINS_PER_DECADE = 2;
const FIRST_DECADE = Math.round(Math.log10(TIE));
/** Where the bar of the best itself stands: apart, to the left. */
const BEST_AT = FIRST_DECADE - 1;
const BIN_COUNT = -BEST_AT * BINS_PER_DECADE;
const POSITIONS = Array.from({ length: BIN_COUNT + 1 }, (_, bin) => BEST_AT + bin / BINS_PER_DECADE);

const optima = computed(() => liveInView.value?.optima ?? new Map<number, number>());

const counts = computed(() => {
  const best = [...optima.value.keys()].reduce((most, radius) => Math.max(most, radius), 0);
  const bins = POSITIONS.map(() => 0);
  for (const [radius, count] of optima.value) {
    const decade = isWorse(radius, best) ? Math.log10(1 - radius / best) : BEST_AT;
    bins[Math.min(BIN_COUNT, Math.round((decade - BEST_AT) * BINS_PER_DECADE))] += count;
  }
  return bins;
});

const data = computed(
  (): UPlot.AlignedData => [
    POSITIONS,
    counts.value.map((count, bin) => (bin > 0 && count > 0 ? count : null)),
    counts.value.map((count, bin) => (bin === 0 && count > 0 ? count : null)),
  ],
);

function styleOf(colors: Palette): ChartStyle {
  const bars = { paths: UPlot.paths.bars?.({ size: [0.8] }), width: 0, points: { show: false } };
  return {
    scales: {
      x: { time: false, range: [BEST_AT - 0.6, 0] },
      y: { range: (_plot, _least, most) => [0, Math.max(4, 1.05 * most)] },
    },
    axes: [
      {
        grid: { show: false },
        splits: [BEST_AT, -6, -3, -1],
        values: (_plot, ticks) =>
          ticks.map((tick) => (tick === BEST_AT ? 'best' : `${Number(`1e${tick + 2}`)}%`)),
      },
      { size: 44 },
    ],
    series: [{}, { ...bars, fill: colors.rim }, { ...bars, fill: colors.contact }],
  };
}

export function OptimaChart(): JSX.Element {
  const total = counts.value.reduce((sum, count) => sum + count, 0);
  return (
    <LineChart title="Optima found" styleOf={styleOf} data={data}>
      {total > 0
        ? `${grouped(counts.value[0])} of ${grouped(total)} polished packings reached the best. The others stand by how much smaller their circles are.`
        : 'The packings that a search polishes are counted here.'}
    </LineChart>
  );
}
