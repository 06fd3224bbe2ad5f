// Mutation testing, which CI does not run. It rewrites files, so use a spare clone: see docs/contributing.md.
import { writeFileSync } from "node:fs";
import jestConfig from "../../core/testing/jest.config.mjs";

const TARGETS = {
  kernel: {
    mutate:
      "core/kernel/{calls,gate,instance,kernel,lifecycle,state,timers,transaction,versioning}.ts",
    folder: "core/kernel",
    tests: ["./kernel", "./mistakes", "./ordering", "./reload", "./transaction"],
  },
  saving: {
    mutate: "plugins/base/{characters/{logins,parts,store},storage/{collection,journal}}.ts",
    folder: "test/e2e",
    tests: [
      "../../plugins/base/characters/characters",
      "../../plugins/base/characters/parts",
      "../../plugins/base/storage/storage",
      "./transactions",
    ],
  },
};
const { mutate, folder, tests } = TARGETS[process.env.TARGET ?? "kernel"];

// One file imports all the tests, since jest loads the engine again for each file.
const allTests = `${folder}/all-tests.ts`;
writeFileSync(allTests, tests.map((name) => `import "${name}.test.ts";\n`).join(""));

export default {
  testRunner: "jest",
  testRunnerNodeArgs: ["--experimental-vm-modules", "--no-warnings"],
  jest: {
    config: {
      ...jestConfig,
      testMatch: [`<rootDir>/${allTests}`],
      testTimeout: 3000,
    },
    enableFindRelatedTests: false,
  },
  mutate: [mutate],
  mutator: { excludedMutations: ["StringLiteral", "OptionalChaining", "ObjectLiteral"] },
  inPlace: true,
  disableTypeChecks: false,
  timeoutMS: 1500,
  reporters: ["json", "progress-append-only", "clear-text"],
};
