import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';

/** The compiler's messages for a program that uses the built DSL, by line. */
function compile(lines) {
  const file = join(process.cwd(), 'packages/dsl/program.ts');
  const text = [
    `import { IntegrationFlows, MessageChannels } from '@millrace/dsl';`,
    ...lines,
  ].join('\n');
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? text : readFile(name));
  const program = ts.createProgram([file], options, host);
  return program
    .getSemanticDiagnostics(program.getSourceFile(file))
    .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
}

test('a wrong payload or routing key is a compile error that names both types', () => {
  const [payload, key, ...others] = compile([
    `const drinks = IntegrationFlows.from<{ kind: 'hot' | 'iced' }>('drinks');`,
    `drinks.transform((name: string) => name.length);`,
    `drinks.route((drink) => drink.kind, (r) => r.channelMapping('warm', MessageChannels.queue()));`,
  ]);
  expect(payload).toContain(`Type '{ kind: "hot" | "iced"; }' is not assignable to type 'string'.`);
  expect(key).toBe(
    `Argument of type '"warm"' is not assignable to parameter of type '"hot" | "iced"'.`,
  );
  expect(others).toEqual([]);
}, 120_000);
