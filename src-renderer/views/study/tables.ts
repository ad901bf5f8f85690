import { studyTables, type Table } from '../../../src-core/exchange/index.ts';
import type { Problem } from '../../../src-core/problem/problem.ts';
import type { Study } from '../../../src-core/result.ts';
import { whyNoTheorems } from '../theorems.ts';

/** Without the theorems, all tables but the first would be empty. */
export function shownTables(study: Study, problem: Problem): Table[] {
  return studyTables(study, problem).slice(0, whyNoTheorems(problem) ? 1 : undefined);
}
