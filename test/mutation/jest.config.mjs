import usual from "../../core/testing/jest.config.mjs";

/** The tests of the kernel and the save path that run in one process, where a mutant can be switched on. */
export default {
  ...usual,
  testMatch: [
    "<rootDir>/core/kernel/{kernel,reload,mistakes,model}.test.ts",
    "<rootDir>/plugins/base/characters/*.test.ts",
    "<rootDir>/plugins/base/storage/storage.test.ts",
    "<rootDir>/test/e2e/transactions.test.ts",
  ],
};
