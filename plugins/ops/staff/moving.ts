import { inject, plain, singleton, type Text } from "runo";
import { Characters, type Character } from "runo/characters";
import { Actions } from "runo/commands";
import { Rooms, type Room } from "runo/rooms";
import { Views } from "runo/sessions";
import { originalOf, World } from "runo/world";
import { refusal, type Staffer } from "./authority.ts";
import { Operations, type Scene, type Target } from "./operations.ts";
import { staffViews } from "./views.ts";

/** Moves characters to rooms. */
@singleton()
export class Moving {
  readonly #move;
  readonly #views;

  constructor(
    @inject(Operations) operations: Operations,
    @inject(Characters) private readonly characters: Characters,
    @inject(Actions) private readonly actions: Actions,
    @inject(Rooms) private readonly rooms: Rooms,
    @inject(World) private readonly world: World,
    @inject(Views) views: Views,
  ) {
    this.#views = views.of(staffViews);
    this.#move = operations.add("transfer", {
      name: "transfer",
      power: "transfer",
      run: (target, room: string, scene) => this.#run(target, room, scene),
    });
  }

  transfer(by: Staffer, target: Target, { id }: Room): Promise<string> {
    return this.#move(by, target, id);
  }

  #run(target: Character, id: string, { isInGame, audit }: Scene): string {
    // A copy of a zone is known only to the process that runs it.
    const room = this.rooms.get(id) ?? this.rooms.get(originalOf(id));
    if (!room) throw refusal(this.#views.noRoom(id));
    if (target.kind === "npc" && !this.world.isLocal(room.zone))
      throw refusal(this.#views.npcTooFar());
    audit(`from ${target.room ?? "nowhere"} to ${room.id}`);
    if (isInGame) this.#place(target, room);
    else {
      target.room = room.id;
      this.characters.savePlace(target);
    }
    const where = `${room.name} (${target.room ?? room.id})`;
    return plain(this.#views.transferred(target.name, where, isInGame));
  }

  #place(actor: Character, room: Room): void {
    const tell = (topic: string, text: Text) =>
      this.rooms.announce({ room: actor.room ?? "", topic, actor }, { others: { text } });
    this.actions.cancel(actor);
    tell("leave", this.#views.vanishes(actor));
    this.characters.print(actor, this.#views.youAreMoved());
    this.rooms.place(actor, room);
    if (this.world.isLocal(room.zone)) tell("arrive", this.#views.appears(actor));
  }
}
