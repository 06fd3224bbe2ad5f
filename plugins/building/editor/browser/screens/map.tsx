import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { Schema } from "../../wire.ts";
import { AskDialog } from "../dialog.tsx";
import { Icon, IconButton } from "../icons.tsx";
import { MapCanvas } from "../map/canvas.tsx";
import { chartOf, freeNear } from "../map/chart.ts";
import { ExitDialog, LinkDialog } from "../map/dialogs.tsx";
import { directionOf, keyOf, stepFrom, type Cell } from "../map/directions.ts";
import { MapEdits } from "../map/edits.ts";
import { KEYS, onFormKey } from "../map/keyboard.ts";
import type { MapActions } from "../map/scene.ts";
import { go, linkTo } from "../router.ts";
import { tell, tellRefusal, type Zone } from "../store.ts";
import { recordOf } from "../values.ts";
import { countOf } from "../words.ts";
import { Warnings, ZoneRecord } from "./record.tsx";

export function MapScreen({ zone, schema, id }: { zone: Zone; schema: Schema; id: string }) {
  const chart = useMemo(() => chartOf(zone.id, recordOf(zone.data.rooms)), [zone.data]);
  const [dialog, setDialog] = useState<ComponentChildren>();
  const [browsed, browse] = useState<{ floor: number; from: string }>();
  const edits = new MapEdits(zone, chart);
  const here = chart.cells.get(id);
  const floors = [...new Set([...chart.cells.values()].map((cell) => cell[2]))].sort(
    (a, b) => a - b,
  );
  const floor =
    (browsed?.from === id ? browsed.floor : here?.[2]) ?? [...chart.cells.values()][0]?.[2] ?? 0;
  const isLocked = zone.refusal !== undefined;
  const select = (room: string) => {
    browse(undefined);
    go("zone", zone.id, "map", room);
  };
  const onClose = () => setDialog(undefined);

  const dig = (cell: Cell, exit?: string) =>
    setDialog(
      <AskDialog
        title={exit ? `New room ${exit} from ${edits.nameOf(id)}` : "New room"}
        label="Name"
        action="Add room"
        onClose={onClose}
        onSubmit={async (name) =>
          select(await edits.dig(name, cell, exit ? { from: id, exit } : undefined))
        }
      />,
    );
  const reach = (exit: string, cell: Cell) => {
    const there = chart.rooms.get(keyOf(cell));
    if (chart.exits.get(id)?.some(({ name }) => name === exit))
      tell(`${edits.nameOf(id)} already has an exit ${exit}.`, "bad");
    else if (there === undefined) dig(cell, exit);
    else edits.link(id, exit, there).catch(tellRefusal);
  };
  const climb = (step: number) => {
    const stairs = chart.exits
      .get(id)
      ?.find(
        (exit) =>
          exit.zone === zone.id &&
          here?.[2] === floor &&
          chart.cells.get(exit.to)?.[2] === floor + step,
      );
    const next = floors[floors.indexOf(floor) + step];
    if (stairs) select(stairs.to);
    else if (next !== undefined) browse({ floor: next, from: id });
  };
  const scene = {
    chart,
    floor,
    selected: id,
    here: here?.[2] === floor ? here : undefined,
    canEdit: !isLocked,
  };
  const actions: MapActions = {
    select,
    climb,
    reach,
    dig,
    move: (room, cell) => void edits.move(room, cell).catch(tellRefusal),
    editExit: (exit) =>
      setDialog(
        <ExitDialog zone={zone} schema={schema} exit={exit} edits={edits} onClose={onClose} />,
      ),
  };

  return (
    <div class="split">
      <section class="stage" aria-label="The map">
        <div class="toolbar">
          <h1>Map</h1>
          <div class="stepper" role="group" aria-label="Floors">
            <IconButton
              icon="down"
              label="Show the floor below"
              disabled={floor <= (floors[0] ?? 0)}
              onClick={() => climb(-1)}
            />
            <span aria-live="polite">{floor === 0 ? "Ground floor" : `Floor ${floor}`}</span>
            <IconButton
              icon="up"
              label="Show the floor above"
              disabled={floor >= (floors.at(-1) ?? 0)}
              onClick={() => climb(1)}
            />
          </div>
          {zone.warnings.length > 0 && (
            <a
              class="button danger"
              href={linkTo("zone", zone.id, "map")}
              aria-label={countOf(zone.warnings.length, "warnings")}
              title="List the warnings"
            >
              <Icon name="warning" /> {zone.warnings.length}
            </a>
          )}
          <span class="spacer" />
          {["up", "down"].map((exit) => (
            <button
              disabled={isLocked || !here}
              onClick={() => here && reach(exit, stepFrom(here, directionOf(exit)?.step ?? here))}
            >
              <Icon name={exit} /> Dig {exit}
            </button>
          ))}
          <button
            disabled={isLocked || !here}
            onClick={() => setDialog(<LinkDialog from={id} edits={edits} onClose={onClose} />)}
          >
            <Icon name="link" /> Link
          </button>
          <button
            disabled={isLocked}
            onClick={() => dig(freeNear(chart.rooms, scene.here ?? [0, 0, floor]))}
          >
            <Icon name="add" /> New room
          </button>
        </div>
        <MapCanvas zone={zone} scene={scene} actions={actions} />
      </section>
      <section class="inspector" aria-label="The selected room" onKeyDown={onFormKey}>
        {here && (
          <ZoneRecord key={id} zone={zone} schema={schema} table="rooms" id={id} screen="map" />
        )}
        <div class="guide" hidden={!!here}>
          <h2>{countOf(chart.cells.size, "rooms")}</h2>
          <Warnings zone={zone} list={zone.warnings} isLinked />
          <p>
            Choose a room to edit it. Then drag from one of its + handles: to an empty place for a
            new room, or to another room to link the two. Drag a room to move it. The button on an
            exit sets its door.
          </p>
          <h3>On the map, by keyboard</h3>
          <dl id="map-keys">
            {KEYS.map(([key, does]) => [
              <dt>
                <kbd>{key}</kbd>
              </dt>,
              <dd>{does}</dd>,
            ])}
          </dl>
        </div>
      </section>
      {dialog}
    </div>
  );
}
