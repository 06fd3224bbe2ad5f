export { ProtectedArea, type Access, type AreaHandler } from "./area.ts";
export { loginSettings, type AreaOptions, type Login, type Notice } from "./options.ts";
export type { Visitor } from "./store.ts";
export type { LoginWording } from "./wording.ts";
