import { existsSync, writeFileSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { expect, test } from "@jest/globals";
import { describeFlaw, readTextFile, RunoError, validate, z } from "runo";
import { startGame, type TestPlayer } from "./index.ts";
import { parseTranscript, seenLines } from "./transcript-format.ts";

const optionsSchema = z.object({
  plugins: z.array(z.string()).default([]),
  settings: z.record(z.string(), z.union([z.looseObject({}), z.literal(false)])).default({}),
  config: z.string().optional(),
  world: z.union([z.looseObject({}), z.array(z.looseObject({}))]).optional(),
  seed: z.int().default(1),
  width: z.int().min(20).default(80),
});

/** Plays a transcript's steps, and returns it as it turned out. Paths in it are relative to the file. */
async function playTranscript(file: string): Promise<string> {
  const { head, options, steps } = parseTranscript(file, readTextFile(file));
  const checked = validate(optionsSchema, options ?? {});
  if (checked.flaws)
    throw new RunoError(
      checked.flaws.map((flaw) => ({
        code: "FILE_INVALID",
        file,
        cause: describeFlaw(flaw, "the transcript", "setting"),
        remedy: flaw.remedy,
      })),
    );
  const { plugins, config, world, width, ...rest } = checked.value;
  const near = (path: string) => resolve(dirname(file), path);
  const game = await startGame({
    ...rest,
    plugins: plugins.map((plugin) =>
      plugin.startsWith(".") && existsSync(near(plugin)) ? near(plugin) : plugin,
    ),
    ...(config === undefined ? {} : { config: near(config) }),
    ...(world === undefined ? {} : { world }),
  });

  const players = new Map<string, TestPlayer>();
  const played = [head];
  for (const step of steps) {
    played.push(step.text);
    if (step.type === "join")
      players.set(step.name, await game.join(step.name, { roles: step.roles, client: { width } }));
    if (step.type === "type")
      played.push(...seenLines(step.name, (await players.get(step.name)?.send(step.line)) ?? ""));
    if (step.type === "wait") await game.advance(step.ms);
    if (step.type === "reload") await game.reload(step.plugin);
    for (const [name, player] of players) played.push(...seenLines(name, player.read()));
  }
  return played.join("\n");
}

/** Declares the test of one transcript file. Under jest's `-u` it rewrites the file instead of failing. */
export function testTranscript(file: string): void {
  test(`${basename(file)} plays as written`, async () => {
    const played = await playTranscript(file);
    const { snapshotState } = expect.getState() as { snapshotState?: { _updateSnapshot?: string } };
    if (snapshotState?._updateSnapshot === "all") writeFileSync(file, `${played}\n`);
    expect(played).toBe(
      readTextFile(file)
        .replace(/[ \t]+$/gm, "")
        .trimEnd(),
    );
  });
}
