// The thread of one connection. It answers requests in the order that they came.
import { parentPort, workerData } from "node:worker_threads";
import { connect } from "./driver.mjs";

const run = connect(workerData);

parentPort.on("message", (request) => {
  // The driver closes a file only when its statements are freed, which the end of a thread does.
  if (request === "close") return parentPort.close();
  try {
    parentPort.postMessage({ value: run(request) });
  } catch ({ message, code }) {
    parentPort.postMessage({ error: { message, code } });
  }
});
