// The thread behind strength.ts. Node runs this file as it is, so it is JavaScript.
import { parentPort } from "node:worker_threads";
import { ZxcvbnFactory } from "@zxcvbn-ts/core";
import { adjacencyGraphs, dictionary } from "@zxcvbn-ts/language-common";

// The estimate's time grows steeply with length and with substitutions such as 0 for o.
const zxcvbn = new ZxcvbnFactory({
  dictionary,
  graphs: adjacencyGraphs,
  maxLength: 128,
  l33tMaxSubstitutions: 8,
});

parentPort.on("message", ({ password, names }) => {
  const { guesses, sequence } = zxcvbn.check(password, names);
  const [longest] = sequence
    .filter(({ pattern }) => pattern !== "bruteforce")
    .sort((a, b) => b.token.length - a.token.length);
  const pattern = longest?.dictionaryName === "userInputs" ? "name" : longest?.pattern;
  parentPort.postMessage({ guesses, pattern });
});
