import { clip, inject, oneLine, singleton } from "runo";
import { AccountKeys, type LinkedKey } from "runo/accounts";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { readPublicKey } from "./public-key.ts";
import { keyViews } from "./views.ts";

/** The commands with which players list, link and unlink their keys. */
@singleton()
export class KeyCommands {
  constructor(
    @inject(AccountKeys) accountKeys: AccountKeys,
    @inject(Commands) commands: Commands,
    @inject(Views) allViews: Views,
  ) {
    const views = allViews.of(keyViews);
    const own = { category: "account", exact: true };
    const withKeys =
      <Args>(run: (conn: PlayerConn, keys: readonly LinkedKey[], args: Args) => unknown) =>
      async (conn: PlayerConn, args: Args) => {
        const keys = await accountKeys.list(conn.character.id);
        return keys ? run(conn, keys, args) : conn.print(views.noAccount());
      };

    commands.add({
      ...own,
      pattern: "keys",
      help: "List the SSH keys and client certificates that log in to your account.",
      run: withKeys((conn, keys) => conn.print(keys.length > 0 ? views.list(keys) : views.none())),
    });
    commands.add({
      ...own,
      pattern: "keys add <key:text>",
      help: "Link an SSH key: paste the line in its .pub file. You are asked for your password.",
      run: withKeys((conn, _keys, args) => {
        const key = readPublicKey(args.key);
        if (typeof key === "string") conn.print(views.badKey(key));
        else accountKeys.link(conn, key);
      }),
    });
    commands.add({
      ...own,
      pattern: "keys certificate",
      help: "Link the client certificate of this connection. You are asked for your password.",
      run: withKeys((conn) => {
        const { certificate } = conn.session.client;
        if (!certificate) return conn.print(views.noCertificate());
        const label = clip(oneLine(certificate.subject || certificate.serial));
        accountKeys.link(conn, {
          kind: "certificate",
          fingerprint: certificate.fingerprint,
          label,
        });
      }),
    });
    commands.add({
      ...own,
      pattern: "keys remove <number:int>",
      help: "Unlink a key or a certificate, by its number in the list.",
      run: withKeys(async (conn, keys, { number }) => {
        const key = keys[number - 1];
        if (!key) return conn.print(views.noSuchKey(number));
        await accountKeys.unlink(conn.character.id, key.fingerprint);
        conn.print(views.unlinked(key.label));
      }),
    });
  }
}
