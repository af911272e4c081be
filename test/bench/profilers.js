// Each gives the time that our content script takes while `work` runs, and the timers that fire in the page.

export async function profileInChrome(_, page, work) {
  await page.tracing.start({ categories: ["devtools.timeline"] });
  await work();
  const { traceEvents } = JSON.parse(Buffer.from(await page.tracing.stop()));
  const ours = traceEvents.filter(
    ({ name, args }) => name === "FunctionCall" && args.data?.url?.endsWith("/content.js"),
  );
  const timers = traceEvents.filter(
    ({ name, args }) => name === "TimerFire" && args.data.frame === page.mainFrame()._id,
  );
  return { ms: ours.reduce((sum, { dur = 0 }) => sum + dur, 0) / 1000, timers: timers.length };
}

const SAMPLE_MS = 0.5;

export async function profileInFirefox({ controls }, _, work) {
  await controls.inChrome(`await Services.profiler.StartProfiler(2e7, ${SAMPLE_MS}, ["js"], ["GeckoMain"]);`);
  await work();
  const summary = await controls.inChrome(`
    const profile = await Services.profiler.getProfileDataAsync();
    await Services.profiler.StopProfiler();
    const pid = gBrowser.selectedBrowser.browsingContext.currentWindowGlobal.osPid;
    return JSON.stringify((${summarise})(profile.processes.flatMap(({ threads }) => threads).find((thread) => thread.pid == pid)));`);
  const { samples, timers } = JSON.parse(summary);
  return { ms: samples * SAMPLE_MS, timers };
}

/** Runs in the browser, on the profile of the page's main thread. */
function summarise({ samples, markers, stackTable, frameTable, stringTable }) {
  const isOurs = [];
  for (const stack of stackTable.data) {
    const place = stringTable[frameTable.data[stack[stackTable.schema.frame]][frameTable.schema.location]];
    isOurs.push(isOurs[stack[stackTable.schema.prefix]] || /moz-extension:.*\/content\.js/.test(place));
  }
  return {
    samples: samples.data.filter((each) => isOurs[each[samples.schema.stack]]).length,
    timers: markers.data.filter((marker) => /^set(Timeout|Interval)/.test(stringTable[marker[markers.schema.name]]))
      .length,
  };
}
