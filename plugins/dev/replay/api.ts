export { arrange } from "./arrange.ts";
export type { Scene } from "./types.ts";
