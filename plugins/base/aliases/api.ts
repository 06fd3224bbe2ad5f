export { aliasViews } from "./views.ts";
