import { defineEvent } from "runo";
import type { Report } from "./types.ts";

export type { Report } from "./types.ts";
export { reportViews } from "./views.ts";

/** A player has filed a report, in any process. */
export const ReportFiled = defineEvent<Report>("reports/filed");

/** Staff have closed a report, in any process. */
export const ReportClosed = defineEvent<Report>("reports/closed");
