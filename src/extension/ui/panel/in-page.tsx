import { render } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../../../words/text.ts";
import type { PanelOptions } from "../../common/panel-contract.ts";
import { styleElement } from "../../common/style-element.ts";
import styles from "./in-page.css?text";
import { Panel } from "./panel.tsx";

function Sheet(options: PanelOptions) {
  const sheet = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => sheet.current?.focus(), []);

  /** A pressed button often gives way to the next state's. The keyboard's place must not go with it. */
  function keepFocus({ target }: MouseEvent): void {
    if (!(target instanceof HTMLElement) || !sheet.current) return;
    const observer = new MutationObserver(() => {
      if (target.isConnected) return;
      observer.disconnect();
      if (document.activeElement === document.body) sheet.current?.focus();
    });
    observer.observe(sheet.current, { childList: true, subtree: true });
  }

  return (
    <div ref={sheet} class="sheet" role="dialog" aria-label={t("panel_name")} tabIndex={-1} onClickCapture={keepFocus}>
      <Panel {...options} checksWhenIdle />
    </div>
  );
}

globalThis.mountHeirloomPanel = (container, options) => {
  const style = styleElement(styles);
  container.before(style);
  render(<Sheet {...options} />, container);
  return () => {
    render(null, container);
    style.remove();
  };
};
