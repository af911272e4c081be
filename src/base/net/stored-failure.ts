import * as v from "valibot";
import { CAUSES, type Failure } from "./result.ts";

export const storedFailure = v.variant("kind", [
  v.object({
    kind: v.literal("limited"),
    host: v.string(),
    until: v.number(),
    reserved: v.optional(v.boolean()),
    isPostponed: v.optional(v.boolean()),
  }),
  v.object({
    kind: v.literal("unreachable"),
    host: v.string(),
    cause: v.picklist(CAUSES),
    status: v.optional(v.number()),
    detail: v.optional(v.string()),
  }),
]) satisfies v.GenericSchema<unknown, Failure>;
