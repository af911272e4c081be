import { once } from "node:events";
import http from "node:http";
import https from "node:https";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { throwawayCertificate } from "./certificate.js";

/** A proxy on loopback that answers for every host from the sandbox, and forwards nothing. */
export async function startProxy(first) {
  let sandbox = first;

  async function answer(url, incoming, outgoing) {
    try {
      const body = await buffer(incoming);
      const response = await sandbox.handle(
        new Request(url, {
          method: incoming.method,
          headers: incoming.headers,
          body: body.length > 0 ? body : undefined,
        }),
      );
      outgoing.writeHead(response.status, Object.fromEntries(response.headers));
      await pipeline(response.body ? Readable.fromWeb(response.body) : [], outgoing);
    } catch {
      incoming.socket.destroy();
    }
  }

  const secure = https.createServer(throwawayCertificate(), (incoming, outgoing) =>
    answer(`https://${incoming.headers.host}${incoming.url}`, incoming, outgoing),
  );
  const proxy = http.createServer((incoming, outgoing) => answer(incoming.url, incoming, outgoing));
  secure.keepAliveTimeout = 120_000;
  const sockets = new Set();
  proxy.on("connection", (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket)).on("error", () => socket.destroy());
  });
  proxy.on("connect", (_, socket) => {
    socket.write("HTTP/1.1 200 Connection Established\r\n\r\n");
    secure.emit("connection", socket);
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");

  return {
    port: proxy.address().port,
    /** Cuts what is still open, so that no request of one test reaches the next. */
    switchTo(next) {
      for (const socket of sockets) socket.destroy();
      sandbox = next;
    },
    close() {
      for (const socket of sockets) socket.destroy();
      proxy.close();
    },
  };
}
