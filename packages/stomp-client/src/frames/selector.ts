/** A text as a literal of a message selector. */
export const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;
