import { parseArgs } from "node:util";

const flag = { type: "boolean", default: false };
const { values } = parseArgs({ options: { firefox: flag, dark: flag, headless: flag } });

export const browserName = values.firefox ? "firefox" : "chrome";
export const scheme = values.dark ? "dark" : "light";

const hasDisplay = process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);
export const headless = values.headless || !hasDisplay;

export function untilClosed({ browser }) {
  console.log("Close the browser to end.");
  return new Promise((resolve) => browser.once("disconnected", resolve));
}
