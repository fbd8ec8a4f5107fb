import { posix } from 'node:path';
import type { Session } from '../session/session.js';
import { isRefusal, NO_NODE, NODE_EXISTS } from '../wire/refusal.js';
import { catchUp, create, type Node, read, type Request } from '../wire/requests.js';

/** The nodes of an ensemble, as one user sees them. */
export class Tree {
  constructor(
    readonly session: Session,
    /** Whether new nodes are closed to other users. */
    private readonly isPrivate: boolean,
  ) {}

  /** Reads in the order given, and sees all that any client had written before the call. */
  async read(...paths: string[]): Promise<(Node | undefined)[]> {
    const find = (path: string): Promise<Node | undefined> =>
      this.session.send(read(path)).catch((error: unknown) => {
        if (isRefusal(error, NO_NODE)) return undefined;
        throw error;
      });
    const [, ...nodes] = await Promise.all([this.session.send(catchUp), ...paths.map(find)]);
    return nodes;
  }

  creation(path: string, data: string, isEphemeral = false): Request {
    return create(path, data, { isPrivate: this.isPrivate, isEphemeral });
  }

  /** Makes a node unless it exists. It starts at the node, as the user may have no right further up. */
  async make(path: string, data = ''): Promise<void> {
    try {
      await this.session.send(this.creation(path, data));
    } catch (error) {
      if (isRefusal(error, NODE_EXISTS)) return;
      if (!isRefusal(error, NO_NODE)) throw error;
      await this.make(posix.dirname(path));
      await this.make(path, data);
    }
  }
}
