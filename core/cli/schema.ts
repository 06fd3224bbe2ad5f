import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve } from "node:path";
import { z } from "zod";
import { gameSchema, readConfig } from "../config/config-file.ts";
import { pluginIn } from "../host/versions.ts";
import { Host } from "../host/host.ts";
import { createLog } from "../host/log.ts";
import type { Plugin } from "../kernel/plugin.ts";
import { compilingLoader as loader } from "../loader/load.ts";
import { shippedPlugins } from "../loader/shipped.ts";

/** Any setting may come from a file that this one extends, and a number or boolean from the environment. */
function loosen({ jsonSchema }: { jsonSchema: z.core.JSONSchema.BaseSchema }): void {
  delete jsonSchema.required;
  if (jsonSchema.properties) jsonSchema.additionalProperties ??= false;
  const { type } = jsonSchema;
  if (type === "integer" || type === "number" || (type === "boolean" && !("const" in jsonSchema))) {
    Object.assign(jsonSchema, { type: [type, "string"], pattern: "\\$\\{" });
  }
}

function configJsonSchema(plugins: ReadonlyMap<string, Plugin>): unknown {
  const entries = [...plugins].map(
    ([key, { config = z.object({}), description = "" }]) =>
      [key, z.union([config, z.literal([true, false, null])]).describe(description)] as const,
  );
  const schema = gameSchema.extend({ plugins: z.looseObject(Object.fromEntries(entries)) });
  const json = z.toJSONSchema(schema, {
    io: "input",
    unrepresentable: "any",
    target: "draft-7",
    override: loosen,
  });
  return { ...json, patternProperties: { "^x-": {} } };
}

/** Writes JSON Schemas for a game's config and zone files into `schemas` beside its config, and returns their paths. */
export async function writeSchemas(file: string): Promise<string[]> {
  const configDir = dirname(resolve(file));
  const host = new Host({
    readConfig: () => readConfig(file),
    loader,
    log: createLog({ write() {} }),
    checking: true,
  });
  await host.start();
  const zone = host.set.plugins.has("world") ? await host.control(["zone-schema"]) : undefined;
  await host.stop();

  const plugins = new Map<string, Plugin>();
  for (const key of new Set([...shippedPlugins(), ...host.set.plugins.keys()])) {
    const source = loader.locate(key, { file: resolve(file) });
    const { exports } = host.set.plugins.get(key)?.module ?? (await loader.load(source, undefined));
    const written = isAbsolute(key)
      ? relative(configDir, key)
          .replaceAll("\\", "/")
          .replace(/^(?!\.)/, "./")
      : key;
    plugins.set(written, pluginIn(exports, source.entry));
  }

  mkdirSync(join(configDir, "schemas"), { recursive: true });
  return Object.entries({
    config: JSON.stringify(configJsonSchema(plugins), null, 2),
    zone,
  }).flatMap(([name, json]) => {
    if (json === undefined) return [];
    const path = join(configDir, "schemas", `${name}.json`);
    writeFileSync(path, `${json}\n`);
    return path;
  });
}
