import * as v from "valibot";
import { reading } from "../../forges/readers.ts";
import { byPatterns, END, lenient, shortText } from "../patterns.ts";
import type { PackageRegistry, PublishedRelease } from "../registry.ts";
import { newestInPython } from "../version-order.ts";

const NAME = String.raw`[a-z\d](?:[\w.-]{0,100}[a-z\d])?`;
const VERSION = String.raw`v?\d[\w.!+]{0,40}`;
/** Every release's files are listed, and some projects have tens of thousands. */
const LARGEST_RECORD = 30_000_000;

const keyOf = (name: string): string => name.toLowerCase().replace(/[-_.]+/g, "-");

const files = v.array(
  v.object({ packagetype: v.string(), upload_time: lenient(v.string()), yanked: lenient(v.boolean()) }),
);

function releaseOf(version: string, uploads: v.InferOutput<typeof files>): PublishedRelease {
  // The times are in UTC, and do not say so.
  const [date] = uploads
    .flatMap(({ upload_time }) => Date.parse(`${upload_time}Z`) || [])
    .sort((left, right) => left - right);
  return {
    version,
    date,
    lacksSource: uploads.length > 0 && uploads.every(({ packagetype }) => packagetype !== "sdist"),
    isYanked: uploads.length > 0 && uploads.every(({ yanked }) => yanked),
  };
}

const record = reading(
  v.object({
    info: v.object({
      name: v.pipe(v.string(), v.regex(new RegExp(`^${NAME}$`, "i"))),
      version: shortText,
      home_page: lenient(v.string()),
      project_urls: lenient(v.record(v.string(), v.string())),
    }),
    // PyPI means to drop this field.
    releases: lenient(v.record(shortText, files)),
    urls: lenient(files),
  }),
  ({ info, releases, urls = [] }) => {
    const labelled = Object.entries(info.project_urls ?? {});
    const under = (labels: RegExp) => labelled.flatMap(([label, link]) => (labels.test(label) ? link : []));
    return {
      name: info.name,
      latest: info.version,
      releases: Object.entries(releases ?? { [info.version]: urls }).map(([version, uploads]) =>
        releaseOf(version, uploads),
      ),
      isPartial: !releases,
      links: [...under(/source|repo|code$|^git/i), info.home_page ?? "", ...under(/home|issue|track|bug|download/i)],
    };
  },
);

export const pypi: PackageRegistry = {
  kind: "packages",
  type: "pypi",
  name: "PyPI",
  host: "pypi.org",
  match: byPatterns(
    String.raw`^pypi\.(?:org|io|python\.org)/(?:project|pypi|p|simple)/(?<name>${NAME})(?:/(?<version>${VERSION}(?:-[\w.]{1,20}){0,3}))?${END}`,
    String.raw`^(?:files\.pythonhosted\.org|pypi\.(?:org|io|python\.org))/packages/(?:[\w.-]+/){1,4}(?<name>[a-z\d][\w.-]{0,100}?)-(?<version>${VERSION})(?:\.tar\.(?:gz|bz2)|\.zip|-[\w.-]+\.whl)$`,
  ),
  newestOf: newestInPython,
  keyOf,
  inPurl: (name) => name.toLowerCase().replaceAll("_", "-"),
  origin: (name) => `https://pypi.org/project/${name}/`,
  releaseIn(branch) {
    const [version = branch, file] = branch.split("/");
    return { version, file };
  },
  record: (name) => ({ url: `https://pypi.org/pypi/${keyOf(name)}/json`, reply: record, largest: LARGEST_RECORD }),
  needsRecord: true,
  examples: {
    "https://pypi.org/project/Ada_Tides/": "Ada_Tides",
    "https://pypi.org/project/ply/3.11/#files": "ply@3.11",
    "http://pypi.python.org/pypi/zope.interface/5.0rc1": "zope.interface@5.0rc1",
    "https://pypi.org/project/ply/1.0-beta/": "ply@1.0-beta",
    "https://pypi.org/pypi/ply/json": "ply",
    "https://pypi.org/project/ply%E5%92%8C": "ply",
    "https://pypi.org/p/ply": "ply",
    "https://files.pythonhosted.org/packages/e5/69/882ee5/ada-tides-1.0.1.tar.gz": "ada-tides@1.0.1",
    "https://files.pythonhosted.org/packages/a3/58/35da89/ply-3.11-py2.py3-none-any.whl": "ply@3.11",
    "https://pypi.org/user/ada/": null,
    "https://test.pypi.org/project/ply/": null,
  },
};
