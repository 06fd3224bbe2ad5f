export { ProtectedArea, type Access, type AreaHandler } from "./area.ts";
export { loginSettings, type AreaOptions } from "./options.ts";
export type { Login, Notice, Visitor } from "./store.ts";
