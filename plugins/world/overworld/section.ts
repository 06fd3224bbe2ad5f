import { authored, displayWidth, z } from "runo";
import { placements } from "runo/items";
import { exitWords, features } from "runo/rooms";
import { npcPlacements } from "runo/npcs";
import { reference } from "runo/world";

/** Terrain is stored as one byte a cell, and one value stands for a mistake. */
export const MOST_TERRAINS = 255;

const colour = z.string().regex(/^#[0-9a-f]{6}$/i, 'write a colour as "#rrggbb", in quotes');
const symbol = z
  .string()
  .refine((text) => [...text].length === 1 && displayWidth(text) > 0, "a symbol is one character");

const terrain = z.object({
  name: z.string().min(1),
  description: authored().optional(),
  features: features().optional(),
  colour: colour.optional(),
  impassable: z
    .union([z.boolean(), authored()])
    .optional()
    .describe("What a player who tries to go there is told, or true."),
});

const cell = z.object({
  name: z.string().min(1).optional(),
  description: authored().optional(),
  features: features().optional().describe("Besides the terrain's."),
  symbol: symbol.optional().describe("Shown in place of the terrain's."),
  colour: colour.optional(),
  exits: z
    .record(
      exitWords(),
      z.union([
        reference("rooms").transform((to) => ({ to })),
        z.object({
          to: reference("rooms"),
          description: authored().optional(),
          hidden: z.boolean().optional(),
        }),
      ]),
    )
    .nullish(),
  items: placements().nullish(),
  npcs: npcPlacements().nullish(),
});

/** The `overworld` key of a zone file. */
export const section = z.object({
  legend: z
    .record(symbol, terrain)
    .refine(
      (legend) => Object.keys(legend).length <= MOST_TERRAINS,
      `a legend has at most ${MOST_TERRAINS} symbols`,
    ),
  grid: z
    .union([
      z.string().transform((text) => text.replace(/\n+$/, "").split("\n")),
      z.array(z.string()),
    ])
    .describe("Rows of the legend's symbols, from north to south."),
  cells: z
    .record(z.string(), cell)
    .default({})
    .describe('What is special about some cells, by "column,row", counted from 0 at the top left.'),
  sight: z.int().min(1).max(12).default(4).describe("How many cells away a player sees."),
  earshot: z.int().min(0).max(12).default(2).describe("How many cells away speech is heard."),
});

export type Section = z.output<typeof section>;
export type Terrain = z.output<typeof terrain> & { symbol: string };
export type Cell = z.output<typeof cell>;
