import { escapeHtml } from "./replies.js";

const STYLE = `
  :root { color-scheme: light dark; --line: light-dark(#d5dae1, #343b45); --soft: light-dark(#f5f7f9, #161b22); }
  body { margin: 0; font: 14px/1.5 system-ui, sans-serif; background: light-dark(#fff, #0e1217); color: light-dark(#20252c, #e3e8ee); }
  header { padding: 16px 32px; border-bottom: 1px solid var(--line); background: var(--soft); }
  main { max-width: 760px; padding: 8px 32px; }
  h1 { font-size: 20px; overflow-wrap: anywhere; }
  ul { padding: 0; border: 1px solid var(--line); border-radius: 8px; list-style: none; }
  li { padding: 9px 16px; } li + li { border-top: 1px solid var(--line); }
  a { color: light-dark(#0b5fc4, #6cb1ff); text-decoration: none; }`;

/** A page in two parts, so that the benchmark can send the head ahead of the rest. */
export function page({ title, banner, head = "", bodyAttributes = "", content = "" }) {
  return [
    `<!doctype html><html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">` +
      `<title>${escapeHtml(title)}</title><link rel="icon" href="data:,">${head}<style>${STYLE}</style></head>`,
    `<body ${bodyAttributes}><header>${escapeHtml(banner)}</header><main><h1>${escapeHtml(title)}</h1>${content}</main></body></html>`,
  ];
}

export function list(items) {
  const show = ({ label, href }) =>
    href ? `<a href="${escapeHtml(href)}">${escapeHtml(label)}</a>` : escapeHtml(label);
  return `<ul>${items.map((item) => `<li>${show(item)}</li>`).join("")}</ul>`;
}
