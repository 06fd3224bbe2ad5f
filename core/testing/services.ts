// The test kit plays through these services. It takes only their types from the plugins and names
// them by token, so that core loads no plugin's code.
import type * as characters from "runo/characters";
import type * as rooms from "runo/rooms";
import type * as sessions from "runo/sessions";
import { defineService } from "../kernel/tokens.ts";

export const Characters = defineService<characters.Characters>("characters/Characters");
export const Rooms = defineService<rooms.Rooms>("rooms/Rooms");
export const Portals = defineService<sessions.Portals>("sessions/Portals");
export const Sessions = defineService<sessions.Sessions>("sessions/Sessions");

/** Where a connection waits in a game that has no login. */
export const Lobby = "testing/lobby" as sessions.ControllerName<void>;
