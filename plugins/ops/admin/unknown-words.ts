import { createHmac, randomBytes } from "node:crypto";
import { oneLine, type Context } from "runo";
import { Accounts } from "runo/accounts";
import { CommandUnknown } from "runo/commands";

const KEPT_WORDS = 1000;
export const COUNTED_ACCOUNTS = 10;
/** Shorter than any password can be. */
const HARMLESS = /^[\p{L}\p{M}?]{1,7}$/u;

/** A word that players tried, and the game did not know. */
export interface UnknownWord {
  /** Undefined for as long as it might be someone's password. */
  word: string | undefined;
  tries: number;
  accounts: string[];
  lastAt: number;
}

/** Counts unknown commands, and returns them, the least recent first. */
export function countUnknownWords(ctx: Context): Map<string, UnknownWord> {
  const { words, salt } = ctx.state("unknown-words", () => ({
    words: new Map<string, UnknownWord>(),
    salt: randomBytes(16).toString("hex"),
  }));

  /** One player's nonsense must not push out what many have tried. */
  function makeRoom(): void {
    let oldest: string | undefined;
    for (const [key, { accounts }] of words) {
      if (accounts.length === 1) return void words.delete(key);
      oldest ??= key;
    }
    words.delete(oldest ?? "");
  }

  ctx.on(CommandUnknown, async ({ character, word }) => {
    // By account, since one person's characters share a password.
    const account = (await ctx.use(Accounts).get(character.id))?.id ?? character.id;
    const key = createHmac("sha256", salt).update(word).digest("base64");
    const entry: UnknownWord = words.get(key) ?? {
      word: undefined,
      tries: 0,
      accounts: [],
      lastAt: 0,
    };
    if (!words.delete(key) && words.size >= KEPT_WORDS) makeRoom();
    words.set(key, entry);

    const { accounts } = entry;
    entry.tries++;
    entry.lastAt = ctx.now();
    if (!accounts.includes(account) && accounts.length < COUNTED_ACCOUNTS) accounts.push(account);
    if (accounts.length > 1 || HARMLESS.test(word))
      entry.word ??= [...oneLine(word)].slice(0, 40).join("");
  });
  return words;
}
