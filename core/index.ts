/// <reference types="node" preserve="true" />
export { z } from "zod";

export {
  formatProblem,
  codeOf,
  isWithin,
  messageOf,
  RunoError,
  shortPath,
} from "./kernel/errors.ts";
export type { Place, Problem } from "./kernel/errors.ts";
export { Blocked, Broadcast, Faulted, type Fault } from "./kernel/events.ts";
export { definePlugin, PluginContext } from "./kernel/plugin.ts";
export type { Context, GameInfo, Plugin, Provider, Timer } from "./kernel/plugin.ts";
export { handOver } from "./kernel/handover.ts";
export type { Random } from "./kernel/random.ts";
export { Registry, type Owned } from "./kernel/registry.ts";
export { inject, injectable, singleton } from "./kernel/services.ts";
export { addNewFields, upgrade, type Versioned, type Versioning } from "./kernel/versioning.ts";
export { defineEvent, defineService, defineVeto } from "./kernel/tokens.ts";
export type { GameEvent, GrownService, Service, Veto } from "./kernel/tokens.ts";

export { Engine, Reloaded, ReloadRefused } from "./host/api.ts";
export type { LogLine, PluginInfo, Reload, Verb } from "./host/api.ts";
export { OriginsAsked } from "./host/debug-api.ts";
export type { Debug, Origin, PluginData, TraceStep, Tracing } from "./host/debug-api.ts";
export { followFiles } from "./host/follow-files.ts";
export { columns, describeReload } from "./host/verbs.ts";

export { toJson } from "./config/json.ts";
export { filePath } from "./config/settings.ts";
export { readTextFile } from "./config/text-file.ts";
export { describeFlaw, readDataFile, validate, valueAt, type Flaw } from "./config/validate.ts";
export {
  isRecord,
  parseYaml,
  readYamlFile,
  type Path,
  type YamlFile,
  type YamlOptions,
} from "./config/yaml-file.ts";

export { checkText, constantText, optionalText } from "./text/check.ts";
export { clip, oneLine } from "./text/clean.ts";
export { describeDuration, describeTime, parseDuration } from "./text/durations.ts";
export { toLines, type Line, type Screen } from "./text/layout.ts";
export { clickedCommand, clickLine, secureLinks } from "./text/links.ts";
export { authored, escapeMarkup, markup, parseMarkup } from "./text/markup.ts";
export { mention, replaceMentions, type Mention } from "./text/mentions.ts";
export { capitalise, describeProblem } from "./text/sentences.ts";
export { didYouMean, suggest } from "./text/suggest.ts";
export { terminalRenderer, type Terminal } from "./text/terminal.ts";
export { isList, join, lines, plain, span, table } from "./text/text.ts";
export type { Span, Table, Text } from "./text/text.ts";
export { defaultTheme, themeSetting, type ColourDepth, type Theme } from "./text/theme.ts";
export { defineViews, type ViewMap, type ViewSet } from "./text/views.ts";
export { displayWidth } from "./text/width.ts";
