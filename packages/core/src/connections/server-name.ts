/** What a TLS client asks a host for, as `servername`. An IP address is no such name. */
export function serverNameOf(host: string): string | undefined {
  return /^[\d.]+$|:/.test(host) ? undefined : host;
}
