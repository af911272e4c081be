import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { GIT_ENV } from "../sandbox/git.js";

/** Answers a request by running a CGI program that is mounted at `scriptName`. */
export function runCgi(program, scriptName, request, env) {
  if (!existsSync(program)) throw new Error(`${program} is missing. Install Debian's cgit, gitweb and libcgi-pm-perl.`);
  const { hostname, pathname, search } = new URL(request.url);
  const { stdout } = spawnSync(program, {
    env: {
      ...GIT_ENV,
      ...env,
      GATEWAY_INTERFACE: "CGI/1.1",
      HTTPS: "on",
      HTTP_HOST: hostname,
      SERVER_NAME: hostname,
      SERVER_PORT: "443",
      REQUEST_METHOD: request.method,
      REQUEST_URI: pathname + search,
      SCRIPT_NAME: scriptName,
      PATH_INFO: decodeURIComponent(pathname.slice(scriptName.length)),
      QUERY_STRING: search.slice(1),
    },
  });
  const [, head, body] = /^(.*?)\r?\n\r?\n(.*)$/s.exec(stdout.toString());
  const headers = new Headers(head.split(/\r?\n/).map((line) => /^([^:]+):(.*)$/.exec(line).slice(1)));
  return new Response(body, { status: Number.parseInt(headers.get("status") ?? "200", 10), headers });
}
