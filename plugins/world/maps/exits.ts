import { directionOf, type Exit, type Room } from "runo/rooms";

/** The exits that a map may show. */
export const listedExits = (room: Room): Exit[] => room.exits.filter(({ hidden }) => !hidden);

/** Whether `to`, where an exit of `from` leads, has a listed exit back the opposite way. */
export function leadsBack(from: Room, exit: Exit, to: Room): boolean {
  const opposite = directionOf(exit.name)?.opposite;
  return to.exits.some((back) => back.name === opposite && back.to === from.id && !back.hidden);
}
