// Installs Millrace as users do. The install from git sees only what is committed.
import { deepStrictEqual, match, ok, rejects, strictEqual } from 'node:assert';
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { entries } from '../../scripts/umbrella.js';
import { manifestOf, packages, PNPM, root } from '../../scripts/workspace.js';
import { newProject } from './project.js';

const clients = Object.keys(manifestOf('.').peerDependencies);
const installedClients = ({ folder }) =>
  clients.filter((name) => existsSync(join(folder, 'node_modules', name)));

async function expectWellFormed(tarball) {
  const bytes = new Uint8Array(readFileSync(tarball));
  const { messages } = await publint({ pack: { tarball: bytes.buffer }, level: 'warning' });
  const { types, problems } = await checkPackage(createPackageFromTarballData(bytes));
  // The packages are ES modules, which neither Node 10 nor a `require` before Node 20.19 can load.
  const relevant = problems.filter(
    ({ resolutionKind }) => resolutionKind !== 'node10' && resolutionKind !== 'node16-cjs',
  );
  ok(types, `${basename(tarball)} has no types`);
  deepStrictEqual(
    [...messages, ...relevant],
    [],
    `${basename(tarball)}: ${JSON.stringify([...messages, ...relevant])}`,
  );
}

test('the packed packages', async (t) => {
  const project = newProject(t);
  await project.run(
    ['npx', '-y', PNPM, '--filter', './packages/*', 'pack', '--pack-destination', project.folder],
    root,
  );
  const tarballOf = (name) =>
    join(project.folder, `millrace-${name}-${manifestOf(`packages/${name}`).version}.tgz`);

  await t.test('pass publint and are-the-types-wrong', async () => {
    for (const each of packages()) await expectWellFormed(tarballOf(basename(each)));
  });

  await t.test('run a flow, and bring no client of another protocol', async () => {
    await project.install([
      ...['core', 'dsl', 'adapters-file', 'adapters-http'].map(tarballOf),
      ...project.tools,
    ]);
    await project.expectFlowToWork();
    deepStrictEqual(installedClients(project), []);
  });
});

test('the repository, installed from git', async (t) => {
  const project = newProject(t);
  const { run, write } = project;
  const commit = (await run(['git', 'rev-parse', 'HEAD'], root)).trim();
  await project.install([
    `git+${pathToFileURL(root).href.replace(/\/$/, '')}#${commit}`,
    ...project.tools,
  ]);
  const evaluate = (code, type = 'module') => run(['node', `--input-type=${type}`, '--eval', code]);

  await t.test('runs a flow, and brings no client of another protocol', async () => {
    await project.expectFlowToWork((text) =>
      text.replace('@millrace/dsl', 'millrace').replaceAll('@millrace/adapters-', 'millrace/'),
    );
    deepStrictEqual(installedClients(project), []);
  });

  await t.test('has every entry, or names what that lacks', async () => {
    const wanted = entries.filter(({ file }) => file !== 'testing-jest');
    const names = JSON.stringify(wanted.map(({ subpath }) => `millrace${subpath.slice(1)}`));
    const output = await evaluate(
      `for (const name of ${names}) console.log(await import(name).then(() => 'loaded', (error) => error.message));`,
    );
    const lines = output.trimEnd().split('\n');
    wanted.forEach(({ peers }, at) => {
      const [first] = Object.keys(peers);
      match(
        lines[at],
        first ? new RegExp(`needs ${first}.* Run: npm install "${first}@`) : /^loaded$/,
      );
    });
  });

  await t.test('takes a client that is installed as the error says', async () => {
    const load = () =>
      evaluate("console.log(typeof require('millrace/amqp').Amqp.connection)", 'commonjs');
    await rejects(load(), /npm install "amqplib@/);
    await project.install([`amqplib@${manifestOf('.').peerDependencies.amqplib}`]);
    strictEqual(await load(), 'function\n');
    strictEqual(
      await evaluate("import { Amqp } from 'millrace/amqp'; console.log(typeof Amqp.connection)"),
      'function\n',
    );
  });

  await t.test('has the command, whose new project passes its checks', async () => {
    write(
      'flows.ts',
      "import { IntegrationFlows } from 'millrace'; export const a = IntegrationFlows.from('in').log().get();",
    );
    strictEqual(await run(['npx', 'millrace', 'check', 'flows.ts']), 'No mistakes in a.\n');
    await run(['npx', 'millrace', 'init', 'shop']);
    const shop = join(project.folder, 'shop');
    await project.install([], shop);
    match(await run(['npm', 'run', 'check'], shop), /No mistakes in receipts/);
    match(await run(['npm', 'test'], shop), /pass 1/);
  });
});
