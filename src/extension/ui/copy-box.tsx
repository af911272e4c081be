import type { ComponentChildren } from "preact";
import { Button } from "./controls.tsx";
import { useCopy } from "./use-copy.ts";

interface Props {
  /** Names the field's `data-` attribute. */
  holds: "citation" | "webhook" | "commands" | "availability";
  text: string | undefined;
  name: string;
  copyLabel: string;
  rows: number;
  placeholder?: string;
  /** Shown beside the button. */
  actions?: ComponentChildren;
  /** Shown above the text. */
  children?: ComponentChildren;
}

export function CopyBox({ holds, text, name, copyLabel, rows, placeholder, actions, children }: Props) {
  const { field, copy, outcome } = useCopy(text);
  return (
    <>
      <div class="copy-box">
        {children}
        <textarea
          ref={field}
          {...{ [`data-${holds}`]: "" }}
          readOnly
          rows={rows}
          aria-label={name}
          value={text ?? ""}
          placeholder={placeholder}
        />
      </div>
      <div class="row">
        <Button aria-disabled={text === undefined} onPress={copy}>
          {copyLabel}
        </Button>
        {actions}
        <span role="status" class="muted">
          {outcome}
        </span>
      </div>
    </>
  );
}
