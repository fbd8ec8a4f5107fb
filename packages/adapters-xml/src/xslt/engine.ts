import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { LimitExceededError, MessagingError } from '@millrace/core';

/** One document to transform. */
export interface XsltJob {
  /** The stylesheet's absolute path. */
  readonly stylesheet: string;
  /** A well-formed document without a DOCTYPE. */
  readonly xml: string;
  readonly params: Readonly<Record<string, string | number | boolean>>;
  /** The most bytes that the result may have. */
  readonly maxBytes: number;
  /** Aborts when the work is given up. */
  readonly signal: AbortSignal | undefined;
}

/** Runs a stylesheet, and gives the result as text or bytes. */
export type XsltEngine = (job: XsltJob) => Promise<string | Uint8Array>;

/** A value as XPath, which has no escapes: text is joined around its apostrophes. */
function literal(value: string | number | boolean): string {
  if (typeof value === 'boolean') return `${String(value)}()`;
  if (typeof value === 'number') return `number('${value}')`;
  return `concat('', '${value.replaceAll("'", `', "'", '`)}')`;
}

/** XSLT 1.0 with EXSLT, by libxslt's command. It may neither use the network nor write files. */
export const xsltproc: XsltEngine = async ({ stylesheet, xml, params, maxBytes, signal }) => {
  const args = [
    ...['--nonet', '--nowrite', '--nomkdir', '--novalid', '--huge'],
    ...Object.entries(params).flatMap(([name, value]) => ['--param', name, literal(value)]),
    ...[stylesheet, '-'],
  ];
  const run = promisify(execFile)('xsltproc', args, {
    encoding: 'buffer',
    maxBuffer: maxBytes,
    signal,
  });
  // It leaves its input unread if the stylesheet is broken, which its exit then reports.
  run.child.stdin?.on('error', () => undefined).end(xml);
  try {
    return (await run).stdout;
  } catch (cause) {
    const { code, stderr } = cause as { code?: unknown; stderr?: Buffer };
    if (code === 'ERR_CHILD_PROCESS_STDIO_MAXBUFFER')
      throw new LimitExceededError(
        `The result of '${stylesheet}' is larger than the limit of ${maxBytes} bytes.`,
      );
    if (code === 'ENOENT')
      throw new MessagingError(
        "XSLT needs the command 'xsltproc'. Install it, or set the engine option.",
        {
          code: 'MISSING_DEPENDENCY',
        },
      );
    signal?.throwIfAborted();
    // The cause is left out, since its text holds the parameters.
    const why = stderr?.toString().trim().slice(0, 1000) || `xsltproc ended with ${String(code)}`;
    throw new MessagingError(`The stylesheet '${stylesheet}' failed: ${why}`, {
      code: 'XSLT_FAILED',
    });
  }
};
