/** In a game `import.meta.url` is the entry file's, and in a test this file's, so this lies beside the entry. */
export const WORKER_FILE = new URL("sqlite/worker.mjs", import.meta.url);
