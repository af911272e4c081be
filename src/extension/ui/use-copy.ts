import type { RefObject } from "preact";
import { useRef, useState } from "preact/hooks";
import { t } from "../../words/text.ts";

/** `field` must show the text: where the clipboard cannot be written, it is copied from there or left selected. */
export function useCopy(text: string | undefined): {
  field: RefObject<HTMLTextAreaElement | null>;
  copy(): Promise<void>;
  outcome: string | undefined;
} {
  const field = useRef<HTMLTextAreaElement>(null);
  const [last, setLast] = useState<{ text: string; wasCopied: boolean }>();

  async function copy(): Promise<void> {
    if (text === undefined) return;
    let wasCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // A page on plain http has no clipboard API.
      field.current?.select();
      wasCopied = field.current?.value === text && document.execCommand("copy");
    }
    setLast({ text, wasCopied });
  }

  return {
    field,
    copy,
    outcome: last && last.text === text ? t(last.wasCopied ? "cite_copied" : "cite_copy_failed") : undefined,
  };
}
