import { describeFlaw, readYamlFile, RunoError, validate, z, type Context } from "runo";
import { StaffActed } from "runo/accounts";
import { ZoneWriter } from "runo/builder";
import { SkillFile } from "runo/skills";
import type { ZoneProblem } from "runo/world";
import { EditorSite } from "../site.ts";
import { edits, summary } from "./bodies.ts";
import { jsonSchemaOf } from "./zones.ts";

/** Adds the routes that read and change the game's own file of skills. */
export function addSkillRoutes(ctx: Context): void {
  const skills = ctx.maybe(SkillFile);
  if (!skills) return;
  const site = ctx.create(EditorSite);

  /** Reading the file gives only the lines of mistakes, and a form needs their paths. */
  const takeIn = () => {
    const { data, spellingOf } = readYamlFile(skills.path);
    const problems = (validate(skills.schema, data, spellingOf).flaws ?? [])
      .filter(({ path }) => path[0] === "skills")
      .map((flaw): ZoneProblem => ({
        code: "FILE_INVALID",
        path: flaw.path,
        cause: describeFlaw(flaw, "the file"),
        remedy: flaw.remedy,
      }));
    if (problems.length > 0) throw new RunoError(problems);
    skills.reread();
  };

  site.get("skills", () => ({
    isEditable: skills.isOwn,
    schema: jsonSchemaOf(skills.schema),
    data: readYamlFile(skills.path).data,
  }));

  site.post("skills", z.object({ summary, edits }), async (body, account) => {
    if (!skills.isOwn)
      throw new RunoError({
        code: "ZONE_FORBIDDEN",
        cause: "these skills ship with Runo, and an upgrade would replace them.",
      });
    await ctx.use(ZoneWriter).saveFile(skills.path, body.edits, takeIn);
    ctx.emit(StaffActed, {
      by: account.name,
      action: "edit",
      target: "skills",
      detail: body.summary,
    });
  });
}
