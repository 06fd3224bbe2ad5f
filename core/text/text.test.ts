/* eslint-disable no-control-regex -- it looks for escape sequences */
import fc from "fast-check";
import {
  displayWidth,
  escapeMarkup,
  markup,
  oneLine,
  parseDuration,
  parseMarkup,
  plain,
  span,
  suggest,
  table,
  terminalRenderer,
} from "runo";

const render = (text, terminal = {}) =>
  terminalRenderer({ width: 80, colour: "none", newline: "\n", ...terminal })(text);
const tricky = fc
  .array(
    fc.constantFrom(
      "<",
      ">",
      "</",
      "b",
      "red",
      "#ff0000",
      "&",
      "&lt;",
      "&amp;",
      '"',
      " ",
      "\n",
      "é",
    ),
  )
  .map((parts) => parts.join(""));

describe("markup", () => {
  test("a template's values are literal, in its text and its attributes", () => {
    const typed = '</item><red>"x';
    expect(markup`a <item command="get ${typed}">${typed}</item> ${2}`).toEqual([
      "a ",
      { tag: "item", command: `get ${typed}`, body: typed },
      " 2",
    ]);
  });

  test("a tag that is never closed is text", () => {
    expect(parseMarkup("<command>give <item> to <who></command> 1 < 2")).toEqual([
      { tag: "command", body: "give <item> to <who>" },
      " 1 < 2",
    ]);
  });

  test("a closing tag with no opening one is an error", () => {
    expect(() => parseMarkup("<itme>rope</item>")).toThrow("</item> closes nothing");
  });

  test("escaped text always parses back to itself", () => {
    fc.assert(
      fc.property(tricky, (text) => parseMarkup(escapeMarkup(text)) === text),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("wrapping", () => {
  test("lines break at spaces, also between spans, and a long word is cut", () => {
    expect(render(["go ", span("exit", "north"), ", then abcdefghijkl"], { width: 8 })).toBe(
      "go\nnorth,\nthen\nabcdefgh\nijkl",
    );
  });

  test("no line is too wide and no word is lost, whatever the script and spans", () => {
    const piece = fc.constantFrom("a", "word", " ", "  ", "\n", "한국어", "👩‍👩‍👧", "é", "e\u0301x");
    const text = fc.array(
      fc.oneof(
        piece,
        piece.map((body) => span("item", body)),
      ),
      { maxLength: 60, size: "max" },
    );
    fc.assert(
      fc.property(text, fc.integer({ min: 2, max: 30 }), (parts, width) => {
        const shown = render(parts, { width });
        expect(Math.max(...shown.split("\n").map(displayWidth))).toBeLessThanOrEqual(width);
        expect(shown.replace(/\s/g, "")).toBe(plain(parts).replace(/\s/g, ""));
        expect(render(parts, { width, colour: "256" }).replace(/\x1b\[[\d;]*m/g, "")).toBe(shown);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  test("wrapped speech is indented, so that it cannot pass for another speaker's line", () => {
    const said = ['Eve says, "', span("speech", 'well now Bob says, "I quit'), '"'];
    expect(render(said, { width: 20 })).toBe('Eve says, "well now\n  Bob says, "I quit"');
  });

  test("a drawing is not wrapped, and a screen reader gets its title instead", () => {
    const text = [span("art", "/\\ /\\ /\\ /\\", { title: "Hills." }), "\none two"];
    expect(render(text, { width: 6 })).toBe("/\\ /\\ /\\ /\\\none\ntwo");
    expect(render(text, { screenReader: true })).toBe("Hills.\none two");
  });
});

describe("tables", () => {
  const crew = table(
    [
      ["한국어", "cook"],
      [span("red", "Ada"), "keeps the charts dry"],
    ],
    ["Name", "Duty"],
  );

  test("Korean text and a coloured word align, and the colour stays", () => {
    expect(render(crew)).toBe("Name    Duty\n한국어  cook\nAda     keeps the charts dry");
    expect(render(crew, { colour: "16" })).toContain("\x1b[31mAda\x1b[0m     keeps");
  });

  test("the widest column wraps to fit", () => {
    expect(render(crew, { width: 20 })).toContain("Ada     keeps the\n        charts dry");
  });

  test("a screen reader hears rows as sentences", () => {
    expect(render(crew, { screenReader: true })).toBe(
      "Name: 한국어, Duty: cook\nName: Ada, Duty: keeps the charts dry",
    );
  });

  test("a table stands on its own lines", () => {
    expect(render(["Crew:", table([["a", "b"]]), "Done."])).toBe("Crew:\na  b\nDone.");
    expect(render(["Crew:\n", table([["a", "b"]]), "\nDone."])).toBe("Crew:\na  b\nDone.");
  });
});

test.each([
  ["true", "\x1b[38;2;255;95;95mx\x1b[0m"],
  ["256", "\x1b[38;5;203mx\x1b[0m"],
  ["16", "\x1b[91mx\x1b[0m"],
  ["none", "x"],
])("a tag is themed for %s colours", (colour, shown) => {
  expect(render(span("error", "x"), { colour })).toBe(shown);
});

test("no control character gets through to a terminal", () => {
  const text = fc.string({
    unit: fc.integer({ min: 0, max: 0xff }).map((code) => String.fromCharCode(code)),
  });
  fc.assert(
    fc.property(
      text,
      (typed) => !/[\x00-\x09\x0b-\x1f\x7f-\x9f]/.test(render([typed, table([[typed]])])),
    ),
    { seed: 1 },
  );
});

test("untrusted text becomes one line with no escape sequences", () => {
  expect(oneLine("hi\r\nBob says\x1b[2J\x1b]0;title\x07 \u202eevil")).toBe("hi Bob says evil");
});

test.each([
  ["prot", "port"],
  ["hots", "host"],
  ["colour", undefined],
])("%s suggests %s", (word, meant) => {
  expect(suggest(word, ["host", "port", "tls"])).toBe(meant);
});

test.each([
  ["30s", 30_000],
  ["2 hours", 7_200_000],
  ["1w", 604_800_000],
  ["30", undefined],
  ["5ms", undefined],
])("%s is read as the duration %s", (text, ms) => {
  expect(parseDuration(text)).toBe(ms);
});
