import { defineService } from "runo";
import type { Region } from "./types.ts";

export type { Coords, Environment, MapRoom, Region } from "./types.ts";
export { mapViews } from "./views.ts";

export interface Maps {
  /** Maps rooms that come from `Rooms.addSource`. It is asked at every step, so it must be quick. */
  addRegions(regionIn: (zone: string) => Region | undefined): void;
}

export const Maps = defineService<Maps>("maps/Maps");
