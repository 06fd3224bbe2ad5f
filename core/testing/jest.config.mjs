import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";

const inRuno = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** Runs the tests of the project in the working folder: this repository, or a user's game. */
export default {
  rootDir: process.cwd(),
  // Names the cache. By default each game would have its own, and compile the engine again.
  id: "runo",
  testMatch: process.env.RUNO_SYSTEM_TESTS
    ? ["**/*.system.test.ts"]
    : ["**/*.test.{ts,tsx,js,mjs}", "**/*.transcript", "!**/*.system.test.ts"],
  modulePathIgnorePatterns: [
    "<rootDir>/dist/",
    "<rootDir>/data/",
    "<rootDir>/core/cli/templates/",
    "<rootDir>/test/release/records/",
  ],
  // Jest watches only these, so the list ends with the kinds of data file.
  moduleFileExtensions: "js mjs cjs json node ts tsx transcript yaml yml txt".split(" "),
  watchPathIgnorePatterns: ["<rootDir>/data/"],
  extensionsToTreatAsEsm: [".ts", ".tsx", ".transcript"],
  transform: { "\\.(tsx?|transcript)$": inRuno("core/testing/transformer.mjs") },
  transformIgnorePatterns: [],
  moduleNameMapper: {
    "^runo$": inRuno("core/index.ts"),
    "^runo/testing$": inRuno("core/testing/index.ts"),
    "^runo/([\\w-]+)$": readdirSync(inRuno("plugins")).map((group) =>
      inRuno(`plugins/${group}/$1/api.ts`),
    ),
  },
  testEnvironment: createRequire(createRequire(import.meta.url).resolve("jest")).resolve(
    "jest-environment-node",
  ),
  coverageProvider: "v8",
  testTimeout: 60_000,
  // Jest would leave one core idle, which is half of a small machine. There, one worker more than
  // the cores fills the time in which another waits for a socket or a process.
  maxWorkers: Math.max(availableParallelism() - 1, Math.min(availableParallelism() + 1, 3)),
  workerIdleMemoryLimit: "1GB",
};
