// Real time: this waits for a socket, not for a flow.
const FAREWELL_TIMEOUT = 2000;

/** Closes a channel or connection in good order, without waiting long for a broker that is gone. */
export async function closeQuietly(closable: { close(): Promise<void> }): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  try {
    const overdue = new Promise((resolve) => (timer = setTimeout(resolve, FAREWELL_TIMEOUT)));
    await Promise.race([closable.close(), overdue]);
  } catch {
    // It was closed already.
  } finally {
    clearTimeout(timer);
  }
}
