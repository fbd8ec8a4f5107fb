import { fork } from 'node:child_process';
import { once } from 'node:events';

const STOP_TIMEOUT = 60_000;
const MAX_COMPLAINTS = 20;

/** The worker processes of a run, and what they have said. It signals no process but these. */
export class Crew {
  /** The orders that have reached the end of the flow. This paces a run, and does not judge it. */
  done = new Set();
  /** How often each warning or error was logged. */
  complaints = new Map();
  /** Set when a worker has ended unasked. */
  failure;
  #settings;
  #workers;

  constructor(size, settings) {
    this.#settings = settings;
    this.#workers = Array.from({ length: size }, () => this.#start());
  }

  get isReady() {
    return this.#workers.every((worker) => worker.isReady);
  }

  /** Kills a worker, and starts another in its place. */
  async kill(index) {
    await this.#end(this.#workers[index], 'SIGKILL');
    this.#workers[index] = this.#start();
  }

  /** Asks the workers to stop. Each must then end by itself, without an error. */
  async stop() {
    const overdue = setTimeout(() => this.dispose(), STOP_TIMEOUT);
    const ends = await Promise.all(this.#workers.map((worker) => this.#end(worker, 'SIGTERM')));
    clearTimeout(overdue);
    const bad = ends.find(([code]) => code !== 0);
    if (bad) throw new Error(`A worker that was asked to stop ended with ${bad[0] ?? bad[1]}.`);
  }

  dispose() {
    return Promise.all(this.#workers.map((worker) => this.#end(worker, 'SIGKILL')));
  }

  #start() {
    const child = fork(new URL('worker.js', import.meta.url), [JSON.stringify(this.#settings)]);
    const worker = { child, isReady: false, isDismissed: false, ended: once(child, 'exit') };
    child.on('message', ({ ready, done, complaint }) => {
      if (ready) worker.isReady = true;
      if (done) this.done.add(done);
      if (complaint) this.#note(complaint.replaceAll(/\d+/g, '#'));
    });
    child.on('exit', (code, signal) => {
      if (!worker.isDismissed) this.failure ??= `A worker ended unasked, with ${code ?? signal}.`;
    });
    return worker;
  }

  #end(worker, signal) {
    worker.isDismissed = true;
    worker.child.kill(signal);
    return worker.ended;
  }

  #note(text) {
    if (this.complaints.has(text) || this.complaints.size < MAX_COMPLAINTS)
      this.complaints.set(text, (this.complaints.get(text) ?? 0) + 1);
  }
}
