import { ignore, type Outlet, type Sink } from '../delivery/sink.js';

/** The end of a link. Its sink is worked out anew when the flow changes, and never per message. */
export class Port implements Outlet {
  send: Sink = ignore;

  constructor(
    private readonly resolve: () => Sink,
    /** That of the channel that it leads to, if it does. */
    readonly name: string | undefined,
  ) {
    this.refresh();
  }

  refresh(): void {
    this.send = this.resolve();
  }
}
