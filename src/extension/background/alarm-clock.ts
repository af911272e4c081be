import browser from "webextension-polyfill";

const LONGEST_TIMER_MS = 30_000;

/**
 * Returns a function that sets the one time at which `ring` is called. A timer is exact but dies with the
 * worker. An alarm starts a stopped worker, but may be half a minute late.
 */
export function alarmClock(name: string, ring: () => void): (time: number | undefined) => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  browser.alarms.onAlarm.addListener((alarm) => {
    if (alarm.name === name) ring();
  });
  return (time) => {
    clearTimeout(timer);
    if (time === undefined) return void browser.alarms.clear(name);
    void browser.alarms.create(name, { when: Math.max(time, Date.now() + 1000) });
    if (time - Date.now() <= LONGEST_TIMER_MS) timer = setTimeout(ring, time - Date.now());
  };
}
