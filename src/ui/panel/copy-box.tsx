import type { ComponentChildren } from "preact";
import { useRef, useState } from "preact/hooks";
import { t } from "../../presentation/text.ts";
import { Button } from "../controls.tsx";
import { download } from "../download.ts";

interface Props {
  text: string | undefined;
  name: string;
  placeholder: string;
  /** Given if the text can also be downloaded. */
  file?: { name: string; type: string };
  /** Shown above the text. */
  children: ComponentChildren;
}

export function CopyBox({ text, name, placeholder, file, children }: Props) {
  const box = useRef<HTMLTextAreaElement>(null);
  const [last, setLast] = useState<{ text: string; wasCopied: boolean }>();

  async function copy(wanted: string): Promise<void> {
    let wasCopied = true;
    try {
      await navigator.clipboard.writeText(wanted);
    } catch {
      // A page on plain http has no clipboard API.
      box.current?.select();
      wasCopied = box.current?.value === wanted && document.execCommand("copy");
    }
    setLast({ text: wanted, wasCopied });
  }

  return (
    <>
      <div class="copy-box">
        {children}
        <textarea
          ref={box}
          data-citation=""
          readOnly
          rows={5}
          aria-label={name}
          value={text ?? ""}
          placeholder={placeholder}
        />
      </div>
      <div class="row">
        <Button aria-disabled={text === undefined} onPress={() => text !== undefined && copy(text)}>
          {t("cite_copy", name)}
        </Button>
        {file && text && (
          <Button data-action="download" onPress={() => download(file.name, file.type, text)}>
            {t("cite_download")}
          </Button>
        )}
        <span role="status" class="muted">
          {last && last.text === text && t(last.wasCopied ? "cite_copied" : "cite_copy_failed")}
        </span>
      </div>
    </>
  );
}
