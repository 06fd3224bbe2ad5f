import { inject, PluginContext, singleton, type Context } from "runo";
import type { PlayerConn } from "runo/commands";
import { Views, type Conn } from "runo/sessions";
import type { AccountKeys } from "./api.ts";
import { leave, Reconfirm, type Proof } from "./dialogues.ts";
import { AccountStore } from "./store.ts";
import type { LinkedKey } from "./types.ts";
import { accountViews } from "./views.ts";

const MOST_KEYS = 20;

/** The SSH keys and client certificates that log in to an account. */
@singleton()
export class LinkedKeys implements AccountKeys {
  readonly #views;

  constructor(
    @inject(PluginContext) private readonly ctx: Context,
    @inject(AccountStore) private readonly store: AccountStore,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(accountViews);
  }

  async list(name: string): Promise<readonly LinkedKey[] | undefined> {
    const holder = await this.store.find(name);
    return holder && (holder.account.keys ?? []);
  }

  link(conn: PlayerConn, key: Omit<LinkedKey, "linkedAt">): void {
    conn.push(Reconfirm, { name: conn.character.name, errand: "link", failures: 0, key });
  }

  async unlink(name: string, fingerprint: string): Promise<void> {
    const { owner } = await this.store.require(name);
    await this.store.update(owner, ({ keys }) => ({
      keys: keys?.filter((key) => key.fingerprint !== fingerprint),
    }));
  }

  /** Ends the dialogue that `link` began. */
  async confirm(conn: Conn, { name, stamp }: Proof, key: Omit<LinkedKey, "linkedAt">) {
    const { owner, account } = await this.store.require(name);
    const linked = await this.store.update(owner, (now) => {
      const others = (now.keys ?? []).filter((each) => each.fingerprint !== key.fingerprint);
      if (now.stamp !== stamp || others.length >= MOST_KEYS) return undefined;
      return { keys: [...others, { ...key, linkedAt: this.ctx.now() }] };
    });
    if (linked) conn.print(this.#views.keyLinked(key.fingerprint));
    else if (account.stamp === stamp) conn.print(this.#views.tooManyKeys(MOST_KEYS));
    else conn.print(this.#views.accountChanged());
    leave(conn);
  }
}
