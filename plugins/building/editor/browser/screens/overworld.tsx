import { useMemo, useState } from "preact/hooks";
import type { Path, Schema } from "../../wire.ts";
import { AskDialog } from "../dialog.tsx";
import { DraftForm, useDraft } from "../form/draft.tsx";
import { Field, GroupField } from "../form/field.tsx";
import { schemaAt, shapeOf } from "../form/shapes.ts";
import { Icon, IconButton } from "../icons.tsx";
import {
  filled,
  painted,
  readGrid,
  resized,
  writeGrid,
  type Grid,
  type Spot,
} from "../overworld/grid.ts";
import { Painter, PLAIN_COLOUR } from "../overworld/painter.tsx";
import { play, save, type Zone } from "../store.ts";
import { recordOf, textOf, valueAt, withValue } from "../values.ts";
import { nameOf } from "../words.ts";

const TOOLS = ["Select", "Paint", "Fill"] as const;
const LARGEST = 2000;
const STARTER = {
  legend: {
    ".": { name: "Grassland", colour: "#87d75f" },
    T: { name: "Forest", colour: "#00af00" },
    "^": { name: "Hills", colour: "#d7af5f" },
    "~": { name: "Water", colour: "#5f87ff", impassable: "The water is too deep." },
  },
  grid: `${".".repeat(20)}\n`.repeat(14),
};

export function OverworldScreen({ zone, schema, id }: { zone: Zone; schema: Schema; id: string }) {
  const draft = useDraft(zone.id, zone.data, ["overworld"], (edits) =>
    save("Changed the overworld", edits),
  );
  const section = recordOf(draft.value);
  const [legend, cells] = [recordOf(section.legend), recordOf(section.cells)];
  const grid = useMemo(() => readGrid(section.grid), [section.grid]);
  const [tool, setTool] = useState<(typeof TOOLS)[number]>("Select");
  const [picked, pick] = useState("");
  const [cursor, setCursor] = useState<Spot>([
    parseInt(id) || 0,
    parseInt(id.split(",")[1] ?? "") || 0,
  ]);
  const [isAdding, setAdding] = useState(false);
  const isLocked = zone.refusal !== undefined;
  const brush = Object.hasOwn(legend, picked) ? picked : (Object.keys(legend)[0] ?? "");
  const [width, height, cell] = [grid[0]?.length ?? 0, grid.length, cursor.join()];

  const put = (path: Path, value: unknown) => draft.set(withValue(section, path, value));
  const setGrid = (next: Grid) => put(["grid"], writeGrid(next, section.grid));
  const use = (from: Spot, to: Spot) =>
    !isLocked &&
    tool !== "Select" &&
    setGrid(tool === "Paint" ? painted(grid, from, to, brush) : filled(grid, to, brush));
  const fieldAt = (...path: Path) => ({
    schema: schemaAt(schema, ["overworld", ...path]),
    path: ["overworld", ...path],
    value: valueAt(section, path),
    onChange: (value: unknown) =>
      put(path, Object.keys(recordOf(value)).length === 0 ? undefined : value),
  });
  const addTerrain = (name: string) => {
    const symbol = [...`${name.toLowerCase()}${name.toUpperCase()}#%&*+=:;`].find(
      (each) => !Object.hasOwn(legend, each) && !" @PN".includes(each),
    );
    if (!symbol)
      throw new Error("All the letters of that name are symbols already. Try another name.");
    put(["legend", symbol], { name, colour: PLAIN_COLOUR });
    pick(symbol);
    setTool("Paint");
  };
  const sizeField = (label: string, value: number, resize: (to: number) => Grid) => (
    <label class="field">
      <span class="label">{label}</span>
      <input
        type="number"
        class="short"
        min={1}
        max={LARGEST}
        value={value}
        onChange={({ currentTarget }) =>
          setGrid(
            resize(
              Math.min(Math.max(Math.round(currentTarget.valueAsNumber) || value, 1), LARGEST),
            ),
          )
        }
      />
    </label>
  );
  const shape = shapeOf(schemaAt(schema, ["overworld"]));

  if (draft.value === undefined)
    return (
      <div class="empty">
        <Icon name="overworld" />
        <h1>Overworld</h1>
        <p>
          Open country is painted as a grid of terrain. Each cell is a room, with exits to its eight
          neighbours.
        </p>
        <button class="primary" disabled={isLocked} onClick={() => draft.set(STARTER)}>
          Start painting
        </button>
      </div>
    );
  return (
    <div class="split">
      <section class="stage" aria-label="The overworld">
        <div class="toolbar">
          <h1>Overworld</h1>
          <div class="segments" role="group" aria-label="Tool">
            {TOOLS.map((each) => (
              <button aria-pressed={each === tool} onClick={() => setTool(each)}>
                {each}
              </button>
            ))}
          </div>
          <span class="spacer hint" role="status">
            {cell}: {nameOf(cells[cell], nameOf(legend[grid[cursor[1]]?.[cursor[0]] ?? ""], ""))}
          </span>
          <button disabled={draft.isDirty} onClick={() => play({ room: `${zone.id}:${cell}` })}>
            <Icon name="play" /> Play here
          </button>
        </div>
        <Painter
          grid={grid}
          legend={legend}
          cells={cells}
          cursor={cursor}
          onCursor={setCursor}
          onUse={use}
        />
      </section>
      <section class="inspector record" aria-label="Terrain and cells">
        <DraftForm draft={draft} isLocked={isLocked}>
          <div class="columns single">
            <div class="palette" role="group" aria-label="Terrain">
              {Object.entries(legend).map(([symbol, terrain]) => (
                <button
                  type="button"
                  aria-pressed={symbol === brush && tool !== "Select"}
                  onClick={() => {
                    pick(symbol);
                    if (tool === "Select") setTool("Paint");
                  }}
                >
                  <i
                    aria-hidden="true"
                    data-symbol={symbol}
                    style={{ color: textOf(recordOf(terrain).colour) || PLAIN_COLOUR }}
                  />
                  {nameOf(terrain, symbol)}
                </button>
              ))}
              <button type="button" class="add" onClick={() => setAdding(true)}>
                <Icon name="add" /> New terrain
              </button>
            </div>
            {tool === "Select" ? (
              <Field
                key={cell}
                {...fieldAt("cells", cell)}
                label={`Cell ${cell}`}
                tools={
                  cells[cell] !== undefined && (
                    <IconButton
                      icon="remove"
                      label="Clear the cell"
                      onClick={() => put(["cells", cell], undefined)}
                    />
                  )
                }
              />
            ) : (
              <Field
                key={brush}
                {...fieldAt("legend", brush)}
                label={`Terrain “${brush}”`}
                tools={
                  !grid.some((row) => row.includes(brush)) && (
                    <IconButton
                      icon="remove"
                      label="Remove the terrain"
                      onClick={() => put(["legend", brush], undefined)}
                    />
                  )
                }
              />
            )}
            <div class="entries across">
              {sizeField("Columns", width, (to) => resized(grid, to, height, brush))}
              {sizeField("Rows", height, (to) => resized(grid, width, to, brush))}
            </div>
            {shape.kind === "group" && (
              <GroupField
                {...fieldAt()}
                onChange={draft.set}
                shape={shape}
                without={["legend", "grid", "cells"]}
                label="Sight and sound"
                isBare
              />
            )}
          </div>
        </DraftForm>
      </section>
      {isAdding && (
        <AskDialog
          title="New terrain"
          label="Name"
          action="Add terrain"
          onSubmit={addTerrain}
          onClose={() => setAdding(false)}
        />
      )}
    </div>
  );
}
