import { createHash, randomUUID } from "node:crypto";
import { byBytes, TARGET_TYPES } from "./archive.js";
import { withHeaders } from "./bucket.js";
import { html, json } from "./replies.js";

export const ARCHIVE_HOST = "archive.softwareheritage.org";
/** For `Sandbox.calls` and `Sandbox.intercept`. */
export const ARCHIVE_CALLS = /^\w+ https:\/\/archive\.softwareheritage\.org\/api/;
export const SAVE_POSTS = /^POST .*origin\/save/;

const error = (status, exception, reason) => json({ exception, reason }, status);
const notFound = (what) => error(404, "NotFoundExc", `${what} not found!`);
const isoDate = (time) => new Date(time).toISOString().replace("Z", "000+00:00");
const showVisit = (visit) => ({ ...visit, date: isoDate(visit.date), metadata: {} });

function showSave({ id, origin, type, date, request, task, note = "", visit, error: fault }) {
  return {
    id,
    origin_url: origin,
    visit_type: type,
    save_request_date: isoDate(date),
    save_request_status: request,
    save_task_status: task,
    visit_status: visit?.status ?? null,
    visit_date: visit ? isoDate(visit.date) : null,
    snapshot_swhid: visit?.snapshot ? `swh:1:snp:${visit.snapshot}` : null,
    note,
    metadata: fault ? { error: fault } : {},
  };
}

function latestVisit(archive, query, origin) {
  const isWanted = ({ snapshot, type }) =>
    (snapshot || query.get("require_snapshot") !== "true") && type === (query.get("visit_type") ?? type);
  archive.advanceSavesOf(origin);
  const visit = archive.origins.get(origin)?.findLast(isWanted);
  return visit ? json(showVisit(visit)) : notFound(`Visit of origin with url ${origin}`);
}

function visits(archive, query, origin) {
  const all = archive.origins.get(origin)?.toReversed();
  if (!all) return notFound(`Origin with url ${origin}`);
  const start = all.findIndex(({ visit }) => visit === Number(query.get("last_visit"))) + 1;
  return json(all.slice(start, start + Math.min(Number(query.get("per_page") ?? 10), 100)).map(showVisit));
}

/** Its own endpoint refuses a withdrawn object, while `known/` and snapshots go on listing it. */
const unlessWithdrawn = (kind, answer) => (archive, query, name) => {
  if (!archive.withdrawn.has(name)) return answer(archive, query, name);
  const swhid = `swh:1:${kind}:${kind === "ori" ? createHash("sha1").update(name).digest("hex") : name}`;
  const request = randomUUID();
  const reason = `Some objects are masked: ${swhid} by request ${request} (RESTRICTED)`;
  return json(
    { exception: "MaskedObjectException", reason, masked: { [swhid]: [{ request, status: "restricted" }] } },
    403,
  );
};

/** As in production: every word must be among the address's, in any letter case. */
function search(archive, query, pattern) {
  const wordsOf = (text) => text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  const found = [...archive.origins.keys()].filter((url) =>
    wordsOf(pattern).every((word) => wordsOf(url).includes(word)),
  );
  const start = Number(query.get("page_token") ?? 0);
  const end = start + Math.min(Number(query.get("limit") ?? 70), 1000);
  const next = new URLSearchParams({ ...Object.fromEntries(query), page_token: end });
  return withHeaders(json(found.slice(start, end).map((url) => ({ url, has_visits: true }))), {
    "x-total-count": found.length,
    ...(end < found.length && {
      link: `<https://${ARCHIVE_HOST}/api/1/origin/search/${pattern}/?${next}>; rel="next"`,
    }),
  });
}

function requestSave(archive, query) {
  const [origin, type] = [query.get("origin_url"), query.get("visit_type")];
  if (!["git", "hg", "svn", "bzr", "cvs", "tarball"].includes(type))
    return error(400, "BadInputExc", `Visit type ${type} is not supported.`);
  if (!URL.canParse(origin) || /%(?![0-9a-f]{2})/i.test(origin))
    return error(400, "ValidationError", { origin_url: [`'${origin}' is not a valid 'IRI'.`] });
  if (archive.blocked.has(origin)) return error(403, "ForbiddenExc", "The origin url is not allowed to be archived.");
  return json(showSave(archive.advance(archive.requestSave(origin, type))));
}

