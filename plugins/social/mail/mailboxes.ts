import { inject, PluginContext, singleton, type Context } from "runo";
import {
  Characters,
  PlayerDeleting,
  PlayerExporting,
  playerId,
  PlayerRenaming,
} from "runo/characters";
import { Storage, type Collection } from "runo/storage";
import { MailArrived, type Posted } from "./api.ts";
import type { Draft, Letter, Limits } from "./types.ts";

interface Box {
  letters: (Letter & { id: string })[];
  count: number;
}

/** Mailboxes. Any process may post to one, so every change is one atomic update. */
@singleton()
export class Mailboxes {
  readonly #stored: Collection<Box>;

  constructor(
    @inject(PluginContext) private readonly ctx: Context<Limits>,
    @inject(Storage) storage: Storage,
    @inject(Characters) private readonly characters: Characters,
  ) {
    this.#stored = storage.collection("boxes");
    ctx.on(PlayerDeleting, ({ player, prepare }) =>
      prepare(() => () => this.#stored.delete(player.id)),
    );
    // Not the letters that they sent, whose sender may have been an earlier holder of the name.
    ctx.on(PlayerExporting, ({ player, add }) => add("mail", () => this.letters(player.id)));
    ctx.on(PlayerRenaming, ({ from, to, prepare }) =>
      prepare(async () => {
        const box = await this.#stored.get(from.id);
        return () => {
          this.#stored.delete(from.id);
          if (box) this.#stored.put(to.id, box);
          return this.#renameSender(from.name, to.name);
        };
      }),
    );
  }

  async letters(owner: string): Promise<Letter[]> {
    return (await this.#stored.get(owner))?.letters ?? [];
  }

  /** Why a letter from this sender would be turned away now, if it would. */
  refusal(letters: readonly Letter[], from: string): "full" | "crowded" | undefined {
    const { config } = this.ctx;
    if (letters.length >= config.letters) return "full";
    const unread = letters.filter((letter) => !letter.read && letter.from === from);
    return unread.length >= config.unreadFromOne ? "crowded" : undefined;
  }

  async post(from: string, { id, to, subject, lines }: Draft): Promise<Posted> {
    if ((await this.characters.lookUp(to)) === undefined) return "unknown";
    let refusal: Posted | undefined;
    const box = await this.#stored.update(
      playerId(to),
      ({ letters, count } = { letters: [], count: 0 }) => {
        refusal = letters.some((letter) => letter.id === id) ? "sent" : this.refusal(letters, from);
        if (refusal) return undefined;
        const sentAt = this.ctx.now();
        const letter = { id, number: count + 1, from, subject, lines, sentAt, read: false };
        return { letters: [...letters, letter], count: letter.number };
      },
    );
    if (box) this.ctx.broadcast(MailArrived, { to: playerId(to), from, number: box.count });
    return refusal ?? "sent";
  }

  async markRead(owner: string, number: number): Promise<void> {
    await this.#stored.update(owner, (box) => {
      const letter = box?.letters.find((each) => each.number === number && !each.read);
      if (letter) letter.read = true;
      return letter && box;
    });
  }

  /** Resolves to how many letters went. */
  async delete(owner: string, chosen: (letter: Letter) => boolean): Promise<number> {
    let deleted = 0;
    await this.#stored.update(owner, (box) => {
      deleted = box?.letters.filter(chosen).length ?? 0;
      if (!box || deleted === 0) return undefined;
      return { ...box, letters: box.letters.filter((letter) => !chosen(letter)) };
    });
    return deleted;
  }

  /** So that a reply goes to the one who wrote, and not to the next to take their name. */
  async #renameSender(before: string, after: string): Promise<void> {
    const rename = (box: Box | undefined) => {
      const theirs = box?.letters.filter(({ from }) => from === before) ?? [];
      for (const letter of theirs) letter.from = after;
      return theirs.length > 0 ? box : undefined;
    };
    for (let last: string | undefined = ""; last !== undefined;) {
      const page = await this.#stored.list({ after: last, limit: 100 });
      for (const { key, value } of page) if (rename(value)) await this.#stored.update(key, rename);
      last = page.at(-1)?.key;
    }
  }
}
