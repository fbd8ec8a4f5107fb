import { type Activity, BusyFlag, nextTurn } from '../delivery/activity.js';
import type { SourceIntake } from './intake.js';

/** A long synchronous run would otherwise starve I/O and timers, and with them any stop. */
export const MESSAGES_PER_TURN = 8192;

/** Calls `sendSome` whenever there is room, until it says that no more is left or the source stops. */
export async function feed(
  intake: SourceIntake,
  activity: Activity,
  sendSome: () => Promise<boolean>,
): Promise<void> {
  const busy = new BusyFlag(activity);
  try {
    for (let turn = 1; ; turn++) {
      busy.set(intake.live && !intake.paused);
      if (!intake.hasRoom && !(await intake.ready())) return;
      busy.set(true);
      if (!(await sendSome())) return;
      if (turn % MESSAGES_PER_TURN === 0) await nextTurn();
    }
  } catch (error) {
    intake.broke(error);
  } finally {
    busy.set(false);
  }
}
