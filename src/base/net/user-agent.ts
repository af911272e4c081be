/** Bot filters challenge whatever calls itself Mozilla, and their operators ask tools to give their own name. */
export const userAgent = (version: string): string => `Heirloom/${version}`;
