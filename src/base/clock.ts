/** No quota that we know has a longer window, and nothing of ours waits longer at a stretch. */
export const LONGEST_WAIT_MS = 2 * 3600_000;

/** Whether a wait is still on. One that ends further off than any can was set by a clock that has since been put back. */
export const isAhead = (time: number, now: number): boolean => time > now && time - now <= LONGEST_WAIT_MS;

/** Two clocks that differ by less are taken to agree. */
export const CLOCK_SLACK = 5000;
