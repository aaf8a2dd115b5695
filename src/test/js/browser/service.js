import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, request } from "node:http";
import { join } from "node:path";

export const JAR = "target/pde-service.jar";
export const PREFIX = "/tools/pde/";

/** Starts the built jar on a free port of loopback. `PDE_URL` names a service to use in place of one with no settings. */
export async function startService(...settings) {
  if (process.env.PDE_URL && settings.length === 0) return { url: `${process.env.PDE_URL}/`, stop() {} };
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  // The service lives too briefly to repay the optimising compiler.
  const options = [
    "@config/jvm.options",
    "-Xmx2g",
    "-XX:TieredStopAtLevel=1",
    ...(process.env.JAVA_OPTS?.match(/\S+/g) ?? []),
  ];
  const child = spawn(java, [...options, "-jar", JAR, "--server.port=0", ...settings]);
  const stop = () => child.kill("SIGKILL");
  process.once("exit", stop);
  let log = "";
  const port = await new Promise((resolve, reject) => {
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        const started = /started on port (\d+)/.exec((log += text));
        if (started) resolve(started[1]);
      });
    }
    child.once("error", reject);
    child.once("exit", () => reject(new Error(`The service did not start:\n${log}`)));
  });
  return { url: `http://127.0.0.1:${port}/`, stop };
}

/** The plainest gateway: it serves the service under a prefix, and tells it nothing of that. */
export async function startProxy(serviceUrl) {
  const { hostname, port } = new URL(serviceUrl);
  const server = createServer((incoming, outgoing) => {
    if (!incoming.url.startsWith(PREFIX)) return outgoing.writeHead(404).end();
    const { method, headers } = incoming;
    const path = incoming.url.slice(PREFIX.length - 1);
    const upstream = request({ hostname, port, path, method, headers }, (answer) => {
      outgoing.writeHead(answer.statusCode, answer.headers).flushHeaders();
      answer.on("error", () => outgoing.destroy()).pipe(outgoing);
    });
    upstream.on("error", () => outgoing.destroy());
    outgoing.on("close", () => outgoing.writableFinished || upstream.destroy());
    incoming.pipe(upstream);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${PREFIX}`,
    stop: () => server.close().closeAllConnections(),
  };
}
