// Dates as people write them. A day is `2019-05-03`, or `2019-05` where only the month is given.

export const DAY_FORM = /^\d{4}-\d\d(?:-\d\d)?$/;

/** Its first moment, in UTC. */
export const startOfDay = (day: string): number => Date.parse(day);

export const dayAt = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** A year, a month and a day that a format keeps apart, as one text for `readDate`. Any may be missing. */
export const joinedDate = (parts: (string | undefined)[]): string =>
  parts.flatMap((part) => part?.padStart(2, "0") ?? []).join("-");

const LANGUAGES = ["en", "de", "fr", "es", "pt", "it", "nl"];
const YEARS = { first: 1970, last: 2099 };

const bareLetters = (word: string): string => word.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

let months: Map<string, number | undefined> | undefined;

/** Every name and abbreviation. One that two months share, as `jui` in French, names none. */
function monthsByName(): Map<string, number | undefined> {
  const names = new Map<string, number | undefined>();
  for (const language of LANGUAGES) {
    const { format } = new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" });
    for (let month = 1; month <= 12; month++) {
      const name = bareLetters(format(Date.UTC(2000, month - 1)));
      for (const short of [name, name.slice(0, 3), name.slice(0, 4)])
        names.set(short, names.has(short) && names.get(short) !== month ? undefined : month);
    }
  }
  return names;
}

function dayOf(year = "", month = "", day?: string): string[] {
  months ??= monthsByName();
  const fullYear = year.length === 2 ? 2000 + Number(year) : Number(year);
  const number = /^\d/.test(month) ? Number(month) : months.get(bareLetters(month));
  if (!number || fullYear < YEARS.first || fullYear > YEARS.last) return [];
  const date = new Date(Date.UTC(fullYear, number - 1, Number(day ?? 1)));
  return date.getUTCMonth() === number - 1 ? [dayAt(date.getTime()).slice(0, day ? 10 : 7)] : [];
}

const PARTS: Record<string, string> = {
  Y: String.raw`(\d{4})`,
  N: String.raw`(\d\d?)`,
  D: String.raw`(\d\d?)(?: ?(?:st|nd|rd|th|er)\b)?`,
  M: String.raw`(\p{L}{3,10})`,
  "/": " ?[-/.] ?",
  _: String.raw`[-/.,\s]{0,4}(?:(?:of|del?) )?`,
};

const spelling = (form: string, read: (...parts: string[]) => string[]) => ({
  pattern: new RegExp(`^${form.replace(/[YNDM/_]/g, (part) => PARTS[part] ?? part)}(?![-/.]?\\d)`, "iu"),
  read,
});

const eitherOrder = (first?: string, second?: string, year?: string): string[] => [
  ...dayOf(year, second, first),
  ...dayOf(year, first, second),
];

/** The fullest first. */
const SPELLINGS = [
  spelling("Y/N/N", dayOf),
  spelling("Y ?年 ?N ?月 ?N ?日", dayOf),
  spelling(String.raw`Y(\d\d)(\d\d)`, dayOf),
  spelling("N/N/Y", eitherOrder),
  spelling(String.raw`N/N/(\d\d)`, (first, second, third) => [
    ...eitherOrder(first, second, third),
    ...(first?.length === 2 ? dayOf(first, second, third) : []),
  ]),
  spelling("D_M_Y", (day, month, year) => dayOf(year, month, day)),
  spelling(String.raw`N-M-(\d\d)`, (day, month, year) => dayOf(year, month, day)),
  spelling(String.raw`M_D(?!\d)_Y`, (month, day, year) => dayOf(year, month, day)),
  spelling("Y_M_D", dayOf),
  spelling("M_Y", (month, year) => dayOf(year, month)),
  spelling("Y_M", dayOf),
  spelling("Y/N", dayOf),
  spelling("N/Y", (month, year) => dayOf(year, month)),
];

export interface WrittenDate {
  written: string;
  /** Every day that it can mean, in order. `04-05-2018` has two. */
  days: string[];
}

/** The date that a text begins with. */
export function readDate(text: string): WrittenDate | undefined {
  const opening = text.slice(0, 50).replace(/\s+/g, " ");
  for (const { pattern, read } of SPELLINGS) {
    const [written, ...parts] = pattern.exec(opening) ?? [];
    const days = written ? read(...parts) : [];
    if (written && days.length > 0) return { written, days: [...new Set(days)].sort() };
  }
  return undefined;
}
