// The least that a Node server can do for the same traffic: split lines, and write to each socket
// once per turn of the event loop.
import { createServer } from "node:net";

const ROOM = `${"-".repeat(Number(process.argv[2]))}\r\nExits: none\r\n> `;
const clients = new Set();
let due = [];

function post(client, text) {
  if (!client.output && due.push(client) === 1) setImmediate(writeAll);
  client.output += text;
}

function writeAll() {
  for (const client of due) {
    client.socket.write(client.output, "latin1");
    client.output = "";
  }
  due = [];
}

function obey(client, line) {
  if (line === "look") return post(client, ROOM);
  const [own, heard] = ["You say", "Somebody says"].map(
    (who) => `${who}, "${line.slice("say ".length)}"\r\n> `,
  );
  for (const each of clients) post(each, each === client ? own : heard);
}

const server = createServer({ noDelay: true }, (socket) => {
  const client = { socket, input: "", output: "" };
  clients.add(client);
  socket.on("error", () => {});
  socket.on("close", () => clients.delete(client));
  socket.on("data", (bytes) => {
    client.input += bytes.toString("latin1");
    for (
      let end;
      (end = client.input.indexOf("\r\n")) >= 0;
      client.input = client.input.slice(end + 2)
    )
      obey(client, client.input.slice(0, end));
  });
});
server.listen(0, "127.0.0.1", () =>
  console.log(JSON.stringify({ msg: "ready", listener: "telnet", port: server.address().port })),
);
