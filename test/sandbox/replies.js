export const json = (value, status = 200, headers = {}) => Response.json(value, { status, headers });

export const text = (body, status = 200, headers = {}) =>
  new Response(body, { status, headers: { "content-type": "text/plain; charset=utf-8", ...headers } });

export const html = (body, status = 200, headers = {}) =>
  text(body, status, { "content-type": "text/html; charset=utf-8", ...headers });

export const redirect = (location, status = 301) => new Response(null, { status, headers: { location } });

/** A bot filter's challenge, which comes with status 200. */
export const botWall = () => html("<!doctype html><title>Making sure you're not a bot!</title>");

export const silence = () => new Promise(() => undefined);

export const escapeHtml = (value) => value.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
