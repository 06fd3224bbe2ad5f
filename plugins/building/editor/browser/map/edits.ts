import type { Data, Edit, Path, ZoneState } from "../../wire.ts";
import { get } from "../server.ts";
import { save, type Zone } from "../store.ts";
import { recordOf, valueAt, withValue } from "../values.ts";
import { idFor, nameOf, splitId, takenIds } from "../words.ts";
import { chartOf, exitsOf, returnOf, type Chart, type Exit } from "./chart.ts";
import { directionOf, keyOf, wayBack, type Cell } from "./directions.ts";

const pathOf = (room: string): Path =>
  room.includes(",") ? ["overworld", "cells", room] : ["rooms", room];

/** The changes that the map makes. Each is saved at once. */
export class MapEdits {
  constructor(
    private readonly zone: Zone,
    private readonly chart: Chart,
  ) {}

  nameOf(id: string): string {
    return nameOf(valueAt(this.zone.data, ["rooms", id]), id);
  }

  /** Makes a room, and gives its id. With `way`, an exit leads to it from another, and one leads back. */
  async dig(name: string, cell: Cell, way?: { from: string; exit: string }): Promise<string> {
    const id = idFor(name, takenIds(this.zone.data, "rooms"), "room");
    const room = { name, ...(way && { exits: { [wayBack(way.exit)]: way.from } }) };
    const edits = [
      this.#edit(["rooms", id], room),
      ...(way ? [this.#edit(["rooms", way.from, "exits", way.exit], id)] : []),
    ];
    await this.#save(`Added the room ${name}`, edits, [[id, cell]]);
    return id;
  }

  async link(from: string, exit: string, target: string, isOneWay = false): Promise<void> {
    const [home, to] = splitId(target, this.zone.id);
    const far = await this.#dataOf(home);
    const [name, back] = [directionOf(exit)?.name ?? exit, wayBack(exit)];
    const taken = exitsOf(home, to, valueAt(far, pathOf(to))).find((each) => each.name === back);
    const leadsBack = taken?.zone === this.zone.id && taken.to === from;
    if (this.chart.exits.get(from)?.some((each) => each.name === name))
      throw new Error(`${this.nameOf(from)} already has an exit ${name}.`);
    if (taken && !leadsBack && !isOneWay)
      throw new Error(`${this.nameOf(to)} already has an exit ${back}, which leads elsewhere.`);
    const edits = [this.#edit(["rooms", from, "exits", name], target)];
    const value = home === this.zone.id ? from : `${this.zone.id}:${from}`;
    if (!isOneWay && !taken)
      edits.push({ zone: home, path: [...pathOf(to), "exits", back], value, expected: {} });
    await this.#save(`Linked ${this.nameOf(from)} to ${this.nameOf(to)}`, edits);
  }

  async unlink(exit: Exit, isOneWay: boolean): Promise<void> {
    const far = await this.#dataOf(exit.zone);
    const back = isOneWay
      ? undefined
      : returnOf(exit, this.zone.id, exitsOf(exit.zone, exit.to, valueAt(far, pathOf(exit.to))));
    const path = back && [...pathOf(exit.to), "exits", back.word];
    await this.#save(`Unlinked ${this.nameOf(exit.from)} from ${this.nameOf(exit.to)}`, [
      this.#edit(["rooms", exit.from, "exits", exit.word], undefined),
      ...(path ? [{ zone: exit.zone, path, expected: { value: valueAt(far, path) } }] : []),
    ]);
  }

  move(id: string, cell: Cell): Promise<void> {
    return this.#save(`Moved ${this.nameOf(id)}`, [], [[id, cell]]);
  }

  #edit(path: Path, value: unknown): Edit {
    return { zone: this.zone.id, path, value, expected: { value: valueAt(this.zone.data, path) } };
  }

  async #dataOf(id: string): Promise<Data | undefined> {
    return id === this.zone.id ? this.zone.data : (await get<ZoneState>("zone", { id })).data;
  }

  /** Rooms stay where the builder sees them. Only those that would otherwise be drawn elsewhere get `coords`. */
  #save(summary: string, edits: Edit[], placed: [string, Cell][] = []): Promise<void> {
    const wanted = new Map([...placed, ...this.chart.cells, ...placed]);
    const own = edits.filter(({ zone }) => zone === this.zone.id);
    let data = own.reduce<unknown>(
      (each, { path, value }) => withValue(each, path, value),
      this.zone.data,
    );
    const pinned = new Set<string>();
    for (let round = 0; ; round++) {
      const { cells } = chartOf(this.zone.id, recordOf(valueAt(data, ["rooms"])));
      const strays = [...wanted].filter(
        ([id, cell]) => !pinned.has(id) && keyOf(cells.get(id) ?? cell) !== keyOf(cell),
      );
      if (strays.length === 0) return save(summary, edits);
      // Pinning one room often brings back all that hang on it.
      for (const [id, cell] of round < 12 ? strays.slice(0, 1) : strays) {
        const edit = this.#edit(["rooms", id, "coords"], cell[2] === 0 ? cell.slice(0, 2) : cell);
        pinned.add(id);
        edits.push(edit);
        data = withValue(data, edit.path, edit.value);
      }
    }
  }
}
