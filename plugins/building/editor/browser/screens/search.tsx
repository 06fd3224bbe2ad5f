import type { Hit } from "../../wire.ts";
import { useAnswer } from "../hooks.ts";
import { Icon } from "../icons.tsx";
import { linkToPlace } from "../router.ts";
import { get } from "../server.ts";
import { oneOf } from "../words.ts";

export function SearchScreen({ words }: { words: string }) {
  const hits = useAnswer(() => get<Hit[]>("search", { words }), [words]);
  return (
    <div class="page sheet">
      <h1>Search for “{words}”</h1>
      <p class="hint" role="status">
        {hits &&
          (hits.length === 0
            ? "No name, id or text in any zone has those words."
            : hits.length < 100
              ? `${hits.length} found.`
              : "These are the first 100.")}
      </p>
      <ul class="hits">
        {hits?.map(({ zone, path, name, excerpt }) => (
          <li>
            <a href={linkToPlace(zone, path)}>
              <Icon name={path[0] ?? ""} />
              <b>{name}</b>
              <code>
                {oneOf(path[0] ?? "")} {zone}:{path[1]}
              </code>
              {excerpt && <span class="hint">{excerpt.replace(/<[^>]*>/g, "")}</span>}
            </a>
          </li>
        ))}
      </ul>
    </div>
  );
}
