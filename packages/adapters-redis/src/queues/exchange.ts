// A request, as Spring lays it out: its id on the queue, and its body in a list named by the id.

export const REQUEST_ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i;

export const replyKeyOf = (id: string): string => `${id}.reply`;

/** Spring has no such key, so its callers time out on a failure, and take none for a reply. */
export const errorKeyOf = (id: string): string => `${id}.error`;
