const numbers = new Intl.NumberFormat();
const days = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeZone: "UTC" });
const moments = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
const lists = new Intl.ListFormat("en-GB");

export const number = (value: number): string => numbers.format(value);

export const count = (value: number, one: string, many = `${one}s`): string =>
  `${number(value)} ${value === 1 ? one : many}`;

/** A calendar day such as 2026-03-01, which no time zone may shift. */
export const day = (date: string): string => days.format(new Date(date));

export const moment = (time: string): string => moments.format(new Date(time));

export const list = (items: string[]): string => lists.format(items);

export const megabytes = (bytes: number): string => `${number(Math.round(bytes / 1e5) / 10)} MB`;

export const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** The local time as a date or time field takes it: 2026-03-01T09:30. */
export const fieldTime = (time: Date): string =>
  new Date(time.getTime() - time.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);

/** A sentence with users' text somewhere inside, less the marks with which that text could turn our words around. */
export const unturned = (sentence: string): string => sentence.replace(/[\u202a-\u202e\u2066-\u2069]/g, "");

/** Keeps right-to-left text from reordering the sentence around it, where there is no room for a <bdi>. */
export const isolated = (text: string): string => `\u2068${unturned(text)}\u2069`;
