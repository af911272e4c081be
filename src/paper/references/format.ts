import type { Reference } from "./reference.ts";

export interface ReferenceFormat {
  write(reference: Reference): string;
  /** For a format that is a file: the ending and the type by which reference managers know it. */
  file?: { extension: string; type: string };
  /** Pieces of what it makes of the tests' sample reference. */
  examples: string[];
}
