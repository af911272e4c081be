import { basename, join, relative, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { OLDEST } from "./manifest.ts";
import { ROOT } from "./paths.ts";

const ENTRY_POINTS = [
  { out: "background", in: "src/extension/background/main.ts" },
  { out: "content", in: "src/extension/content/main.ts" },
  { out: "panel", in: "src/extension/ui/panel/in-page.tsx" },
  { out: "popup", in: "src/extension/ui/popup/main.tsx" },
  { out: "popup", in: "src/extension/ui/popup/popup.css" },
  { out: "options", in: "src/extension/ui/options/main.tsx" },
  { out: "options", in: "src/extension/ui/options/options.css" },
  { out: "notice", in: "src/extension/ui/notice/main.tsx" },
  { out: "list", in: "src/extension/ui/list/main.tsx" },
  { out: "list", in: "src/extension/ui/list/list.css" },
  { out: "reading-worker", in: "src/extension/ui/list/reading-worker.ts" },
];

const PDF_LIBRARY = "unpdf/pdfjs";

const COMMON = {
  absWorkingDir: ROOT,
  bundle: true,
  minify: true,
  write: false,
  target: Object.entries(OLDEST).map(([browser, version]) => browser + version),
} satisfies BuildOptions;

/** A shadow root needs its styles as text. */
const stylesAsText: Plugin = {
  name: "styles-as-text",
  setup(bundler) {
    bundler.onResolve({ filter: /\.css\?text$/ }, ({ path, resolveDir }) => ({
      path: relative(ROOT, resolve(resolveDir, path.replace("?text", ""))),
      namespace: "styles",
    }));
    bundler.onLoad({ filter: /./, namespace: "styles" }, async ({ path }) => {
      const { outputFiles } = await build({ ...COMMON, entryPoints: [path] });
      return { contents: outputFiles[0]?.text, loader: "text" };
    });
  },
};

/** Leaves the PDF library out of the worker, which loads it from a file of its own when a PDF comes. */
const pdfApart: Plugin = {
  name: "pdf-apart",
  setup(bundler) {
    bundler.onResolve({ filter: new RegExp(`^${PDF_LIBRARY}$`) }, () => ({ path: "./pdf.js", external: true }));
  },
};

async function bundlePdfLibrary(): Promise<Uint8Array> {
  const { outputFiles } = await build({
    ...COMMON,
    stdin: { contents: `export { getDocument } from "${PDF_LIBRARY}";`, resolveDir: ROOT },
    format: "esm",
  });
  return outputFiles[0]?.contents ?? new Uint8Array();
}

/** The scripts and style sheets by file name. They are the same in both browsers. */
export async function bundle(): Promise<Map<string, Uint8Array>> {
  const { outputFiles } = await build({
    ...COMMON,
    entryPoints: ENTRY_POINTS,
    outdir: "dist",
    format: "iife",
    // Named outright, because esbuild ignores a tsconfig.json that lies inside node_modules.
    tsconfig: join(ROOT, "tsconfig.json"),
    jsx: "automatic",
    jsxImportSource: "preact",
    plugins: [stylesAsText, pdfApart],
  });
  return new Map(outputFiles.map(({ path, contents }) => [basename(path), contents])).set(
    "pdf.js",
    await bundlePdfLibrary(),
  );
}
