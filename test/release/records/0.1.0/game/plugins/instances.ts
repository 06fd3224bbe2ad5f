import { definePlugin } from "runo";

export default definePlugin({ name: "instances", init() {} });
