import type { PageSession } from "../messages/page-session.ts";

export interface PanelOptions {
  session: PageSession;
  /** The click that opened the panel was itself the request to look in the archive. */
  startsRescue: boolean;
  onClose(): void;
}

/** Draws the panel into the container, and returns the way to take it out again. */
export type MountPanel = (container: HTMLElement, options: PanelOptions) => () => void;

declare global {
  /** Set by the panel's script in the content script's own world, which the page cannot see. */
  var mountHeirloomPanel: MountPanel | undefined;
}
