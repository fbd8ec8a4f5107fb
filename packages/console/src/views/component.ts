import { readFile } from 'node:fs/promises';
import { relative } from 'node:path';
import { instrument } from '@millrace/core';
import type { Management } from '@millrace/management';
import type { ComponentDetail } from '../protocol.js';
import { safeCode, safeText, showEach } from './redaction.js';

async function lineOf(file: string, line: number): Promise<string | undefined> {
  // A deployment need not have its sources.
  const text = await readFile(file, 'utf8').catch(() => undefined);
  return text && safeCode(text.split('\n')[line - 1]?.trim() ?? '');
}

export async function describeComponent(
  management: Management,
  flowId: string,
  kind: string,
  id: string,
): Promise<ComponentDetail | undefined> {
  const isWanted = (each: { kind: string; id: string }): boolean =>
    each.kind === kind && each.id === id;
  const component = instrument(management.context).components(flowId).find(isWanted);
  const status = (await management.components(flowId)).find(isWanted);
  if (!component || !status) return undefined;
  const { location: at } = component;
  return {
    status,
    options: showEach(component.options),
    source: at && {
      file: relative('.', at.file),
      line: at.line,
      text: await lineOf(at.file, at.line),
    },
    recentErrors: management
      .recentErrors(status)
      .map((error) => ({ ...error, reason: safeText(error.reason) })),
  };
}
