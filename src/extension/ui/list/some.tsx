import type { ComponentChild } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../../words/text.ts";
import { Button } from "../controls.tsx";

const AT_FIRST = 50;

/** A list that draws only its beginning, and doubles that on request. */
export function Some<Item>({ items, children }: { items: Item[]; children(item: Item): ComponentChild }) {
  const [most, setMost] = useState(AT_FIRST);
  return (
    <ul class="some">
      {items.slice(0, most).map((item) => children(item))}
      {items.length > most && (
        <li>
          <Button onPress={() => setMost(most * 2)}>
            {t("list_show_more", (items.length - most).toLocaleString())}
          </Button>
        </li>
      )}
    </ul>
  );
}
