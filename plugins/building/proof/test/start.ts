import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Proof } from "runo/proof";
import { startGame } from "runo/testing";
import { World } from "runo/world";

const plugins = ["proof", "items", "npcs", "brains", "triggers", "overworld", "instances"];
const rpg = ["combat", "equipment", "shops", "quests", "barriers", "spells", "treasure"];

/** `prove` makes the zone `a` the whole world, or with a second text `a` and `b`, and gives the warnings. */
export async function startProof(more: string[] = []) {
  const game = await startGame({
    plugins: [...plugins, ...rpg, ...more],
    world: "zone: a\nrooms: { hall: { name: Hall } }",
  });
  const [first, second] = ["zone1.yaml", "zone2.yaml"].map((name) => join(game.dir, "world", name));
  const prove = async (text: string, other?: string) => {
    writeFileSync(first, `zone: a\n${text}`);
    if (other) writeFileSync(second, `zone: b\n${other}`);
    else rmSync(second, { force: true });
    if (other) await game.filesChanged(first, second);
    else game.use(World).refresh(first);
    const warnings = await game.use(Proof).warnings();
    return warnings.map(({ file, line, cause }) => {
      expect([first, second]).toContain(file);
      return `${file === second ? "b " : ""}${line}: ${cause}`;
    });
  };
  return { game, prove };
}
