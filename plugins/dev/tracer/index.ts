import { definePlugin, Engine, RunoError, terminalRenderer, type Text } from "runo";
import { Characters, playerId } from "runo/characters";
import { Commands } from "runo/commands";
import { Views } from "runo/sessions";
import { Traces } from "./traces.ts";
import { tracerViews } from "./views.ts";
import { which } from "./which.ts";

const asAdmin = { role: "admin", category: "admin", exact: true };
const WHICH =
  "Show which plugins provide, wrap, veto or listen to a command, action, view or event.";
const TRACE = "Show all that a player's next command sets off, with the time of each step.";

export default definePlugin({
  name: "tracer",
  description: "Shows which plugins have a hand in something, and traces a player's next command.",
  requires: [Commands, Characters, Views],

  init(ctx) {
    const [engine, commands, characters] = [
      ctx.use(Engine),
      ctx.use(Commands),
      ctx.use(Characters),
    ];
    const views = ctx.use(Views).of(tracerViews);
    const traces = ctx.create(Traces);
    const asText = (text: Text) =>
      terminalRenderer({ width: Infinity, colour: "none", newline: "\n" })(text);

    engine.addVerb({
      usage: "which <name>",
      help: WHICH,
      run([name = ""]) {
        const { findings, nearest } = which(ctx, name);
        if (findings.length > 0) return asText(views.findings(findings));
        throw new RunoError({ code: "CTL_USAGE", cause: asText(views.nothing(name, nearest)) });
      },
    });
    commands.add({
      ...asAdmin,
      pattern: "which <name>",
      help: WHICH,
      run(conn, { name }) {
        const { findings, nearest } = which(ctx, name);
        conn.page(findings.length > 0 ? views.findings(findings) : views.nothing(name, nearest));
      },
    });

    engine.addVerb({
      usage: "trace <player>",
      help: TRACE,
      run([name = ""]) {
        const player = characters.get(playerId(name));
        if (player) return new Promise<Text>((tell) => traces.next(player, tell)).then(asText);
        throw new RunoError({ code: "PLAYER_OFFLINE", cause: asText(views.absent(name)) });
      },
    });
    commands.add({
      ...asAdmin,
      pattern: "trace [player]",
      help: TRACE,
      run(conn, { player: name = conn.character.id }) {
        const player = characters.get(playerId(name));
        if (player) traces.next(player, (text) => characters.print(conn.character, text));
        conn.print(player ? views.waiting(player.name) : views.absent(name));
      },
    });
  },
});
