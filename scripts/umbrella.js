// The repository's root is also a package, `millrace`, which holds all the others.
import { basename } from 'node:path';
import { manifestOf, packages } from './workspace.js';

/** The packages whose libraries come with `millrace`. Those of any other are optional peers. */
const COMPLETE = [
  'core',
  'dsl',
  'testing',
  'management',
  'console',
  'cli',
  'adapters-file',
  'adapters-http',
  'adapters-csv',
];
/** These serve adapters, and have no subpath. */
const SHARED = ['remote-files', 'stomp-client'];

const manifests = new Map(packages().map((project) => [basename(project), manifestOf(project)]));
const sorted = (entries) => Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

/** The libraries that a package cannot do without, with those of our packages that it uses. */
function librariesOf(folder) {
  const { dependencies, peerDependencies, peerDependenciesMeta = {} } = manifests.get(folder);
  return Object.entries({ ...dependencies, ...peerDependencies })
    .filter(([name]) => !peerDependenciesMeta[name]?.optional)
    .flatMap(([name, range]) =>
      name.startsWith('@millrace/') ? librariesOf(basename(name)) : [[name, range]],
    );
}

const dependencies = sorted(COMPLETE.flatMap(librariesOf));
const isPeer = ([name]) => !dependencies[name] && !name.startsWith('@millrace/');

/** Each way into `millrace`: its subpath, its file, what it stands for, and the peers that it needs. */
export const entries = [...manifests]
  .filter(([folder]) => !SHARED.includes(folder))
  .flatMap(([folder, { name, exports }]) =>
    Object.keys(exports)
      .filter((path) => path !== './package.json')
      .map((path) => {
        const file = folder.replace(/^adapters-/, '') + path.slice(1);
        const peers = sorted(librariesOf(folder).filter(isPeer));
        return {
          subpath: file === 'dsl' ? '.' : `./${file}`,
          file: file.replace('/', '-'),
          target: name + path.slice(1),
          peers,
        };
      }),
  );

function exportOf({ subpath, file, peers }) {
  const needsPeers = Object.keys(peers).length > 0;
  return [
    subpath,
    {
      types: `./dist/${file}.d.ts`,
      ...(needsPeers && { require: `./dist/${file}.cjs` }),
      default: `./dist/${file}.js`,
    },
  ];
}

/** The fields of the root's package.json that follow from the packages. */
export function derivedFields() {
  const all = [...manifests.values()].flatMap((each) =>
    Object.entries({ ...each.dependencies, ...each.peerDependencies }),
  );
  const peerDependencies = sorted(all.filter(isPeer));
  return {
    bin: { millrace: 'dist/millrace.js' },
    files: ['dist'],
    exports: { ...sorted(entries.map(exportOf)), './package.json': './package.json' },
    dependencies,
    peerDependencies,
    peerDependenciesMeta: sorted(
      Object.keys(peerDependencies).map((name) => [name, { optional: true }]),
    ),
  };
}
