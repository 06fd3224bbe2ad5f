import { definePlugin } from "runo";

export default definePlugin({ name: "ssh", init() {} });
