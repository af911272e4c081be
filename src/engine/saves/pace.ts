export const SAVES_AN_HOUR = { anonymous: 10, withToken: 100 };

/** Whole hours until the last of that many is sent. An hour's worth goes at once. */
export const hoursToSend = (count: number, perHour: number): number => Math.floor(Math.max(count - 1, 0) / perHour);
