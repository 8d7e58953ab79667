/** Milliseconds since 1970, as the reader's own locale writes a date and time. */
export const { format: formatDate } = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });
