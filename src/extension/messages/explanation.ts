import type { Remains } from "../../engine/cite/rescue.ts";

/** What the notice page shows in place of going straight to the archive. */
export type Explanation = { message: string } | { remains: Remains; href: string };

export const explanationPage = (explanation: Explanation): string =>
  `notice.html#${encodeURIComponent(JSON.stringify(explanation))}`;

/** Web pages cannot open the notice page, so what its address holds is always the background's. */
export const readExplanation = (hash: string): Explanation => JSON.parse(decodeURIComponent(hash.slice(1)));
