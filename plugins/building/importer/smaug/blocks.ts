import { quoted, type Place } from "../report.ts";
import { skipStray, type ReadContext } from "../diku/records.ts";

/** The keys whose value is a text up to a `~`, which may be lines away. */
const TEXTS =
  /^(?:Name|Short|Long|Desc|Action|Keywords|ExDescKey|ExDesc|Arglist|Comlist|ResetMsg)$/;
/** A text that has lost its `~`, and has run on past a tag. */
const OVERRUN = /^#[A-Z]{4,}$/m;
const PARTS: Record<string, string> = { EXIT: "EXIT", EXDESC: "EXDESC", MUDPROG: "PROG" };
/** A tag that no record can hold. */
export const RECORD = /^#(?:AREADATA|MOBILE|OBJECT|ROOM|ENDAREA|FUSSAREA)$/;

/** What stands between a tag such as `#ROOM` and its `#ENDROOM`: keys with values, and other blocks. */
export class Block {
  readonly tag: string;
  readonly at: Place;
  readonly parts: Block[] = [];
  readonly #entries: { key: string; value: string; at: Place }[] = [];
  readonly #asked = new Set<string>();

  /** Reads on from the tag, which has been taken. */
  constructor(reading: ReadContext, tag: string) {
    const { scanner, world } = reading;
    const end = `#END${PARTS[tag] ?? tag}`;
    this.tag = tag;
    this.at = scanner.at;
    for (let line = scanner.peek(); line !== end; line = scanner.peek()) {
      const isPart = line?.startsWith("#") && Object.hasOwn(PARTS, line.slice(1));
      if (line === undefined || RECORD.test(line) || (tag in PARTS && line.startsWith("#"))) {
        world.report.note("damaged", this.at, `this #${tag} has no ${end}. It is kept.`);
        return;
      }
      const { at } = scanner;
      const [key] = scanner.take(isPart ? /^#\w+/ : /^[A-Z]\w*(?!\S)/) ?? [];
      if (!key) skipStray(reading, /^(?:#|[A-Z]\w* )/);
      else if (isPart) this.parts.push(new Block(reading, key.slice(1)));
      else if (TEXTS.test(key))
        this.#entries.push({ key, at, value: scanner.text(OVERRUN).trimStart() });
      else {
        this.#entries.push({ key, at, value: line.slice(key.length).replace(/~$/, "").trim() });
        scanner.skipLine();
      }
    }
    scanner.skipLine();
  }

  all(key: string): { value: string; at: Place }[] {
    this.#asked.add(key);
    return this.#entries.filter((entry) => entry.key === key);
  }

  text(key: string): string {
    return this.all(key).at(-1)?.value ?? "";
  }

  words(key: string): string[] {
    return [...this.text(key).matchAll(/'([^']*)'|\S+/g)].map(([word, inner]) => inner ?? word);
  }

  /** The keys that nothing has asked for, other than those that `never` lists. */
  unread(never: readonly string[]): string[] {
    return this.#entries
      .filter(({ key }) => !this.#asked.has(key) && !never.includes(key))
      .map(({ key, value }) => `${key} ${quoted(value)}`);
  }
}
