import { webAddressOf } from "../text/addresses.ts";

/** The `path` and `url` of each section of a `.gitmodules` file. */
export function readGitmodules(text: string): { path: string; url?: string }[] {
  return text.split(/^[ \t]*\[/m).flatMap((section) => {
    const setting = (name: string) => {
      const written = new RegExp(`(?:^|\\])[ \\t]*${name}[ \\t]*=(.*)`, "im").exec(section)?.[1] ?? "";
      // Outside quotes, `#` and `;` start a comment.
      const value = /^(?:"(?:[^"\\]|\\.)*"|[^"#;])*/.exec(written)?.[0] ?? "";
      return value.trim().replace(/\\(.)|"/g, "$1");
    };
    const path = setting("path").replace(/^\.\/|\/$/g, "");
    return /^submodule\b/i.test(section) && path ? [{ path, url: setting("url") || undefined }] : [];
  });
}

/** The web page of a clone address. A relative one is read as git reads it, from the parent's own address. */
export function pageOfClone(clone: string, parent: string): string | undefined {
  const absolute = /^\.{1,2}\//.test(clone) ? URL.parse(clone, `${parent.replace(/\/$/, "")}/`)?.href : clone;
  return absolute && webAddressOf(absolute)?.replace(/(?:\.git)?\/?$/, "");
}
