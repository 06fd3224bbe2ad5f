import { resolve } from "node:path";
import { definePlugin, Engine, z } from "runo";
import { AllParts, Characters } from "runo/characters";
import { Items } from "runo/items";
import { Npcs } from "runo/npcs";
import { Rooms } from "runo/rooms";
import { Recorder } from "./recorder.ts";
import { Recordings } from "./recordings.ts";
import { writeReplay } from "./write-replay.ts";

export default definePlugin({
  name: "replay",
  description: "Records what led to each fault, and writes that out as a failing test.",
  requires: [Characters, AllParts],
  optional: [Rooms, Items, Npcs],
  config: z.object({
    private: z
      .array(z.string())
      .default([])
      .describe("Plugins and command words of your own whose lines and data are never recorded."),
  }),

  init(ctx) {
    const engine = ctx.use(Engine);
    ctx.create(Recorder);
    engine.addVerb({
      usage: "replay <ref> <file>",
      help: "Write a test that meets the fault with this reference again.",
      socketOnly: true,
      run: ([ref = "", file = ""], { cwd }) =>
        writeReplay(ctx.create(Recordings).read(ref), resolve(cwd, file), engine.debug()),
    });
  },
});
