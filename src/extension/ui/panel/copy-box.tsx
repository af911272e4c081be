import type { ComponentChildren } from "preact";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";
import { download } from "../download.ts";
import { useCopy } from "../use-copy.ts";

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
  const { field, copy, outcome } = useCopy(text);
  return (
    <>
      <div class="copy-box">
        {children}
        <textarea
          ref={field}
          data-citation=""
          readOnly
          rows={5}
          aria-label={name}
          value={text ?? ""}
          placeholder={placeholder}
        />
      </div>
      <div class="row">
        <Button aria-disabled={text === undefined} onPress={copy}>
          {t("cite_copy", name)}
        </Button>
        {file && text && (
          <Button data-action="download" onPress={() => download(file.name, file.type, text)}>
            {t("cite_download")}
          </Button>
        )}
        <span role="status" class="muted">
          {outcome}
        </span>
      </div>
    </>
  );
}
