import { Socket } from 'node:net';
import ssh2, { type Algorithms, type SFTPWrapper } from 'ssh2';
import { HostKeys } from './host-keys.js';
import type { Settings } from './options.js';

const HOST_KEY_ALGORITHMS = [
  'ssh-ed25519',
  'ecdsa-sha2-nistp256',
  'ecdsa-sha2-nistp384',
  'ecdsa-sha2-nistp521',
  'rsa-sha2-512',
  'rsa-sha2-256',
  'ssh-rsa',
];

/** The SFTP subsystem on one channel of a transport. */
export interface Channel {
  readonly sftp: SFTPWrapper;
  /** Aborts, with the cause, when the channel is beyond use. */
  readonly ended: AbortSignal;
  readonly close: (cause?: unknown) => void;
  /** Ends the transport too, with all its channels. */
  readonly sever: (cause: unknown) => void;
}

/** One SSH connection. It lasts as long as any of its channels. */
export class Transport {
  isOpen = true;
  readonly #client = new ssh2.Client();
  // Our own, since the library does not let go of a socket whose other side is silent.
  readonly #socket = new Socket();
  readonly #channels = new Set<AbortController>();
  readonly #ready: Promise<void>;

  constructor(settings: Settings) {
    const lost = (): void => this.#end(new Error('the server closed the connection'));
    this.#socket.on('error', (error) => this.#end(error));
    this.#client
      .on('error', (error) => this.#end(error))
      .on('end', lost)
      .on('close', lost);
    this.#ready = new Promise((resolve) => this.#client.once('ready', resolve));
    this.#connect(settings).catch((error: unknown) => this.#end(error));
  }

  openChannel(signal: AbortSignal): Promise<Channel> {
    const ending = new AbortController();
    let opened: SFTPWrapper | undefined;
    const close = (cause: unknown = new Error('the session was closed')): void => {
      if (!this.#channels.delete(ending)) return;
      ending.abort(cause);
      opened?.end();
      if (this.#channels.size === 0) this.#end(cause);
    };
    this.#channels.add(ending);
    signal.addEventListener('abort', () => close(signal.reason));
    return new Promise((resolve, reject) => {
      ending.signal.addEventListener('abort', () => reject(ending.signal.reason as Error));
      const use = (error: Error | undefined, sftp: SFTPWrapper): void => {
        if (error) return close(error);
        if (ending.signal.aborted) return sftp.on('error', () => undefined).end();
        const lost = (): void => close(new Error('the server ended the session'));
        opened = sftp.on('error', close).on('end', lost).on('close', lost);
        resolve({ sftp, ended: ending.signal, close, sever: (cause) => this.#end(cause) });
      };
      this.#ready.then(() => this.#client.sftp(use)).catch(close);
    });
  }

  async #connect(settings: Settings): Promise<void> {
    const { host, port, user, privateKey, passphrase, algorithms } = settings;
    const keys = await HostKeys.load(settings);
    const password =
      typeof settings.password === 'function' ? await settings.password() : settings.password;
    if (!this.isOpen) return;

    const preferred = HOST_KEY_ALGORITHMS.filter((name) => keys.algorithms.includes(name));
    const serverHostKey = [...new Set([...preferred, ...HOST_KEY_ALGORITHMS])];
    // Many servers ask for the password as a question.
    this.#client.on('keyboard-interactive', (_name, _help, _language, prompts, answer) =>
      answer(prompts.map(({ echo }) => (echo ? '' : (password ?? '')))),
    );
    this.#client.connect({
      sock: this.#socket.connect({
        host,
        port,
        noDelay: true,
        keepAlive: true,
        keepAliveInitialDelay: 30_000,
      }),
      username: user,
      password,
      privateKey,
      passphrase,
      tryKeyboard: password !== undefined,
      algorithms: { serverHostKey, ...algorithms } as Algorithms,
      // The pool limits the whole login.
      readyTimeout: 0,
      hostVerifier: (key: Buffer) => {
        const objection = keys.objectionTo(key);
        if (objection) this.#fail(objection);
        return !objection;
      },
    });
  }

  #fail(cause: unknown): void {
    for (const channel of this.#channels) channel.abort(cause);
  }

  #end(cause: unknown): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    this.#fail(cause);
    this.#channels.clear();
    this.#client.end();
    this.#socket.destroy();
  }
}
