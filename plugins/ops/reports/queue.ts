import { inject, oneLine, PluginContext, singleton, type Context } from "runo";
import { StaffActed } from "runo/accounts";
import {
  Characters,
  PlayerDeleting,
  PlayerExporting,
  PlayerRenaming,
  type Character,
} from "runo/characters";
import { Views } from "runo/sessions";
import { Storage, type Collection } from "runo/storage";
import { originalOf } from "runo/world";
import { ReportClosed, ReportFiled } from "./api.ts";
import type { Report } from "./types.ts";
import { reportViews } from "./views.ts";

/** `owner` is the id of the author's character now, unless that has been deleted. */
type OpenReport = Report & { owner: string | undefined };

const PAGE = 200;
const LAST_NUMBER = 999_999_999;
/** Keys sort by their bytes: open reports come oldest first, and closed ones newest first. */
const openKey = (number: number) => String(number).padStart(9, "0");
const closedKey = (number: number) => openKey(LAST_NUMBER - number);
const ownerKey = (owner: string, number: number) => `${owner}/${number}`;
const numbersIn = async (index: Collection<number>, owner: string) =>
  (await index.list({ prefix: `${owner}/` })).map(({ value }) => value);

/** The stored reports. Any process may file or close one. */
@singleton()
export class ReportQueue {
  readonly #open: Collection<OpenReport>;
  readonly #closed: Collection<Report>;
  /** The numbers of each character's open reports. */
  readonly #byOwner: Collection<number>;
  /** The numbers of their closed ones. */
  readonly #closedByOwner: Collection<number>;
  readonly #counters: Collection<number>;
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(Storage) storage: Storage,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(reportViews);
    this.#open = storage.collection("open");
    this.#closed = storage.collection("closed");
    this.#byOwner = storage.collection("by-owner");
    this.#closedByOwner = storage.collection("closed-by-owner");
    this.#counters = storage.collection("counters");
    ctx.on(PlayerRenaming, ({ from, to, prepare }) => prepare(() => this.#passOn(from.id, to.id)));
    ctx.on(PlayerDeleting, ({ player, prepare }) => prepare(() => this.#passOn(player.id)));
    ctx.on(PlayerExporting, ({ player, add }) => add("reports", () => this.#filedBy(player.id)));
  }

  /** How many are open, in all or of one character. */
  count(owner?: Character): Promise<number> {
    return owner ? this.#byOwner.count(`${owner.id}/`) : this.#open.count();
  }

  async get(number: number): Promise<Report | undefined> {
    return (await this.#open.get(openKey(number))) ?? this.#closed.get(closedKey(number));
  }

  /** Up to `limit` reports that are wanted, after the one with the number `after`. */
  async list(
    state: "open" | "closed",
    {
      limit,
      after,
      isWanted,
    }: { limit: number; after?: number | undefined; isWanted: (report: Report) => boolean },
  ): Promise<Report[]> {
    const [stored, keyOf] = state === "open" ? [this.#open, openKey] : [this.#closed, closedKey];
    const found: Report[] = [];
    let last: string | undefined = after === undefined ? "" : keyOf(after);
    while (last !== undefined && found.length < limit) {
      const page: { key: string; value: Report }[] = await stored.list({
        after: last,
        limit: PAGE,
      });
      found.push(...page.map(({ value }) => value).filter(isWanted));
      last = page.at(PAGE - 1)?.key;
    }
    return found.slice(0, limit);
  }

  async file(author: Character, kind: Report["kind"], text: string): Promise<Report> {
    const { id, name, room } = author;
    const number = (await this.#counters.update("last", (last = 0) => last + 1)) ?? 0;
    const report = {
      number,
      kind,
      text,
      author: name,
      room: room && originalOf(room),
      at: this.ctx.now(),
    };
    this.#open.put(openKey(number), { ...report, owner: id });
    this.#byOwner.put(ownerKey(id, number), number);
    this.ctx.broadcast(ReportFiled, report);
    return report;
  }

  /** False if it is not open. */
  async close(number: number, by: string, typed: string): Promise<boolean> {
    const found = await this.#open.get(openKey(number));
    if (!found) return false;
    const { owner, ...open } = found;
    const note = oneLine(typed);
    const report = { ...open, closed: { by, at: this.ctx.now(), note } };
    // Of two who close it at once, only the first gets to write.
    const isFirst = await this.#closed.update(closedKey(number), (held) =>
      held ? undefined : report,
    );
    this.#open.delete(openKey(number));
    if (owner) this.#byOwner.delete(ownerKey(owner, number));
    if (!isFirst) return false;
    if (owner) this.#closedByOwner.put(ownerKey(owner, number), number);
    this.ctx.emit(StaffActed, { by, action: "close-report", target: `#${number}`, detail: note });
    this.ctx.broadcast(ReportClosed, report);
    if (owner) this.characters.sendTo(owner, { text: this.#views.yoursClosed(report) });
    return true;
  }

  /** As their author may see them: players are not told who closed a report. */
  async #filedBy(owner: string): Promise<object[]> {
    const open = await numbersIn(this.#byOwner, owner);
    const closed = await numbersIn(this.#closedByOwner, owner);
    const reports = await Promise.all([...open, ...closed].map((number) => this.get(number)));
    return reports
      .filter((report) => report !== undefined)
      .map(({ number, kind, text, at, closed }) => ({
        ...{ number, kind, text, at },
        closed: closed && { at: closed.at, note: closed.note },
      }));
  }

  /** Gives a character's reports to another id, or to nobody. */
  async #passOn(owner: string, heir?: string): Promise<() => unknown> {
    const numbers = await numbersIn(this.#byOwner, owner);
    const closed = await numbersIn(this.#closedByOwner, owner);
    const move = (index: Collection<number>, number: number) => {
      index.delete(ownerKey(owner, number));
      if (heir) index.put(ownerKey(heir, number), number);
    };
    return async () => {
      for (const number of numbers) move(this.#byOwner, number);
      for (const number of closed) move(this.#closedByOwner, number);
      for (const number of numbers)
        await this.#open.update(openKey(number), (report) => report && { ...report, owner: heir });
    };
  }
}