function savesOfOrigin(archive, query) {
  if (!query.get("origin_url")) return error(400, "ValidationError", { origin_url: ["This field is required."] });
  const saves = archive.saves.filter(
    ({ origin, type }) => origin === query.get("origin_url") && type === query.get("visit_type"),
  );
  return saves.length > 0 ? json(saves.map((save) => showSave(archive.advance(save)))) : notFound("Save request");
}

function saveById(archive, _, id) {
  const save = archive.saves[id - 1];
  return save ? json(showSave(archive.advance(save))) : notFound(`Save request ${id}`);
}

function snapshot(archive, query, id) {
  const branches = archive.snapshots.get(id)?.filter(([name]) => byBytes(name, query.get("branches_from") ?? "") >= 0);
  if (!branches) return notFound(`Snapshot with id ${id}`);
  const count = Math.min(Number(query.get("branches_count") ?? 1000), 1000);
  return json({
    id,
    branches: Object.fromEntries(branches.slice(0, count)),
    next_branch: branches[count]?.[0] ?? null,
  });
}

function revision(archive, _, id) {
  if (archive.typeOf(id) !== "commit") return notFound(`Revision with sha1_git ${id}`);
  const [directory, date, committer_date] = archive.objects
    .text("show", "--no-patch", "--format=%T %aI %cI", id)
    .split(" ");
  return json({ id, directory, date, committer_date, type: "git" });
}

function log(archive, query, id) {
  if (archive.typeOf(id) !== "commit") return notFound(`Revision with sha1_git ${id}`);
  const commits = new Map(archive.objects.log(id).map((commit) => [commit.id, commit]));
  // Breadth first, and not by date.
  const order = new Set([id]);
  for (const each of order) for (const parent of commits.get(each).parents) order.add(parent);
  const shown = [...order].slice(0, Math.min(Number(query.get("limit") ?? 10), 1000)).map((each) => commits.get(each));
  return json(
    shown.map(({ id, date, parents, message }) => ({
      id,
      message: `${message}\n`,
      committer_date: date,
      parents: parents.map((id) => ({ id })),
    })),
  );
}

function release(archive, _, id) {
  if (archive.typeOf(id) !== "tag") return notFound(`Release with sha1_git ${id}`);
  const [, target, type] = /^object (\w+)\ntype (\w+)/.exec(archive.objects.text("cat-file", "tag", id));
  return json({ id, target, target_type: TARGET_TYPES[type] });
}

function entry(archive, _, root, path) {
  const [found] = archive.typeOf(root) === "tree" ? archive.entries(root, path) : [];
  return found ? json(found) : notFound(`Directory entry with path ${path}`);
}

function directory(archive, _, id) {
  return archive.typeOf(id) === "tree" ? json(archive.entries(id)) : notFound(`Directory with sha1_git ${id}`);
}

function content(archive, _, id) {
  if (archive.typeOf(id) !== "blob" || archive.skipped.has(id)) return notFound(`Content with sha1_git ${id}`);
  return new Response(archive.objects.bytes(["cat-file", "blob", id]), {
    headers: { "content-type": "application/octet-stream" },
  });
}

const GIT_TYPES = { cnt: "blob", dir: "tree", rev: "commit", rel: "tag" };

function known(archive, _, body) {
  const swhids = JSON.parse(body);
  if (swhids.length > 1000) return error(413, "LargePayloadExc", "The maximum number of SWHIDs is 1000");
  const wrong = swhids.find((swhid) => !/^swh:1:(cnt|dir|rev|rel|snp):[0-9a-f]{40}$/.test(swhid));
  if (wrong) return error(400, "BadInputExc", `Error when parsing identifier: ${wrong}`);
  const parts = swhids.map((swhid) => swhid.split(":").slice(2));
  const types = archive.typesOf(parts.map(([, id]) => id));
  const isKnown = ([kind, id], index) =>
    kind === "snp" ? archive.snapshots.has(id) : types[index] === GIT_TYPES[kind] && !archive.skipped.has(id);
  return json(Object.fromEntries(swhids.map((swhid, index) => [swhid, { known: isKnown(parts[index], index) }])));
}

function showCooking(format, swhid, { status, message }) {
  const fetch_url = `https://${ARCHIVE_HOST}/api/1/vault/${format}/${swhid}/raw/`;
  return json({ id: 1, swhid, status, fetch_url, progress_message: message });
}

