import { join } from "node:path";
import { filePath, formatProblem, z } from "runo";
import { scratch } from "../../test/support/game-process.ts";
import { readConfig } from "./config-file.ts";
import { parseSettings } from "./settings.ts";

const schema = z.object({
  port: z.int().max(65_535).default(1),
  secret: z.string().optional(),
  map: filePath().optional(),
  tls: z
    .union([z.literal(false), z.object({ port: z.int().default(2), cert: filePath().optional() })])
    .optional(),
});

function settings(files) {
  const dir = scratch(files);
  const [choice] = readConfig(join(dir, "game.yaml")).plugins;
  const { value, problems } = parseSettings(schema, choice.settings, "telnet");
  return {
    dir,
    value,
    problems: problems?.map((problem) => formatProblem(problem).replace(`${dir}/`, "")),
  };
}
const only = (yaml) => settings({ "game.yaml": `plugins:\n  telnet:\n    ${yaml}\n` });

test("maps merge deeply, and a path is relative to the file that names it", () => {
  const { dir, value } = settings({
    "base/base.yaml": "plugins: { telnet: { port: 7, tls: { cert: cert.pem } } }",
    "game.yaml": "extends: base/base.yaml\nplugins: { telnet: { map: map.txt, tls: { port: 8 } } }",
  });
  expect(value).toEqual({
    port: 7,
    map: join(dir, "map.txt"),
    tls: { port: 8, cert: join(dir, "base/cert.pem") },
  });
});

test("a folder plugin is the same one whichever file names it", () => {
  const dir = scratch({
    "a/base.yaml": "dataDir: ../kept\nplugins: { ../bell: { every: 1 } }",
    "game.yaml": "extends: a/base.yaml\nplugins: { ./bell/: false }",
  });
  expect(readConfig(join(dir, "game.yaml"))).toMatchObject({
    game: { dataDir: join(dir, "kept") },
    plugins: [{ key: join(dir, "bell"), enabled: false }],
  });
});

test("a bad setting is reported in the file that has it", () => {
  expect(
    settings({
      "base.yaml": "plugins:\n  telnet:\n    prot: 1",
      "game.yaml": "extends: base.yaml\nplugins:\n  telnet:\n    port: 70000",
    }).problems,
  ).toEqual([
    'base.yaml:3: telnet has no setting "prot". Did you mean "port"? [CONFIG_UNKNOWN_SETTING]',
    'game.yaml:4: telnet has a bad "port": too big: expected number to be <=65535. [CONFIG_BAD_SETTING]',
  ]);
});

test.each([
  ["tls: { prot: 1 }", 'no setting "tls.prot". Did you mean "port"?'],
  ["tls: { port: x }", 'bad "tls.port": expected number, received string.'],
  ["tls: 5", 'bad "tls": expected false or object.'],
  ["secret: true", "expected string, received boolean. Put it in quotes."],
])("%s is explained", (yaml, words) => {
  expect(only(yaml).problems).toEqual([expect.stringContaining(words)]);
});

describe("the environment", () => {
  beforeEach(() => Object.assign(process.env, { RUNO_TEST_DIGITS: "0123", RUNO_TEST_EMPTY: "" }));

  test.each([
    ['port: "${RUNO_TEST_DIGITS}"', { port: 123 }],
    ["secret: ${RUNO_TEST_DIGITS}", { secret: "0123" }],
    ["port: ${RUNO_TEST_UNSET:-44}", { port: 44 }],
    ["port: ${RUNO_TEST_EMPTY:-44}", { port: 44 }],
    ["tls: ${RUNO_TEST_UNSET:-false}", { tls: false }],
    ["secret: a$${RUNO_TEST_DIGITS}", { secret: "a${RUNO_TEST_DIGITS}" }],
  ])("%s takes the type that the setting has", (yaml, expected) => {
    expect(only(yaml).value).toMatchObject(expected);
  });

  test("an unset variable is named with its line", () => {
    expect(only("secret: ${RUNO_TEST_UNSET}").problems).toEqual([
      expect.stringMatching(/^game\.yaml:3: the environment variable RUNO_TEST_UNSET is not set/),
    ]);
  });
});

test.each([
  ["", /game\.yaml:1: the config is empty/],
  [
    "name: A\nplugin: {}",
    /game\.yaml:2: the config has no setting "plugin"\. Did you mean "plugins"\?/,
  ],
  ["plugins: [telnet]", /game\.yaml:1: "plugins" must be a map/],
  ["plugins:\n  telnet: 4000", /game\.yaml:2: telnet must be a map of settings, true or false/],
  ["name: A\nextends: gone.yaml", /game\.yaml:2: there is no file "gone\.yaml" to extend/],
  ["extends: game.yaml", /leads back to this file/],
])("the config %j is refused", (yaml, message) => {
  expect(() => readConfig(join(scratch({ "game.yaml": yaml }), "game.yaml"))).toThrow(message);
});
