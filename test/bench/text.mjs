import { displayWidth, oneLine, parseMarkup, secureLinks, table, terminalRenderer } from "runo";

/** The default of `telnet.maxLine`, in bytes. */
const LINE_LIMIT = 16_384;
const SAMPLES = {
  words: "the quick fox ",
  unbroken: "a",
  wide: "漢",
  combining: "e\u0301",
  "marks alone": "\u0301\u0316",
  emoji: "👩‍👩‍👧",
  flags: "🇯🇵",
  "open tags": '<a title="',
  links: '<a command="b">c</a> ',
  escapes: "\x1b]\x1b[0;",
};

const render = terminalRenderer({ width: 80, colour: "256", link: (piece) => piece });
const STEPS = {
  clean: oneLine,
  width: displayWidth,
  wrap: render,
  table: (line) => render(table([["Ada", line]])),
  markup: (line) => secureLinks(parseMarkup(line)),
};

/** Milliseconds of CPU for one line at the limit, and for one ten times as long. */
export function text({ runs }) {
  let serial = 0;
  const cost = (step, sample, bytes) => {
    const costs = Array.from({ length: runs + 1 }, () => {
      // A line that has not been seen, so that no cache answers for it.
      const line = serial++ + sample.repeat(bytes / Buffer.byteLength(sample));
      const before = process.cpuUsage();
      step(line);
      const { user, system } = process.cpuUsage(before);
      return (user + system) / 1000;
    });
    const sorted = costs.slice(1).sort((a, b) => a - b);
    return sorted[runs >> 1].toFixed(1);
  };
  const row = (sample) =>
    Object.entries(STEPS).map(([name, step]) => [
      name,
      [1, 10].map((times) => cost(step, sample, times * LINE_LIMIT)).join(" / "),
    ]);
  return Object.fromEntries(
    Object.entries(SAMPLES).map(([name, sample]) => [name, Object.fromEntries(row(sample))]),
  );
}
