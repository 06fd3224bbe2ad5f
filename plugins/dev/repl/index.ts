import { definePlugin, Engine } from "runo";
import { StaffActed } from "runo/accounts";
import { Evaluator } from "./evaluator.ts";
import { Scope } from "./scope.ts";

export default definePlugin({
  name: "repl",
  description: "Runs JavaScript in the game, for runo repl and runo ctl eval.",

  init(ctx) {
    const engine = ctx.use(Engine);
    const scope = ctx.create(Scope);
    const evaluator = ctx.create(Evaluator);

    const audit = (source: string) => {
      ctx.log.warn({ source }, "running code from the control socket");
      ctx.emit(StaffActed, { by: "runo ctl", action: "eval", target: "game", detail: source });
    };
    engine.addVerb({
      usage: "eval <code...>",
      help: "Run JavaScript in the game, and print its value.",
      socketOnly: true,
      run: (words) => evaluator.run(words.join(" "), audit),
    });
    engine.addVerb({
      usage: "eval-names [start]",
      help: 'List what "eval" has at hand, or how a name such as rooms.g goes on.',
      socketOnly: true,
      run: ([start = ""]) => scope.complete(start).join("\n"),
    });
  },
});
