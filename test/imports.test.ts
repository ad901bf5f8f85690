import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

type Edge = readonly [from: string, to: string];

const CORE = fileURLToPath(new URL('../src-core', import.meta.url));

/** Every import and re-export between two files of the core, of types too. */
const IMPORTS = readdirSync(CORE, { recursive: true, encoding: 'utf8' })
  .filter((path) => path.endsWith('.ts'))
  .map((path) => path.replaceAll(sep, '/'))
  .flatMap((file) =>
    ts
      .preProcessFile(readFileSync(join(CORE, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }): Edge => [file, posix.join(posix.dirname(file), fileName)]),
  );

/** The circles that a depth-first search closes. There are none only if the graph has none. */
function circles(edges: readonly Edge[]) {
  const found: string[] = [];
  const finished = new Set<string>();
  const visit = (node: string, path: string[]) => {
    if (path.includes(node)) found.push([...path.slice(path.indexOf(node)), node].join(' → '));
    else if (!finished.has(node)) {
      const targets = new Set(edges.filter(([from]) => from === node).map(([, to]) => to));
      for (const target of targets) visit(target, [...path, node]);
      finished.add(node);
    }
  };
  for (const [from] of edges) visit(from, []);
  return found;
}

/** A file at the top of the core counts as a folder of its own. */
function betweenFolders(edges: readonly Edge[]) {
  return edges
    .map(([from, to]): Edge => [from.split('/')[0], to.split('/')[0]])
    .filter(([from, to]) => from !== to);
}

test('the search finds a circle of folders where the files have none', () => {
  const edges = [
    ['a/1.ts', 'b/1.ts'],
    ['b/2.ts', 'c.ts'],
    ['c.ts', 'a/2.ts'],
  ] as const;
  expect(circles(edges)).toEqual([]);
  expect(circles(betweenFolders(edges))).toEqual(['a → b → c.ts → a']);
});

test('the files of the core import each other in no circle, types included', () => {
  expect(IMPORTS).toContainEqual(['methods/euler.ts', 'methods/method.ts']);
  expect(circles(IMPORTS)).toEqual([]);
});

test('the folders of the core depend on each other in one direction only', () => {
  expect(circles(betweenFolders(IMPORTS))).toEqual([]);
});

test("no guarantee rests on the paper's theorems or constants", () => {
  const onPaper = betweenFolders(IMPORTS).filter(([, to]) => to === 'paper');
  expect(onPaper.filter(([from]) => from === 'certify' || from === 'outputs')).toEqual([]);
});
