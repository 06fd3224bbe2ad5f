import type { Context } from "runo";
import { AccountKeys, type Account, type Sanction } from "runo/accounts";
import { PlayerExporting, playerId, PlayerRecords } from "runo/characters";
import { Email } from "runo/email";

/** Players are not told who banned or muted them. */
const termsOf = (sanction: Sanction | undefined) =>
  sanction && { reason: sanction.reason, at: sanction.at, until: sanction.until };

/** Makes the function that gathers all that the game keeps of an account. Call it in `init`. */
export function exporterFor(ctx: Context): (account: Account) => Promise<object> {
  const records = ctx.use(PlayerRecords);
  const partsOf = records.addTask<null, Record<string, unknown>>("export", {
    run: (player) => records.partsOf(player),
  });

  async function characterOf(name: string) {
    const parts = await partsOf(name, null);
    const readers: [string, () => unknown][] = [];
    ctx.emit(PlayerExporting, {
      player: { id: playerId(name), name },
      add: (key, read) => void readers.push([key, read]),
      withhold: (part) => void delete parts[part],
    });
    // Read outside the event, so that a plugin's failure fails the export and leaves no silent gap.
    const stored: Record<string, unknown> = {};
    for (const [key, read] of readers) stored[key] = await read();
    return { name, parts, stored };
  }

  return async (account) => {
    const { name, roles, createdAt, lastLogin, twoFactor, ban, mute } = account;
    const characters = [];
    for (const each of account.characters) characters.push(await characterOf(each));
    return {
      game: ctx.game.name,
      exportedAt: ctx.now(),
      account: {
        ...{ name, roles, createdAt, lastLogin, twoFactor },
        ban: termsOf(ban),
        mute: termsOf(mute),
        keys: await ctx.use(AccountKeys).list(name),
        email: await ctx.maybe(Email)?.statusOf(account),
      },
      characters,
    };
  };
}
