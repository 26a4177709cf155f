import { effect, type ReadonlySignal } from '@preact/signals';
import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import UPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import type { Palette } from '../draw/palette.js';
import { palette } from '../state/theme.js';

const HEIGHT = 132;

export type ChartStyle = Pick<UPlot.Options, 'series' | 'scales'> & { axes: [UPlot.Axis, UPlot.Axis] };

interface ChartProps {
  title: string;
  /** What the chart shows, in words. */
  children: ComponentChildren;
  styleOf(colors: Palette): ChartStyle;
  data: ReadonlySignal<UPlot.AlignedData>;
}

export function LineChart({ title, children, styleOf, data }: ChartProps): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  const colors = palette.value;
  useEffect(() => {
    const element = holder.current;
    if (!element) return;
    const style = styleOf(colors);
    const axis: UPlot.Axis = {
      stroke: colors.faint,
      font: `11px ${getComputedStyle(element).fontFamily}`,
      grid: { stroke: colors.grid, width: 1 },
      ticks: { show: false },
      gap: 4,
    };
    const options: UPlot.Options = {
      ...style,
      axes: [
        { ...axis, size: 20, ...style.axes[0] },
        { ...axis, space: 28, ...style.axes[1] },
      ],
      width: element.clientWidth,
      height: HEIGHT,
      padding: [8, 14, 0, 0],
      legend: { show: false },
      cursor: { show: false },
    };
    const plot = new UPlot(options, data.peek(), element);
    const stopUpdating = effect(() => plot.setData(data.value));
    const observer = new ResizeObserver(() => plot.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    return () => {
      observer.disconnect();
      stopUpdating();
      plot.destroy();
    };
  }, [colors, styleOf, data]);
  return (
    <figure class="chart">
      <h3>{title}</h3>
      <div ref={holder} style={{ height: `${HEIGHT}px` }} />
      <figcaption>{children}</figcaption>
    </figure>
  );
}
