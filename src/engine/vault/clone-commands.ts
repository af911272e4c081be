import { downloadLink } from "../../archive/cooking.ts";
import { nameIn } from "../../forges/grammar.ts";
import type { Order } from "./order.ts";

const LONGEST_NAME = 60;

/** Only what no shell or command gives a meaning, and no file system refuses. */
function folderFor(address: string): string {
  const name = /^\w+:\/\/([\w-]+)\.googlecode\.com(?:\/|$)/.exec(address)?.[1] ?? nameIn(address);
  const plain = name.replace(/[^\w.-]+/g, "-").slice(0, LONGEST_NAME);
  return plain.replace(/^[.-]+/, "").replace(/[.-]+$/, "") || "repository";
}

/** No quoting holds in every shell, so a ref with any other name is reached by its commit. */
const PLAIN_REF = /^[\p{L}\p{N}_][\p{L}\p{N}_./-]*$/u;

function cloning({ bundle, start }: Order, bare: string, clone: string): string[] {
  if (!start || bundle.kind === "rev") return [`git clone ${bare} ${clone}`];
  if (PLAIN_REF.test(start.name)) return [`git clone -b ${start.name} ${bare} ${clone}`];
  return [`git clone ${bare} ${clone}`, `git -C ${clone} checkout --detach ${start.commit}`];
}

/** Its id keeps the tar from being unpacked over another repository of that name. */
export const bareFolder = ({ wish, bundle }: Order): string =>
  `${folderFor(wish.address)}-${bundle.id.slice(0, 7)}.git`;

/** From nothing to a working clone. The file has the name that a browser gives it, so the first line can be left out. */
export function cloneCommands(order: Order): string {
  const { wish, bundle } = order;
  const file = `swh_1_${bundle.kind}_${bundle.id}.git.tar`;
  const bare = bareFolder(order);
  return [
    `curl -fL -o ${file} "${downloadLink(bundle)}"`,
    `mkdir ${bare}`,
    // The tar's own folder has colons in its name, which Windows forbids.
    `tar -xf ${file} -C ${bare} --strip-components=1`,
    ...cloning(order, bare, folderFor(wish.address)),
  ].join("\n");
}
