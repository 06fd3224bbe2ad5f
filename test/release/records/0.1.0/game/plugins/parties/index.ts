import { definePlugin } from "runo";
import { Commands } from "runo/commands";
import { Parties } from "./api.ts";

export default definePlugin({
  name: "parties",
  requires: [Commands],
  provides: [Parties],
  init(ctx) {
    const parties: Parties = { cake: () => "Our own party has seed cake." };
    ctx.provide(Parties, parties);
    ctx.use(Commands).add({
      pattern: "celebrate",
      help: "Throw a birthday party.",
      run: (conn) => conn.print(parties.cake()),
    });
  },
});
