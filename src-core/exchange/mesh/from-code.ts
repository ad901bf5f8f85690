import { quote } from '../../formula/wording.ts';
import { cellNumber } from '../grid/cells.ts';
import { bareCode } from '../grid/text.ts';
import { meaningOf } from './column-names.ts';
import { meshError, type Series } from './series.ts';

/** An opening bracket at the start or after `name =`, perhaps inside a call such as np.array(. */
const LIST_START =
  /(?:^\s*|\b(\w{1,40})(?:\[\])? ?= ?)(?:[\w.]{0,40}[([{]){1,2}(?=\s*(?:[-+.\d]|np\.))/;

/**
 * A list as Python, Julia, MATLAB, R or C spells or prints it, such as `t = [0; 0.5; 1]`.
 * Returns undefined for any other text.
 */
export function listInCode(text: string): Series | undefined {
  const code = bareCode(text);
  const opening = LIST_START.exec(code);
  if (!opening) return undefined;
  const start = opening.index + opening[0].length;
  const length = code.slice(start).search(/[\])}]/);
  // With numbers outside them, the brackets belong to a table's title: "domain = [0, 1]".
  const outside = `${code.slice(0, opening.index)}\n${code.slice(start + length)}`;
  if (length < 0 || /^[\])]?[ \t"]*[-+.]?\d/m.test(outside)) return undefined;

  const list = code.slice(start, start + length);
  const words = list.split(/[\s,;]+/).filter(Boolean);
  const values = words.map((word) => cellNumber(word, '.'));
  const place = (j: number): string => `entry ${j + 1}`;
  const bad = values.findIndex(Number.isNaN);
  if (bad >= 0) throw meshError(`${place(bad)} has ${quote(words[bad])} where a number should be`);
  return { values, place, meaning: meaningOf(opening[1] ?? '') };
}
