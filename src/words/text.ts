import browser from "webextension-polyfill";
import type messages from "../../_locales/en/messages.json";

/** Message names take no dashes, but the names of our states and causes have them. */
type Snake<Name extends string> = Name extends `${infer Head}-${infer Tail}` ? `${Head}_${Snake<Tail>}` : Name;
type Known<Name extends string> = [Snake<Name>] extends [keyof typeof messages] ? unknown : never;

/** The compiler checks that every value the name can take has a message. */
export function t<const Name extends string>(name: Name & Known<Name>, ...values: string[]): string {
  return browser.i18n.getMessage(name.replaceAll("-", "_"), values);
}
