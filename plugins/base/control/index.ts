import {
  definePlugin,
  Engine,
  messageOf,
  Reloaded,
  ReloadRefused,
  RunoError,
  type Problem,
  type Reload,
  type Text,
} from "runo";
import { Characters, hasRole } from "runo/characters";
import { Commands, type PlayerConn } from "runo/commands";
import { Views } from "runo/sessions";
import { controlViews } from "./views.ts";

const asAdmin = { role: "admin", category: "admin", exact: true };

export default definePlugin({
  name: "control",
  description: "Lets admins reload, enable and disable plugins from inside the game.",
  requires: [Commands, Characters, Views],

  init(ctx) {
    const engine = ctx.use(Engine);
    const commands = ctx.use(Commands);
    const characters = ctx.use(Characters);
    const views = ctx.use(Views).of(controlViews);

    const tellAdmins = (text: Text) => {
      for (const player of characters.players())
        if (hasRole(player, "admin")) characters.print(player, text);
    };
    const told = ctx.keep("told", () => new WeakSet<readonly Problem[]>());
    ctx.on(Reloaded, (reload) => tellAdmins(views.reloaded(reload)));
    ctx.on(ReloadRefused, ({ problems }) => {
      told.add(problems);
      tellAdmins(views.refused(problems));
    });

    // The reload may replace this plugin, so its answer comes by a relay. It covers what the events do not.
    const answer = ctx.relay("answer", (id: string, text: Text) => characters.sendTo(id, { text }));
    const report = ({ character: { id } }: PlayerConn, reloading: Promise<Reload>) =>
      void reloading.then(
        (reload) =>
          reload.started.length + reload.stopped.length === 0 && answer(id, views.reloaded(reload)),
        (error: unknown) =>
          (error instanceof RunoError && told.has(error.problems)) ||
          answer(id, views.failed(messageOf(error))),
      );

    commands.add({
      ...asAdmin,
      pattern: "plugins",
      help: "List the plugins.",
      run: (conn) => conn.page(views.plugins(engine.plugins())),
    });
    commands.add({
      ...asAdmin,
      pattern: "reload [plugin]",
      help: "Reload a plugin, or all code, config and files that have changed.",
      run: (conn, { plugin }) => report(conn, engine.reload(plugin)),
    });
    commands.add({
      ...asAdmin,
      pattern: "enable <plugin>",
      help: "Switch a plugin on until the game restarts.",
      run: (conn, { plugin }) => report(conn, engine.setEnabled(plugin, true)),
    });
    commands.add({
      ...asAdmin,
      pattern: "disable <plugin>",
      help: "Switch a plugin off until the game restarts.",
      run: (conn, { plugin }) => report(conn, engine.setEnabled(plugin, false)),
    });
  },
});
