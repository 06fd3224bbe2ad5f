import uPlot from "uplot";
import type { Sample } from "../history.ts";
import { figure } from "../units.ts";

const HEIGHT = 150;
const SHORTEST_SPAN_S = 120;

const clock = (seconds: number, length = 5) =>
  new Date(seconds * 1000).toISOString().slice(11, 11 + length);

/** Draws a chart in one of the overview's figures, and returns the way to update it. */
export function drawChart(frame: HTMLElement): (samples: readonly Sample[]) => void {
  const { chart: name = "", unit = "" } = frame.dataset;
  const [area, caption] = [frame.querySelector<HTMLElement>(".plot"), frame.querySelector("b")];
  if (!area || !caption) return () => {};

  // A canvas knows no style sheets, so it borrows its colours from the elements around it.
  const ink = () => getComputedStyle(area).color;
  const rule = () => getComputedStyle(frame).borderTopColor;
  const axis = { stroke: () => getComputedStyle(frame).color, font: "11px system-ui" };
  const ticks = { show: false };

  /** The value under the pointer, or else the latest. */
  const describe = ({ cursor: { idx }, data: [times, values] }: uPlot) => {
    const value = values?.[idx ?? times.length - 1];
    const amount = typeof value === "number" ? `${figure(value)} ${unit}`.trim() : "–";
    caption.textContent =
      typeof idx === "number" ? `${amount} at ${clock(times[idx] ?? 0, 8)}` : amount;
  };

  const plot = new uPlot(
    {
      width: area.clientWidth,
      height: HEIGHT,
      padding: [8, 16, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false }, sync: { key: "overview" } },
      tzDate: (seconds) => uPlot.tzDate(new Date(seconds * 1000), "Etc/UTC"),
      scales: {
        x: { range: (_, first, last) => [Math.min(first, last - SHORTEST_SPAN_S), last] },
        y: { range: (_, __, most) => [0, most > 0 ? most * 1.15 : 1] },
      },
      axes: [
        {
          ...axis,
          ticks,
          size: 24,
          space: 64,
          incrs: [60, 120, 300, 600, 900, 1800],
          grid: { show: false },
          values: (_, splits) => splits.map((seconds) => clock(seconds)),
        },
        {
          ...axis,
          ticks,
          size: 40,
          grid: { stroke: rule, width: 1 },
          ...(unit === "" && { incrs: [0, 1, 2, 3, 4, 5].flatMap(roundSteps) }),
          values: (_, splits) => splits.map(figure),
        },
      ],
      series: [
        {},
        {
          stroke: ink,
          fill: () => ink().replace(/^rgb\((.*)\)$/, "rgba($1, 0.12)"),
          width: 1.5,
          points: { show: false, filter: loneValues, size: 4, fill: ink },
        },
      ],
      hooks: { setCursor: [describe], setData: [describe] },
    },
    [[], []],
    area,
  );
  new ResizeObserver(() => plot.setSize({ width: area.clientWidth, height: HEIGHT })).observe(area);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => plot.redraw());

  return (samples) =>
    plot.setData([
      samples.map(({ at }) => at / 1000),
      samples.map(({ values }) => values[name] ?? null),
    ]);
}

const roundSteps = (power: number) => [1, 2, 5].map((step) => step * 10 ** power);

/** A value between two gaps makes no line, so it gets a dot. */
function loneValues({ data: [times, values] }: uPlot): number[] {
  const has = (at: number) => typeof values?.[at] === "number";
  return [...times.keys()].filter((at) => has(at) && !has(at - 1) && !has(at + 1));
}
