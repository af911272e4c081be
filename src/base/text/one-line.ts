/** Each run of white space and control characters becomes one space, so that text cannot start a line of its own. */
export const oneLine = (text: string): string => text.replace(/[\s\p{Cc}]+/gu, " ");
