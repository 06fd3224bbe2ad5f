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
import { Storage, type Collection } from "runo/storage";
import { Announced, type Announcements } from "./api.ts";
import type { Announcement } from "./types.ts";

export const LONGEST = { title: 200, body: 10_000 };

const Withdrawn = defineEvent<number>("announcements/withdrawn");

const invalid = (cause: string) => new RunoError({ code: "ANNOUNCEMENT_INVALID", cause });

function checked(part: keyof typeof LONGEST, text: string): string {
  const { length } = [...text];
  if (length <= LONGEST[part]) return text;
  throw invalid(`the ${part} has ${length} characters, and may have ${LONGEST[part]}.`);
}

const newestFirst = (list: Announcement[]) => list.sort((a, b) => b.number - a.number);

/** The announcements. Storage holds them, and every process has a copy to answer from. */
@singleton()
export class AnnouncementStore implements Announcements {
  readonly #stored: Collection<Announcement>;
  readonly #counters: Collection<number>;
  #all: Announcement[] = [];

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Storage) private readonly storage: Storage,
  ) {
    this.#stored = storage.collection("announcements");
    this.#counters = storage.collection("counters");
  }

  async load(): Promise<void> {
    this.#all = newestFirst((await this.#stored.list()).map(({ value }) => value));
    const without = (number: number) => this.#all.filter((each) => each.number !== number);
    this.ctx.on(
      Announced,
      (posted) => (this.#all = newestFirst([posted, ...without(posted.number)])),
    );
    this.ctx.on(Withdrawn, (number) => (this.#all = without(number)));
  }

  list(): readonly Announcement[] {
    return this.#all;
  }

  async post(draft: Parameters<Announcements["post"]>[0]): Promise<Announcement> {
    const title = checked("title", oneLine(draft.title).trim());
    const body = checked("body", (draft.body ?? "").split(/\r?\n/).map(oneLine).join("\n").trim());
    if (!title) throw invalid("an announcement needs a title.");
    const number = (await this.#counters.update("last", (last = 0) => last + 1)) ?? 1;
    const posted = {
      number,
      id: randomUUID(),
      title,
      body,
      by: oneLine(draft.by),
      at: this.ctx.now(),
    };
    await this.#stored.update(String(number), () => posted);
    this.#audit(draft.by, "announce", posted);
    this.ctx.broadcast(Announced, posted);
    return posted;
  }

  async withdraw(number: number, by: string): Promise<void> {
    const found = this.#all.find((each) => each.number === number);
    if (!found) throw invalid(`there is no announcement ${number}.`);
    this.#stored.delete(String(number));
    this.#audit(by, "unannounce", found);
    this.ctx.broadcast(Withdrawn, number);
    await this.storage.flush();
  }

  #audit(by: string, action: string, { number, title }: Announcement): void {
    this.ctx.emit(StaffActed, { by, action, target: `announcement ${number}`, detail: title });
  }
}
