import { inject, PluginContext, singleton, type Context, type Problem } from "runo";
import { Attached, Characters, hasRole } from "runo/characters";
import { Views } from "runo/sessions";
import { ZoneFiles, ZoneProblemsChanged } from "runo/world";
import { builderViews } from "./views.ts";

/** Tells builders of broken zone files: when one breaks, when all are mended, and at login. */
@singleton()
export class FileNotices {
  constructor(
    @inject(PluginContext) ctx: Context,
    @inject(Characters) characters: Characters,
    @inject(Views) viewService: Views,
    @inject(ZoneFiles) files: ZoneFiles | undefined,
  ) {
    const views = viewService.of(builderViews);
    let announced: readonly Problem[] | undefined;

    ctx.on(ZoneProblemsChanged, ({ problems }) => {
      announced = problems;
      const text = problems.length > 0 ? views.filesBroken(problems) : views.filesMended();
      for (const player of characters.players())
        if (hasRole(player, "builder")) characters.print(player, text);
    });
    ctx.on(Attached, ({ character }) => {
      if (!hasRole(character, "builder")) return;
      // Asking may find news, which every builder is then told, this one too.
      announced = undefined;
      const problems = files?.problems() ?? [];
      if (problems.length > 0 && problems !== announced)
        characters.print(character, views.filesBroken(problems));
    });
  }
}
