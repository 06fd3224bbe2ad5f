import { Blocked, Engine, Reloaded, ReloadRefused, type Context, type PluginInfo } from "runo";
import { defineSignal, Telemetry } from "./api.ts";
import type { Settings } from "./settings.ts";

const WARN_EVERY_MS = 60_000;

const Reload = defineSignal<never, "outcome">("telemetry/reload");
const Block = defineSignal<never, "plugin">("telemetry/block");

/** Reloads, and what each plugin costs. */
export function measureEngine(ctx: Context<Settings>): void {
  const telemetry = ctx.use(Telemetry);
  const engine = ctx.use(Engine);

  const byPlugin = (name: string, help: string, read: (usage: PluginInfo["usage"]) => number) =>
    telemetry.probe({
      kind: "sum",
      name,
      help,
      tags: ["plugin"],
      read: () => engine.plugins().map((each) => ({ tags: [each.name], value: read(each.usage) })),
    });
  byPlugin("plugin_seconds", "A plugin's own time on the event loop.", ({ ms }) => ms / 1000);
  byPlugin("plugin_calls", "Calls into a plugin.", ({ calls }) => calls);
  byPlugin("plugin_errors", "Throws and rejections in a plugin.", ({ faults }) => faults);

  telemetry.declare(Reload, {
    kind: "counter",
    name: "reloads",
    help: "Reloads, done or refused.",
    tags: ["outcome"],
  });
  ctx.on(Reloaded, () => telemetry.emit(Reload, {}, { outcome: "done" }));
  ctx.on(ReloadRefused, () => telemetry.emit(Reload, {}, { outcome: "refused" }));

  telemetry.declare(Block, {
    kind: "counter",
    name: "plugin_blocks",
    help: "Calls into a plugin that kept the event loop for 20 ms or more.",
    tags: ["plugin"],
  });
  const warnedAt = ctx.state("warned", () => new Map<string, number>());
  ctx.on(Blocked, ({ plugin, what, ms }) => {
    telemetry.emit(Block, {}, { plugin });
    const quietUntil = (warnedAt.get(plugin) ?? -Infinity) + WARN_EVERY_MS;
    if (ctx.game.checking || ms < ctx.config.warnAfter || ctx.now() < quietUntil) return;
    warnedAt.set(plugin, ctx.now());
    ctx.log.warn(
      { code: "PLUGIN_BLOCKED", culprit: plugin },
      `plugin "${plugin}" kept every player waiting for ${Math.round(ms)} ms, in ${what}`,
    );
  });
}
