import { writeFileSync } from "node:fs";
import { argumentsOf } from "./traits.mjs";

/** For each plugin, those without which it cannot start. A service that several provide stands for itself. */
function needsOf(plugins) {
  const below = ({ requires = [] }) =>
    requires.flatMap((token) => {
      const providers = plugins.filter(({ provides }) => provides?.includes(token));
      if (providers.length > 1) return token;
      return providers.flatMap((provider) => [provider.name, ...below(provider)]);
    });
  return Object.fromEntries(plugins.map((each) => [each.name, [...new Set(below(each))].sort()]));
}

/** A plugin that writes down what the game around it offers. It stands in for `web`, to see the routes. */
export function probe(modules, plugins) {
  const { Engine } = modules.runo;
  const { Web } = modules["runo/web"];
  const { Commands } = modules["runo/commands"];
  const { Characters } = modules["runo/characters"];

  const tokens = {};
  const views = {};
  for (const [module, exports] of Object.entries(modules)) {
    for (const [name, value] of Object.entries(exports)) {
      if (typeof value === "string") tokens[`${module} ${name}`] = [value];
      else if (value?.standard)
        views[`${module} ${name}`] = [`set:${value.name}`, ...Object.keys(value.standard)];
    }
  }

  return {
    name: "web",
    requires: [Commands, Characters],
    provides: [Web],
    init(ctx) {
      const routes = {};
      const route = (method, path) => {
        (routes[path.replace(/:\w+/g, ":")] ??= []).push(method);
        return () => {};
      };
      ctx.provide(Web, {
        route,
        upgrade: (path) => void route("upgrade", path),
        bundle(path) {
          const files = { script: `${path}.js`, style: `${path}.css` };
          for (const file of Object.values(files)) route("GET", file);
          return files;
        },
        url: () => "http://127.0.0.1",
      });

      ctx.onSettle(async () => {
        const admin = ctx.use(Characters).spawn({ name: "admin" });
        admin.roles = ["admin"];
        const commands = {};
        for (const { word, aliases } of ctx.use(Commands).list(admin))
          commands[word] = [...new Set([...(commands[word] ?? []), ...aliases])];

        const usages = (await ctx.use(Engine).control(["help"])).match(/^\S+( \S+)*/gm);
        const ctl = Object.fromEntries(
          usages.map((usage) => [usage.split(" ")[0], argumentsOf(usage)]),
        );
        const needs = needsOf(plugins);
        writeFileSync(
          "probed.json",
          JSON.stringify({ needs, tokens, views, routes, ctl, commands }),
        );
      });
    },
  };
}
