import { randomUUID } from "node:crypto";
import {
  defineEvent,
  inject,
  oneLine,
  PluginContext,
  RunoError,
  singleton,
  type Context,
} from "runo";
import { StaffActed } from "runo/accounts";
import { parseMarkdown } from "runo/markdown";
import { Storage, type Collection } from "runo/storage";
import { Announced, type AnnouncementEditor, type Announcements } from "./api.ts";
import type { Announcement, Writing } from "./types.ts";

export const LONGEST = { title: 200, body: 10_000 };

const KINDS = ["posted", "drafts"] as const;
type Kind = (typeof KINDS)[number];

const Saved = defineEvent<{ kind: Kind; saved: Announcement }>("announcements/saved");
const Withdrawn = defineEvent<number>("announcements/withdrawn");

const invalid = (cause: string) => new RunoError({ code: "ANNOUNCEMENT_INVALID", cause });

function checked(part: keyof typeof LONGEST, text: string): string {
  const { length } = [...text];
  if (length <= LONGEST[part]) return text;
  throw invalid(`the ${part} has ${length} characters, and may have ${LONGEST[part]}.`);
}

const newestFirst = (list: Announcement[]) => list.sort((a, b) => b.number - a.number);

async function contentOf(writing: Writing) {
  const title = checked("title", oneLine(writing.title).trim());
  const body = checked("body", (writing.body ?? "").split(/\r?\n/).map(oneLine).join("\n").trim());
  if (!title) throw invalid("an announcement needs a title.");
  // Parsed here and stored, so that showing the news never loads the parser.
  return { title, body, ...(writing.markdown && { markdown: await parseMarkdown(body) }) };
}

/** The announcements. Storage holds them, and every process has a copy to answer from. */
@singleton()
export class AnnouncementStore implements Announcements, AnnouncementEditor {
  readonly #stored: Record<Kind, Collection<Announcement>>;
  readonly #counters: Collection<number>;
  readonly #all: Record<Kind, Announcement[]> = { posted: [], drafts: [] };

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Storage) private readonly storage: Storage,
  ) {
    this.#stored = {
      posted: storage.collection("announcements"),
      drafts: storage.collection("drafts"),
    };
    this.#counters = storage.collection("counters");
  }

  async load(): Promise<void> {
    const all = this.#all;
    for (const kind of KINDS)
      all[kind] = newestFirst((await this.#stored[kind].list()).map(({ value }) => value));
    const without = (kind: Kind, number: number) =>
      all[kind].filter((each) => each.number !== number);
    const keep = (kind: Kind, one: Announcement) =>
      (all[kind] = newestFirst([one, ...without(kind, one.number)]));
    this.ctx.on(Announced, (posted) => keep("posted", posted));
    this.ctx.on(Saved, ({ kind, saved }) => keep(kind, saved));
    this.ctx.on(Withdrawn, (number) => {
      for (const kind of KINDS) all[kind] = without(kind, number);
    });
  }

  list(): readonly Announcement[] {
    return this.#all.posted;
  }

  drafts(): readonly Announcement[] {
    return this.#all.drafts;
  }

  async post(writing: Writing): Promise<Announcement> {
    const posted = await this.#add("posted", await contentOf(writing), writing.by);
    this.#audit(writing.by, "announce", posted);
    this.ctx.broadcast(Announced, posted);
    return posted;
  }

  async draft(writing: Writing): Promise<Announcement> {
    const saved = await this.#add("drafts", await contentOf(writing), writing.by);
    this.#audit(writing.by, "draft", saved);
    this.ctx.broadcast(Saved, { kind: "drafts", saved });
    return saved;
  }

  async edit(number: number, writing: Writing): Promise<void> {
    const change = { markdown: undefined, ...(await contentOf(writing)), editedAt: this.ctx.now() };
    this.#audit(writing.by, "edit", await this.#change(number, change));
  }

  async pin(number: number, pinned: boolean, by: string): Promise<void> {
    this.#audit(by, pinned ? "pin" : "unpin", await this.#change(number, { pinned }));
  }

  async publish(number: number, by: string): Promise<Announcement> {
    const { kind, found } = this.#find(number);
    if (kind !== "drafts") throw invalid(`announcement ${number} is posted already.`);
    // It leaves the list at once, so that a second click finds nothing to post.
    this.ctx.broadcast(Withdrawn, number);
    const posted = await this.#add("posted", { ...found, editedAt: undefined }, by);
    this.#stored.drafts.delete(String(number));
    this.#audit(by, "announce", posted);
    this.ctx.broadcast(Announced, posted);
    return posted;
  }

  async withdraw(number: number, by: string): Promise<void> {
    const { kind, found } = this.#find(number);
    this.#stored[kind].delete(String(number));
    this.#audit(by, "unannounce", found);
    this.ctx.broadcast(Withdrawn, number);
    await this.storage.flush();
  }

  async #add(
    kind: Kind,
    content: Omit<Announcement, "number" | "id" | "by" | "at">,
    by: string,
  ): Promise<Announcement> {
    const number = (await this.#counters.update("last", (last = 0) => last + 1)) ?? 1;
    const added = { ...content, number, id: randomUUID(), by: oneLine(by), at: this.ctx.now() };
    await this.#stored[kind].update(String(number), () => added);
    return added;
  }

  async #change(number: number, change: Partial<Announcement>): Promise<Announcement> {
    const { kind } = this.#find(number);
    const saved = await this.#stored[kind].update(
      String(number),
      (before) => before && { ...before, ...change },
    );
    if (!saved) throw invalid(`there is no announcement ${number}.`);
    this.ctx.broadcast(Saved, { kind, saved });
    return saved;
  }

  #find(number: number): { kind: Kind; found: Announcement } {
    for (const kind of KINDS) {
      const found = this.#all[kind].find((each) => each.number === number);
      if (found) return { kind, found };
    }
    throw invalid(`there is no announcement ${number}.`);
  }

  #audit(by: string, action: string, { number, title }: Announcement): void {
    this.ctx.emit(StaffActed, { by, action, target: `announcement ${number}`, detail: title });
  }
}
