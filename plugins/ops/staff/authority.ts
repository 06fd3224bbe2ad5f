import { inject, plain, PluginContext, RunoError, singleton, type Context, type Text } from "runo";
import { Accounts, StaffActed } from "runo/accounts";
import { Characters, hasRole, playerId, type Character } from "runo/characters";
import { Views } from "runo/sessions";
import { staffViews } from "./views.ts";

/** Whoever asks for something, in the game or on the dashboard, with the roles that they had then. */
export interface Staffer {
  name: string;
  roles: readonly string[];
}

export const stafferOf = ({ name, roles }: Staffer): Staffer => ({ name, roles });

/** Whether one has every right that the other has. */
export const covers = (one: Pick<Staffer, "roles">, other: Pick<Staffer, "roles">): boolean =>
  other.roles.every((role) => hasRole(one, role));

export const refusal = (text: Text) => new RunoError({ code: "STAFF_REFUSED", cause: plain(text) });

/** Decides what staff may do to whom, and records it. */
@singleton()
export class Authority {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(Characters) private readonly characters: Characters,
    @inject(Accounts) private readonly accounts: Accounts | undefined,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
  }

  /**
   * Throws unless the staffer has the role, and all the target's rights. Roles may have changed while
   * the request waited, so it reads both accounts afresh: act as soon as it resolves.
   */
  async require(by: Staffer, action: string, role: string, target?: Character): Promise<void> {
    const [own, theirs] = await Promise.all([
      this.accounts?.get(by.name),
      target?.kind === "player" ? this.accounts?.get(target.name) : undefined,
    ]);
    const roles = own?.ban ? [] : (own?.roles ?? by.roles);
    const holders = [{ roles }, this.characters.get(playerId(by.name)) ?? []].flat();
    if (!holders.every((each) => hasRole(each, role))) throw refusal(this.#views.noRole(role));

    const rights = { roles: [...(theirs?.roles ?? []), ...(target?.roles ?? [])] };
    if (!target || holders.every((each) => covers(each, rights))) return;
    this.audit(by, action, target.name, "refused: the target has more rights");
    throw refusal(this.#views.outranked(target.name));
  }

  audit({ name }: Staffer, action: string, target: string, detail = ""): void {
    this.ctx.emit(StaffActed, { by: name, action, target, detail });
  }
}
