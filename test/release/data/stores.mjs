import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pluginFolders } from "../releases.mjs";

const DECLARATION = /\.(collection|part|data)(?:<.*?>)?\(\s*"([\w-]+)"/g;

/** What a checkout's plugins store, as `collection mail/boxes`, `part shops/purse` or `data quests/lent`. */
export const declaredStores = (checkout) =>
  [...pluginFolders(checkout)].flatMap(([plugin, dir]) =>
    readdirSync(dir, { recursive: true })
      .filter((file) => /\.ts$/.test(file) && !/\.test\.|^(test|browser|example)\b/.test(file))
      .flatMap((file) => [...readFileSync(join(dir, file), "utf8").matchAll(DECLARATION)])
      .map(([, kind, name]) => `${kind} ${plugin}/${name}`),
  );

/** Which of `stores` hold something in these rows. */
export const filledStores = (stores, rows) =>
  stores.filter((store) => {
    const [kind, name] = store.split(" ");
    return rows.some(({ collection, json }) =>
      kind === "collection" ? collection === name : json.includes(`"${name}"`),
    );
  });
