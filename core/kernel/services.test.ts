import { readFileSync } from "node:fs";
import { definePlugin, inject, injectable, PluginContext, RunoError, singleton } from "runo";
import { startGame } from "runo/testing";
import { instance as container, typeInfo } from "tsyringe/dist/cjs/dependency-container.js";

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), "utf8"));

describe("what is assumed of tsyringe's private typeInfo", () => {
  test("its version is pinned", () => {
    expect(read("../../package.json").dependencies.tsyringe).toBe(
      read("../../node_modules/tsyringe/package.json").version,
    );
  });

  test("it lists a class's tokens, and holds no class strongly", () => {
    @injectable()
    class Rope {
      constructor(@inject(PluginContext) ctx) {
        this.ctx = ctx;
      }
    }
    expect(typeInfo.get(Rope)).toMatchObject([{ token: PluginContext }]);
    expect([...Map.prototype.keys.call(typeInfo)]).toEqual([]);
  });
});

describe("a singleton", () => {
  @singleton()
  class Bell {
    constructor(@inject(PluginContext) ctx) {
      if (ctx.name === "cracked") throw new RunoError({ code: "BELL_CRACKED", cause: "cracked." });
      this.owner = ctx.name;
    }
  }
  @injectable()
  class Ringer {
    constructor(@inject(Bell) bell) {
      this.bell = bell;
    }
  }
  const tower = (name, bells) =>
    definePlugin({
      name,
      init: (ctx) => bells.push(ctx.create(Ringer).bell, ctx.create(Ringer).bell, ctx.create(Bell)),
    });

  test("is built once for each plugin, and again after a reload", async () => {
    const bells = [];
    const game = await startGame({ plugins: [tower("east", bells), tower("west", bells)] });
    await game.reload("east");
    expect(bells).toHaveLength(9);
    expect([...new Set(bells)].map(({ owner }) => owner)).toEqual(["east", "west", "east"]);
  });

  test("is not kept by tsyringe's root container, and nor is a class that injects it", async () => {
    await startGame({ plugins: [tower("east", [])] });
    const known = [...container._registry.entries()].map(([token]) => token);
    expect(known.filter((token) => typeof token === "function")).toEqual([]);
  });

  test("keeps the error that its constructor throws", async () => {
    await expect(startGame({ plugins: [tower("cracked", [])] })).rejects.toMatchObject({
      code: "BELL_CRACKED",
    });
  });
});
