import { ignore, type Sink } from '../delivery/sink.js';
import { type PlainOutlet, PlainStep } from '../endpoints/plain-steps.js';

/** The end of a link. Its sink is worked out anew when the flow changes, and never per message. */
export class Port implements PlainOutlet {
  send: Sink = ignore;
  plain: PlainStep | undefined = undefined;

  constructor(
    private readonly resolve: () => Sink,
    /** That of the channel that it leads to, if it does. */
    readonly name: string | undefined,
  ) {
    this.refresh();
  }

  refresh(): void {
    this.send = this.resolve();
    this.plain = PlainStep.of(this.send);
  }
}
