import * as v from "valibot";
import { excerpt, fail, ok, type Result } from "../../base/net/result.ts";
import { decodeFile } from "../../base/text/decode.ts";
import { builtInAt } from "../../forges/sites.ts";
import { handlerOf } from "../../forges/table.ts";
import {
  listSites,
  type Preferences,
  preferences,
  SETTINGS_FORMAT,
  type Settings,
  SITE_MODES,
  type SiteSetting,
} from "./settings.ts";
import { possibleBases, readTypedAddress } from "./typed-address.ts";

export const MAX_IMPORT_BYTES = 1_000_000;
const FORMAT = "heirloom-settings";

export function exportSettings(settings: Settings): string {
  return `${JSON.stringify({ format: FORMAT, version: SETTINGS_FORMAT.version, ...settings }, null, 2)}\n`;
}

export interface FileProblem {
  problem: "too-large" | "encoding" | "not-json" | "not-settings" | "version";
  detail?: string;
}

export interface SkippedEntry {
  /** The entry's number in its list and what it holds, or a preference's name. */
  entry: string;
  problem: "shape" | "address" | "type" | "mode" | "conflict" | "value";
}

/** What an import would do. It holds only what differs from the present settings. */
export interface ImportPlan {
  preferences: Partial<Preferences>;
  sites: SiteSetting[];
  unchanged: number;
  skipped: SkippedEntry[];
}

const tidy = (text: string): string => text.trim().toLowerCase();
const word = v.pipe(v.string(), v.transform(tidy));

/** An object whose keys are read without regard to capitals and stray spaces. */
const fields = v.pipe(
  v.custom<object>((value) => typeof value === "object" && value !== null && !Array.isArray(value)),
  v.transform((value) =>
    Object.fromEntries(Object.entries(value).map(([key, each]): [string, unknown] => [tidy(key), each])),
  ),
);

const entryShape = v.pipe(
  fields,
  v.object({ base: v.optional(v.string()), domain: v.optional(v.string()), type: word, mode: v.optional(word) }),
);

export function planImport(bytes: Uint8Array, current: Settings): Result<ImportPlan, FileProblem> {
  const file = readFile(bytes);
  if (!file.ok) return file;
  const plan: ImportPlan = { preferences: {}, sites: [], unchanged: 0, skipped: [] };

  for (const name of Object.keys(preferences.entries)) {
    const value = file.value.top[tidy(name)];
    if (value === undefined || value === current[name as keyof Preferences]) continue;
    const parsed = v.safeParse(v.partial(preferences), { [name]: value });
    if (parsed.success) Object.assign(plan.preferences, parsed.output);
    else plan.skipped.push({ entry: name, problem: "value" });
  }

  const known = new Map<string, SiteSetting>(listSites(current).map((site) => [site.base, site]));
  const chosen = new Set(current.sites.map(({ base }) => base));
  for (const [index, entry] of file.value.entries.entries()) {
    if (isComment(entry)) continue;
    const read = readEntry(entry);
    const skip = (problem: SkippedEntry["problem"]) =>
      plan.skipped.push({ entry: `${index + 1}: ${quote(entry)}`, problem });
    if (!read.ok) {
      skip(read.failure);
      continue;
    }
    const { base, type } = read.value;
    const existing = known.get(base);
    // A file that names no mode must not undo one that the user chose.
    const mode = read.value.mode ?? (existing && chosen.has(base) ? existing.mode : "automatic");
    if (existing && existing.type !== type) skip("conflict");
    else if (existing?.mode === mode) plan.unchanged++;
    else {
      known.set(base, { base, type, mode });
      plan.sites = [...plan.sites.filter((site) => site.base !== base), { base, type, mode }];
    }
  }
  return ok(plan);
}

function readFile(bytes: Uint8Array): Result<{ top: Record<string, unknown>; entries: unknown[] }, FileProblem> {
  if (bytes.length > MAX_IMPORT_BYTES) return fail({ problem: "too-large" });
  const text = decodeFile(bytes);
  if (text === undefined) return fail({ problem: "encoding" });
  let json: unknown;
  try {
    json = JSON.parse(text.trim());
  } catch (error) {
    return fail({ problem: "not-json", detail: excerpt(error instanceof Error ? error.message : "") });
  }
  const top = v.safeParse(fields, json);
  const entries = top.success && (top.output.customforges ?? top.output.sites);
  if (!top.success || !Array.isArray(entries)) return fail({ problem: "not-settings" });
  const { version } = top.output;
  if ((typeof version === "string" ? Number(version) : version) !== 1)
    return fail({ problem: "version", detail: quote(version ?? null) });
  return ok({ top: top.output, entries });
}

/** One level deep, because a file can nest further than the stack goes. */
function quote(value: unknown): string {
  return excerpt(
    JSON.stringify(value, (_, inner: unknown) => (inner !== value && inner instanceof Object ? "…" : inner)),
  );
}

function isComment(entry: unknown): boolean {
  const parsed = v.safeParse(fields, entry);
  const keys = parsed.success ? Object.keys(parsed.output) : [];
  return keys.length > 0 && keys.every((key) => key.startsWith("_"));
}

function readEntry(entry: unknown): Result<Omit<SiteSetting, "mode"> & Partial<SiteSetting>, SkippedEntry["problem"]> {
  const parsed = v.safeParse(entryShape, entry);
  if (!parsed.success) return fail("shape");
  const { base: exact, domain, type, mode } = parsed.output;
  const address = readTypedAddress(exact ?? domain ?? "");
  if (!address.ok) return fail("address");
  const handler = handlerOf(type);
  if (!handler) return fail("type");
  const base = exact
    ? address.value.origin + address.value.pathname.replace(/\/+$/, "")
    : possibleBases(address.value, handler)[0];
  const builtIn = builtInAt(base);
  if (!builtIn && !handler.recognise) return fail("type");
  if (mode !== undefined && !v.is(v.picklist(SITE_MODES), mode)) return fail("mode");
  return ok({ base, type: builtIn?.type ?? type, mode });
}
