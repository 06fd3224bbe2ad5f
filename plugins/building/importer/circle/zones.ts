import { END, skipStray, recovering, type ReadContext } from "../diku/records.ts";
import { readResets, type ResetList } from "../diku/resets.ts";
import type { Area } from "../model.ts";
import { stemOf, type SourceFile } from "../source.ts";
import { numbered } from "../text/names.ts";

const MINUTE = 60_000;
const NEXT_ZONE = /^#\d+$|^\$/;
const COMMAND = /^(?:[A-Z]\s+-?\d|S$|[#$])/;
const CREDIT = /\b(?:by|created|written|authors?|credits?|copyright|builders?)\b/i;

/** The zones of a world. A record belongs to the one whose numbers include its own. */
export class Zones {
  readonly resets: ResetList[] = [];
  readonly #ranges: { bottom: number; top: number; area: Area }[] = [];
  readonly #byStem = new Map<string, Area>();

  /** A record that no zone covers goes with the zone of its file's name, made if need be. */
  areaOf(vnum: number, file: string): Area {
    const covering = this.#ranges.findLast(({ bottom, top }) => bottom <= vnum && vnum <= top);
    if (covering) return covering.area;
    const stem = stemOf(file);
    const name = /^\d+$/.test(stem) ? `Zone ${stem}` : stem;
    const area = this.#byStem.get(stem) ?? { id: name, name, file };
    this.#byStem.set(stem, area);
    return area;
  }

  read(reading: ReadContext, file: SourceFile): void {
    const { scanner } = reading;
    const lines = file.text.split("\n");
    while (!(scanner.peek() ?? "$").startsWith("$")) {
      const [, number] = scanner.take(/^#(\d{1,15})\b.*/) ?? [];
      if (number === undefined) {
        skipStray(reading, NEXT_ZONE);
        continue;
      }
      if (END.test(scanner.peek() ?? "")) break;
      const area: Area = { id: `zone-${number}`, name: `Zone ${number}`, file: file.name };
      if (!this.#byStem.has(stemOf(file.name))) this.#byStem.set(stemOf(file.name), area);
      const header = () => this.#readHeader(reading, area, number);
      recovering(reading, `the header of zone ${number}`, COMMAND, header, () => true);

      // Before tbaMUD gave builders a line, they were named in comments above the first reset.
      const from = scanner.at.line;
      scanner.peek();
      const comments = lines
        .slice(from, scanner.at.line - 1)
        .join("\n")
        .replace(/^[ \t]*\*+/gm, "");
      const paragraphs = comments.split(/\n[ \t]*\n/).map((text) => scanner.prose.plain(text));
      const credits = [area.credits, ...paragraphs.filter((text) => CREDIT.test(text))];
      area.credits = credits.filter(Boolean).join("; ");
      this.resets.push(readResets(reading));
    }
  }

  /** Circle 3.0 has a name, then top, lifespan and mode. 3.1 adds the bottom, and tbaMUD builders. */
  #readHeader({ scanner, world }: ReadContext, area: Area, number: string): void {
    const texts: string[] = [];
    while (texts.length === 0 || scanner.peek()?.endsWith("~")) {
      texts.push(scanner.prose.plain(scanner.peek()?.replace(/~$/, "") ?? ""));
      scanner.skipLine();
    }
    area.name = texts.pop() || area.name;
    area.id = numbered(area.name, number);
    area.credits = texts.filter((text) => !/^<?none>?\.?$/i.test(text)).join("; ");

    const fields = scanner.fields(3);
    const length = /^\d+$/.test(fields[3] ?? "") ? 4 : 3;
    const numbers = fields.slice(0, length).map((field) => scanner.number(field));
    if (numbers.length < 4) numbers.unshift(Number(number) * 100);
    const [bottom = 0, top = 0, lifespan = 0, mode = 0] = numbers;
    this.#ranges.push({ bottom, top, area });
    if (mode === 0)
      world.report.note("rule", scanner.at, `zone ${number} never reset; now it does.`);
    else if (lifespan > 0) area.reset = Math.min(lifespan, 1e6) * MINUTE;
  }
}