function cook(archive, _, format, swhid) {
  const [, , kind, id] = swhid.split(":");
  if (kind === "cnt" || (format === "flat" && kind !== "dir"))
    return error(400, "BadInputExc", `Objects of this type cannot be cooked as ${format}.`);
  const isHeld = kind === "snp" ? archive.snapshots.has(id) : archive.typeOf(id) === GIT_TYPES[kind];
  return isHeld ? showCooking(format, swhid, archive.vault.request(swhid)) : notFound(swhid);
}

function cooking(archive, _, format, swhid) {
  const task = archive.vault.look(swhid);
  return task ? showCooking(format, swhid, task) : notFound(`Cooking of ${swhid}`);
}

function cooked(archive, _, format, swhid) {
  const bytes = archive.vault.download(swhid);
  const [ending, type] = format === "flat" ? ["tar.gz", "gzip"] : ["git.tar", "x-tar"];
  const headers = {
    "content-type": `application/${type}`,
    "content-disposition": `attachment; filename="${swhid.replaceAll(":", "_")}.${ending}"`,
  };
  return bytes ? new Response(bytes, { headers }) : notFound(`Cooked archive for ${swhid}`);
}

const ROUTES = [
  ["GET", /^ping\/$/, "general", () => json("pong")],
  ["POST", /^origin\/save\/$/, "save", requestSave],
  ["GET", /^origin\/save\/$/, "follow", savesOfOrigin],
  ["GET", /^origin\/save\/(\d+)\/$/, "follow", saveById],
  ["GET", /^origin\/search\/(.+)\/$/, "search", search],
  ["GET", /^revision\/(\w{40})\/log\/$/, "general", log],
  ["GET", /^origin\/(.+)\/visit\/latest\/$/, "latest", unlessWithdrawn("ori", latestVisit)],
  ["GET", /^origin\/(.+)\/visits\/$/, "general", unlessWithdrawn("ori", visits)],
  ["GET", /^snapshot\/(\w{40})\/$/, "general", unlessWithdrawn("snp", snapshot)],
  ["GET", /^revision\/(\w{40})\/$/, "general", unlessWithdrawn("rev", revision)],
  ["GET", /^release\/(\w{40})\/$/, "general", release],
  ["GET", /^directory\/(\w{40})\/(.+)\/$/, "general", entry],
  ["GET", /^directory\/(\w{40})\/$/, "general", directory],
  ["GET", /^content\/sha1_git:(\w{40})\/raw\/$/, "general", content],
  ["POST", /^known\/$/, "general", known],
  ["POST", /^vault\/(flat|git-bare)\/(swh:1:\w{3}:\w{40})\/$/, "cook", cook],
  ["GET", /^vault\/(flat|git-bare)\/(swh:1:\w{3}:\w{40})\/$/, "cooking", cooking],
  ["GET", /^vault\/(flat|git-bare)\/(swh:1:\w{3}:\w{40})\/raw\/$/, "general", cooked],
];

export async function serveArchive(archive, request) {
  const { pathname, searchParams } = new URL(request.url);
  const page = (status) =>
    html("<!doctype html><title>The sandbox's archive</title><h1>The sandbox's archive</h1>", status);
  if (!pathname.startsWith("/api/1/")) return page(200);
  const path = decodeURIComponent(pathname.slice("/api/1/".length));
  const [, pattern, bucket, answer] =
    ROUTES.find(([method, each]) => method === request.method && each.test(path)) ?? [];
  if (!answer) return page(404);
  if (request.headers.get("accept")?.startsWith("text/html") && answer !== cooked) return page(200);

  const token = request.headers.get("authorization")?.replace(/^Bearer /, "");
  if (token && archive.isProviderDown) return error(403, "AuthenticationFailed", "Can't connect to server");
  if (token && !archive.tokens.has(token))
    return error(403, "AuthenticationFailed", "Bearer token expired after a long period of inactivity.");
  if (request.method === "POST" && request.headers.has("cookie"))
    return error(403, "PermissionDenied", "CSRF Failed: CSRF token missing.");
  const body = await request.text();
  const { isAllowed, headers } = archive.bucket(bucket, Boolean(token)).take();
  const response = isAllowed
    ? answer(archive, searchParams, ...pattern.exec(path).slice(1), body)
    : error(429, "Throttled", "Request was throttled.");
  return withHeaders(response, headers);
}
