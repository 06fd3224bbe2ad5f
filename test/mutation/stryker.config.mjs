// Mutation testing, which CI does not run. docs/contributing.md has the commands.
import jestConfig from "../../core/testing/jest.config.mjs";

const TARGETS = {
  kernel:
    "core/kernel/{calls,gate,instance,kernel,lifecycle,state,timers,transaction,versioning}.ts",
  saving: "plugins/base/{characters/{logins,parts,store},storage/{collection,journal}}.ts",
};
const target = process.env.TARGET ?? "kernel";

export default {
  testRunner: "jest",
  testRunnerNodeArgs: ["--experimental-vm-modules", "--no-warnings"],
  jest: {
    // One file imports all the tests, since jest loads the engine again for each file.
    config: {
      ...jestConfig,
      testMatch: [`<rootDir>/test/mutation/${target}.ts`],
      testTimeout: 1000,
    },
    enableFindRelatedTests: false,
  },
  mutate: [TARGETS[target]],
  mutator: { excludedMutations: ["StringLiteral", "OptionalChaining", "ObjectLiteral"] },
  inPlace: true,
  disableTypeChecks: false,
  timeoutMS: 1500,
  reporters: ["json", "progress-append-only", "clear-text"],
};
