import { createHmac, randomBytes } from "node:crypto";
import { plain } from "runo";
import { playerId, Characters } from "runo/characters";
import { Sessions, type Conn } from "runo/sessions";
import { ChoosePassword, leave, type Draft, type Office, type Proof } from "./dialogues.ts";
import { normalise } from "./hashing.ts";
import { FIRST_STAMP } from "./registrar.ts";
import { Strength } from "./strength.ts";

/** The dialogue that sets a password: a new account's, or one in place of another. */
export function addNewPassword(office: Office): void {
  const { ctx, views, records, hashing, registrar, admission } = office;
  const strength = new Strength(ctx);

  // Between the two prompts, flash holds only a seal, which is useless without this key.
  const key = ctx.keep("seal-key", () => randomBytes(32));
  const seal = (password: string) =>
    createHmac("sha256", key).update(normalise(password)).digest("base64");

  async function register(conn: Conn, draft: Draft, password: string): Promise<void> {
    const refusal = await registrar.register(draft, password, conn.session.client.address);
    if (refusal === undefined) return admission.admit(conn, draft.name, FIRST_STAMP);
    conn.print(refusal);
    leave(conn);
  }

  async function replace(conn: Conn, { name, stamp }: Proof, password: string): Promise<void> {
    const { owner } = await records.require(name);
    const hash = await hashing.inTurn(() => hashing.hash(password));
    if (hash === undefined) return conn.print(views.busy());
    const account = await records.announce(owner, (before) =>
      before.stamp === stamp
        ? { hash, stamp: stamp + 1, temporary: undefined, oneTime: undefined }
        : undefined,
    );
    conn.print(account ? views.passwordChanged() : views.accountChanged());
    if (!account) return leave(conn);
    ctx.log.info({ account: owner }, "a password was changed");
    const playing = conn.session.character;
    if (playing === undefined) return admission.admit(conn, name, account.stamp);
    for (const other of account.characters.map(playerId))
      if (other !== playing) ctx.use(Characters).signOut(other, plain(views.accountChanged()));
    leave(conn);
  }

  ctx.use(Sessions).addController(ChoosePassword, {
    init: (conn) => conn.prompt(views.askNewPassword(), { secret: true }),
    async line(conn, password) {
      const { flash } = conn;
      if (flash.seal === undefined) {
        if (!password) {
          conn.print(views.cancelled());
          return leave(conn);
        }
        const { name } = flash.for;
        const names = (await records.find(name))?.account.characters ?? [name];
        const weakness = await strength.weaknessOf(password, names);
        if (weakness) return conn.print(views.weakPassword(weakness, ctx.config.shortestPassword));
        flash.seal = seal(password);
        return conn.prompt(views.askRepeat(), { secret: true });
      }
      const repeated = flash.seal === seal(password);
      flash.seal = undefined;
      conn.prompt(views.askNewPassword(), { secret: true });
      if (!repeated) return conn.print(views.passwordsDiffer());
      await ("stamp" in flash.for
        ? replace(conn, flash.for, password)
        : register(conn, flash.for, password));
    },
  });
}
