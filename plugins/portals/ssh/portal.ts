import { StringDecoder } from "node:string_decoder";
import { inject, messageOf, oneLine, plain, PluginContext, singleton } from "runo";
import { Listeners, type Connection as Accepted, type Protocol } from "runo/listeners";
import { Portals, Views, type Delivery } from "runo/sessions";
import type { Connection } from "./connection.ts";
import { newEditor, type } from "./editor.ts";
import { hasOwnKey, readHostKey } from "./host-key.ts";
import { findLibrary } from "./library.ts";
import { Login } from "./login.ts";
import { displayOf, Screen } from "./screen.ts";
import type { SshContext } from "./settings.ts";
import { sshViews } from "./views.ts";
import { startProtocol, type Happening } from "./wiring.ts";

/** How long a client has to take its last words and hang up. */
const PARTING_MS = 5000;

/** Ends the channel as a shell that has finished would, so that the client exits with 0. */
function closeChannel({ channel }: Connection, words = ""): void {
  if (!channel?.writable) return;
  channel.exit(0);
  channel.end(words);
}

/** Joins SSH connections to sessions. */
@singleton()
export class SshPortal implements Protocol {
  readonly #connections;
  readonly #library;
  readonly #portal;
  readonly #login;
  readonly #screen;
  readonly #views;
  readonly #deadline;
  readonly #tell;
  #hostKey: string | undefined;

  constructor(
    @inject(PluginContext) private readonly ctx: SshContext,
    @inject(Listeners) private readonly listeners: Listeners,
    @inject(Portals) portals: Portals,
    @inject(Views) views: Views | undefined,
  ) {
    this.#views = views?.of(sshViews) ?? sshViews.standard;
    this.#library = findLibrary(ctx);
    // The game's own key may have to be written, which `runo check` must not do.
    if (ctx.config.hostKey || !(ctx.game.checking || hasOwnKey(ctx))) this.#loadHostKey();

    const farewell = `\r\n${plain(this.#views.portClosing())}\r\n`;
    this.#connections = ctx.keep(
      "connections",
      () => new Map<string, Connection>(),
      (all) => all.forEach((connection) => closeChannel(connection, farewell)),
    );
    this.#portal = portals.add("ssh", (id, delivery) => {
      const connection = this.#connections.get(id);
      if (connection) this.#deliver(connection, delivery);
    });
    this.#login = new Login(this.#library, this.#portal, (each) => this.#hangUp(each));
    this.#screen = new Screen(ctx);
    this.#deadline = ctx.timer("deadline", (id) => this.#connections.get(id)?.socket.destroy());
    this.#tell = ctx.relay("happening", (id: string, happening: Happening) => {
      const connection = this.#connections.get(id);
      if (connection) this.#handle(connection, happening);
    });
  }

  accept({ id, socket, peer }: Accepted): void {
    const hostKey = this.#loadHostKey();
    const connection: Connection = {
      ...{ id, socket, peer, login: "unopened", attempts: 0, variables: {}, chosen: {}, held: [] },
      ...{
        decoder: new StringDecoder(),
        editor: newEditor(),
        prompt: "",
        secret: false,
        drawn: "",
      },
    };
    this.#connections.set(id, connection);
    this.#deadline.start(id, this.ctx.config.loginTimeout);
    startProtocol(this.#library(), hostKey, connection, this.#tell.bind(null, id));
  }

  /** SSH lets a server send lines of text before its version. */
  refusal(reason: string): string {
    return `${oneLine(reason)}\r\n`;
  }

  dismiss({ id }: Accepted): void {
    const connection = this.#connections.get(id);
    if (connection) closeChannel(connection, `\r\n${plain(this.#views.portClosing())}\r\n`);
  }

  #loadHostKey(): string {
    return (this.#hostKey ??= readHostKey(this.ctx, this.#library()));
  }

  #handle(connection: Connection, happening: Happening): void {
    const { id } = connection;
    switch (happening.type) {
      case "attempt":
        return this.#login.attempt(connection, happening.attempt);
      case "shell":
        return this.#begin(connection);
      case "typed":
        return this.#read(connection, happening.bytes);
      case "resized":
        this.#portal.update(id, displayOf(connection));
        connection.drawn = undefined;
        return this.#screen.redraw(connection);
      case "ended":
        if (!connection.window && connection.editor.before)
          this.#read(connection, Buffer.from("\n"));
        return this.#portal.end(id);
      case "failed":
        this.ctx.log.debug({ session: id }, `SSH: ${oneLine(messageOf(happening.error))}`);
        return this.listeners.hangUp(id);
      case "left":
        this.#portal.close(id);
        return this.#deadline.start(id, PARTING_MS);
      case "closed":
        this.#connections.delete(id);
        this.#deadline.cancel(id);
        return this.#portal.close(id);
    }
  }

  #begin(connection: Connection): void {
    const { id, held, farewell } = connection;
    this.#screen.show(connection, { outputs: held.splice(0), prompt: connection.firstPrompt });
    if (farewell !== undefined) return closeChannel(connection);
    this.#deadline.cancel(id);
    this.#portal.update(id, { ...displayOf(connection), takesData: false });
    this.#login.enter(connection);
  }

  #deliver(connection: Connection, delivery: Delivery): void {
    if (delivery.chosen) connection.chosen = delivery.chosen;
    if (delivery.close !== undefined) {
      connection.prompt = connection.editor.before = connection.editor.after = "";
      this.#deadline.start(connection.id, PARTING_MS);
    }
    if (connection.channel) {
      this.#screen.show(connection, delivery);
      if (delivery.close !== undefined) closeChannel(connection);
      return;
    }
    connection.held.push(...delivery.outputs.filter(({ text }) => text !== undefined));
    this.#login.hear(connection, delivery);
    if (connection.login === "typed") connection.firstPrompt = delivery.prompt;
  }

  #read(connection: Connection, bytes: Buffer): void {
    const { id, editor, secret } = connection;
    const { maxLine, history } = this.ctx.config;
    const typing = {
      ...{ maxLine, history, secret },
      ended: () => this.#portal.end(id),
      entered: (line: string | undefined) => {
        if (line === undefined) {
          const text = this.#views.lineTooLong(maxLine);
          return this.#screen.show(connection, { outputs: [{ text }] });
        }
        this.#screen.enter(connection, line);
        this.#portal.line(id, line);
      },
    };
    for (const character of connection.decoder.write(bytes)) type(editor, character, typing);
    this.#screen.redraw(connection);
  }

  #hangUp({ id, client }: Connection): void {
    client?.end();
    this.listeners.hangUp(id);
  }
}
