// The bots' side of each transport. Ten thousand of them share the machine with the game, and their
// own delays count as its, so they do the least that is correct, and all of it on one thread.
import { once } from "node:events";
import { connect } from "node:net";
import { constants, createInflate } from "node:zlib";

const [received, inflated] = [Buffer.alloc(2 ** 16), Buffer.alloc(2 ** 16)];
const START_COMPRESSING = "\xff\xfa\x56\xff\xf0";
const [TEXT, PING, PONG] = [0x81, 0x89, 0x8a];

/** Bytes come and go as Latin-1 strings. */
async function open(port, hear) {
  const callback = (length) => void hear(received.toString("latin1", 0, length));
  const onread = { buffer: received, callback };
  const socket = connect({ port, host: "127.0.0.1", noDelay: true, onread });
  await once(socket, "connect");
  socket.on("error", () => {});
  return {
    write: (bytes) => socket.write(bytes, "latin1"),
    send: (line) => socket.write(`${line}\r\n`),
    close: () => socket.destroy(),
  };
}

/** Node has no public way to inflate a stream but on other threads. */
function inflateNow({ _handle: zlib, _writeState: left }, bytes, hear) {
  const input = Buffer.from(bytes, "latin1");
  const room = inflated.length;
  for (let unread = input.length, spare = 0; spare === 0; [spare, unread] = left) {
    const at = input.length - unread;
    zlib.writeSync(constants.Z_SYNC_FLUSH, input, at, unread, inflated, 0, room);
    hear(inflated.toString("latin1", 0, room - left[0]));
  }
}

/** A client's frame of under 126 bytes. Its mask of zeros leaves the body as it is. */
const frameOf = (kind, body) => String.fromCharCode(kind, 0x80 + body.length, 0, 0, 0, 0) + body;

/** Calls `take` for each of the server's whole frames in `bytes`, and returns the rest. */
function readFrames(bytes, take) {
  while (bytes.length >= 2) {
    const short = bytes.charCodeAt(1);
    const head = short < 126 ? 2 : short === 126 ? 4 : 10;
    let length = head === 2 ? short : 0;
    for (let at = 2; at < head; at++) length = length * 256 + bytes.charCodeAt(at);
    if (!(bytes.length >= head + length)) break;
    take(bytes.charCodeAt(0), bytes.slice(head, head + length));
    bytes = bytes.slice(head + length);
  }
  return bytes;
}

/** Each of these connects, passes what it hears to `hear` as text, and returns how to send and to close. */
export const transports = {
  telnet: ({ telnet }, hear) => open(telnet, hear),

  async compressed({ telnet }, hear) {
    let inflate;
    const link = await open(telnet, (bytes) => {
      if (inflate) return inflateNow(inflate, bytes, hear);
      const [before, after] = bytes.split(START_COMPRESSING);
      hear(before);
      if (after !== undefined)
        inflateNow((inflate = createInflate({ chunkSize: 64 })), after, hear);
    });
    link.write("\xff\xfd\x56");
    return link;
  },

  async websocket({ web }, hear) {
    let [unread, isOpen] = ["", false];
    const take = (kind, body) => (kind === PING ? link.write(frameOf(PONG, body)) : hear(body));
    const link = await open(web, (bytes) => {
      unread += bytes;
      if (!isOpen && (isOpen = unread.includes("\r\n\r\n")))
        unread = unread.slice(unread.indexOf("\r\n\r\n") + 4);
      if (isOpen) unread = readFrames(unread, take);
    });
    const request = [
      "GET /socket HTTP/1.1",
      `Host: 127.0.0.1:${web}`,
      "Connection: Upgrade",
      "Upgrade: websocket",
      "Sec-WebSocket-Version: 13",
      `Sec-WebSocket-Key: ${Buffer.alloc(16).toString("base64")}`,
      "Sec-WebSocket-Protocol: v1.runo",
    ];
    link.write(`${request.join("\r\n")}\r\n\r\n`);
    return {
      send: (text) => link.write(frameOf(TEXT, JSON.stringify({ type: "line", text }))),
      close: link.close,
    };
  },
};
