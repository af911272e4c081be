import { ARCHIVE } from "../../archive/links.ts";

export const SERVICE_NAMES = ["archive", "github"] as const;
export type Service = (typeof SERVICE_NAMES)[number];

/** For each service: the only origin that gets its token, where to try one, and where people make one. */
export const TOKEN_SERVICES = {
  archive: { origin: ARCHIVE, testPath: "/api/1/ping/", madeAt: `${ARCHIVE}/oidc/profile/#tokens` },
  github: {
    origin: "https://api.github.com",
    testPath: "/rate_limit",
    madeAt: "https://github.com/settings/personal-access-tokens/new",
  },
} as const satisfies Record<Service, { origin: string; testPath: string; madeAt: string }>;

/** Printable ASCII without spaces: anything else could not go into a header. */
export const TOKEN_FORM = /^[\x21-\x7e]{1,8192}$/;

export function takesToken(host: string): boolean {
  return SERVICE_NAMES.some((service) => TOKEN_SERVICES[service].origin === `https://${host}`);
}
