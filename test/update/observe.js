// What can be seen of the extension in every release, so that before and after can be compared.

/** What the browser has granted, whether it was required or asked for later. */
export async function grantsOf(driver) {
  const granted = await driver.inExtension(() => chrome.permissions.getAll());
  return [...granted.permissions, ...granted.origins, ...(granted.data_collection ?? [])].sort();
}

export async function settingsOf(driver) {
  const { settings, tokens, problem } = await driver.send({ type: "readSettings" });
  return { settings, tokens, problem };
}

async function exported({ driver, tab }, kind) {
  return String((await driver.download(() => tab.click(`[data-export="${kind}"]`))).bytes);
}

/** The user's own lines and the SWHIDs. The rest, such as a note's wording, may change with a release. */
function substanceOf(bib, original) {
  const linesOf = (text) => text.split("\n").map((line) => line.trim().replace(/,$/, ""));
  const own = new Set(linesOf(original).filter(Boolean));
  return linesOf(bib).filter((line) => own.has(line) || line.startsWith("swhid ="));
}

/** By the stable names alone. */
export async function contentsOf(list, originalBib) {
  await list.idle();
  await list.tab.find('[data-export="bib"]');
  // Releases differ in whether entries with no version start ticked.
  await list.page.evaluate(() => document.querySelector('[data-choice="newest"]:not(:checked)')?.click());
  const { rows } = JSON.parse(await exported(list, "json"));
  return {
    text: await list.tab.read("#list-text", "value"),
    states: await list.states(),
    swhids: Object.fromEntries(rows.map(({ link, swhid }) => [link, swhid])),
    bib: substanceOf(await exported(list, "bib"), originalBib),
  };
}
