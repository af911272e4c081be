// Each counts, after collecting garbage, what a leak would make grow.

export async function countInChrome(_, page) {
  const session = await page.createCDPSession();
  for (let round = 0; round < 3; round++) await session.send("HeapProfiler.collectGarbage");
  const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return { listeners: jsEventListeners, nodes, "heap, kB": Math.round(usedSize / 1000) };
}

/** Firefox's memory reports give the content script's own realm, and no count of listeners or of detached nodes. */
export async function countInFirefox({ controls }) {
  const bytes = await controls.inChrome(`
    const pid = gBrowser.selectedBrowser.browsingContext.currentWindowGlobal.osPid;
    const reporter = Cc["@mozilla.org/memory-reporter-manager;1"].getService(Ci.nsIMemoryReporterManager);
    let total = 0;
    const add = (process, path, kind, units, amount) => {
      if (process.includes("pid " + pid) && /^explicit.*realm\\(.*moz-extension/.test(path)) total += amount;
    };
    await new Promise((done) => reporter.getReportsExtended(add, null, done, null, false, true, ""));
    return total;`);
  if (bytes === 0) throw new Error("Firefox's memory report does not show the content script.");
  return { "heap, kB": Math.round(bytes / 1000) };
}
