import { fail, ok, type Result } from "../../base/net/result.ts";
import type { ForgeHandler } from "../../forges/handler.ts";
import { matchAddress } from "../../forges/match.ts";
import { builtInAt } from "../../forges/sites.ts";

export type AddressProblem = "blank" | "scheme" | "wildcard" | "invalid";

const LONGEST_ADDRESS = 2000;
const DEEPEST_SUB_PATH = 3;
/** Folders that installs are usually put in. Any other first segment is more likely a group. */
const USUAL_SUB_PATH = /^(?:git|gitlab|gitea|forgejo|gogs|pagure|cgit|gitweb|heptapod|scm|code|forge|cgi-bin)$/i;

/** Reads an address as people type or paste it. Any user name and password are dropped. */
export function readTypedAddress(typed: string): Result<URL, AddressProblem> {
  const text = typed
    .replace(/[\u200b\ufeff]/g, "")
    .trim()
    .replace(/^["'<]|["'>]$/g, "");
  if (!text) return fail("blank");
  if (text.length > LONGEST_ADDRESS) return fail("invalid");
  // A clone address for SSH names the same host, though not its web port.
  const ssh = /^(?:ssh:\/\/(?:[^@/]+@)?([^:/]+)(?::\d+)?\/|git@([^:/]+):)/i.exec(text);
  const scheme = /^([a-z][a-z0-9+.-]*):\/\//i.exec(text)?.[1];
  if (!ssh && scheme && !/^https?$/i.test(scheme)) return fail("scheme");

  const url = URL.parse(ssh ? `https://${ssh[1] ?? ssh[2]}` : scheme ? text : `https://${text.replace(/^\/\//, "")}`);
  if (text.includes("*")) return fail("wildcard");
  if (!url || /\s/.test(text) || !/^(?:[\w-]+(?:\.[\w-]+)*\.?|\[[0-9a-f:]+\])$/.test(url.hostname))
    return fail("invalid");
  return ok(new URL(url.origin + url.pathname + url.search));
}

/** The bases that the address could have, the likeliest first. Only the forge itself can settle it. */
export function possibleBases(address: URL, handler: ForgeHandler): [string, ...string[]] {
  if (builtInAt(address.origin)) return [address.origin];
  const segments = address.pathname.split("/").filter(Boolean);
  const baseAt = (depth: number) => [address.origin, ...segments.slice(0, depth)].join("/");
  const likeliest = baseAt(likeliestDepth(address, segments, handler));
  const all = Array.from({ length: Math.min(segments.length, DEEPEST_SUB_PATH) + 1 }, (_, depth) => baseAt(depth));
  return [likeliest, ...all.filter((base) => base !== likeliest)];
}

function likeliestDepth(address: URL, segments: string[], handler: ForgeHandler): number {
  const script = segments.findIndex((segment) => segment.endsWith(".cgi"));
  if (script >= 0) return script + 1;
  if (handler.route?.(address) !== undefined) return segments.length;
  const [first = ""] = segments;
  if (first.startsWith("~") || handler.reject?.test(first)) return 0;
  const isUsual = USUAL_SUB_PATH.test(first);
  if (segments.length === 1) return isUsual || !first.endsWith(".git") ? 1 : 0;
  return isUsual && matchAddress(address.href, [{ base: `${address.origin}/${first}`, type: handler.type }]) ? 1 : 0;
}
