// What a package exports, with every declaration of its own that those exports reach. One program
// serves all packages, where API Extractor would build one for each entry.
import { join, sep } from 'node:path';
import ts from 'typescript';
import { manifestOf, packages, root } from './workspace.js';

const printer = ts.createPrinter({ removeComments: true });
const byText = (a, b) => (a < b ? -1 : Number(a > b));

const entriesOf = (project) =>
  Object.entries(manifestOf(project).exports).flatMap(([path, { types }]) =>
    types ? [[path, join(root, project, types)]] : [],
  );

function targetOf(checker, symbol) {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The top-level statements that declare a symbol. */
function statementsOf({ declarations = [] }) {
  return declarations.flatMap((node) => {
    const statement = ts.isVariableDeclaration(node) ? node.parent.parent : node;
    return statement.parent && ts.isSourceFile(statement.parent) ? [statement] : [];
  });
}

const isInternal = (statement) =>
  ts.getJSDocTags(statement).some(({ tagName }) => tagName.text === 'internal');

function print(statement) {
  const textOf = (node) =>
    printer.printNode(ts.EmitHint.Unspecified, node, statement.getSourceFile());
  // The order in which the compiler writes inferred members depends on what it checked before.
  function inFixedOrder(node) {
    const sorted = ts.visitEachChild(node, inFixedOrder, undefined);
    if (ts.isTypeLiteralNode(sorted)) {
      const nameOf = ({ name }) => name?.text ?? '';
      return ts.factory.createTypeLiteralNode(
        sorted.members.toSorted((a, b) => byText(nameOf(a), nameOf(b))),
      );
    }
    if (!ts.isUnionTypeNode(sorted)) return sorted;
    return ts.factory.createUnionTypeNode(
      sorted.types.toSorted((a, b) => byText(textOf(a), textOf(b))),
    );
  }
  return textOf(inFixedOrder(statement))
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\("[^"]*"\)\./g, '')
    .replace(/, z\.core\.\$(ZodTypeInternals<[^<>]*>|strip)/g, '')
    .replace(/^ *(#private|private (readonly |static )*\w+);\n/gm, '')
    .replace(/^( {4})+/gm, (indent) => indent.slice(indent.length / 2));
}

function reportOf(program, project) {
  const checker = program.getTypeChecker();
  const home = join(root, project, 'dist').replaceAll(sep, '/');
  const reached = new Set();
  const reach = (symbol) => {
    for (const statement of statementsOf(targetOf(checker, symbol)))
      if (statement.getSourceFile().fileName.startsWith(home) && !isInternal(statement))
        reached.add(statement);
  };
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol) reach(symbol);
    ts.forEachChild(node, visit);
  };

  const lists = entriesOf(project).map(([path, file]) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(file));
    const exported = module ? checker.getExportsOfModule(module) : [];
    exported.forEach(reach);
    const values = new Set(
      module
        ? checker
            .getTypeOfSymbol(module)
            .getProperties()
            .map(({ name }) => name)
        : [],
    );
    const lines = exported.map(({ name }) =>
      values.has(name) ? `  ${name},\n` : `  type ${name},\n`,
    );
    return `// ${manifestOf(project).name}${path.slice(1)}\nexport {\n${lines.sort(byText).join('')}};`;
  });
  for (const statement of reached) visit(statement);
  return `${['// Written by `npm run api`.', ...lists, ...[...reached].map(print).sort(byText)].join('\n\n')}\n`;
}

/** The reports of the built packages, by the paths where they are kept. */
export function apiReports() {
  const rootNames = packages().flatMap((project) => entriesOf(project).map(([, file]) => file));
  const program = ts.createProgram(rootNames, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: [],
    skipLibCheck: true,
  });
  return new Map(
    packages().map((project) => [
      join(root, project, 'api-report.txt'),
      reportOf(program, project),
    ]),
  );
}
