export { tracerViews } from "./views.ts";
export type { Finding } from "./which.ts";
