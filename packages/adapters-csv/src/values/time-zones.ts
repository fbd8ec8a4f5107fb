const DAY = 86_400_000;

export function isTimeZone(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat('en', { timeZone }));
  } catch {
    return false;
  }
}

/**
 * Makes the function that gives the instants at which a zone's clocks show a time, which it takes as
 * if that were UTC. Where clocks are changed, there are two or none.
 */
export function instantsIn(timeZone: string): (shown: number) => number[] {
  const zone = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
  const offsetAt = (instant: number): number => {
    const [, sign, hours = 0, minutes = 0, seconds = 0] =
      /GMT([+-])(\d+):(\d+)(?::(\d+))?/.exec(zone.format(instant)) ?? [];
    const size = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
    return size * (sign === '-' ? -1000 : 1000);
  };
  return (shown) => {
    const [before, after] = [offsetAt(shown - DAY), offsetAt(shown + DAY)];
    if (before === after) return [shown - before];
    return [shown - before, shown - after].filter((at) => at + offsetAt(at) === shown);
  };
}
