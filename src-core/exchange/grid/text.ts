/** An object, or a list of lists, records or strings. A flat list of numbers is read as code. */
const JSON_START = /^(?:\s|\/\/.*\n|\/\*(?:(?!\*\/)[^])*\*\/)*(?:\{\s*["}/]|\[\s*[[{"\]/])/;
/** How much of the text decides whether it is JSON. */
const START_LENGTH = 2000;

const COMMENT_LINE = /^[ \t]*(#|%|\/\/).*/gm;
const NUMPY_SCALAR = /np\.(?:float|int)\d+\(([^()]{1,40})\)/g;
/** Alone on its line, it is where NumPy left rows out. */
const MATLAB_CONTINUATION = /\.\.\.(?<=[\d,;[][ \t]{0,40}\.\.\.)[ \t]*\n/g;

/** One kind of line end, and no invisible marks or Markdown fences, which pasting brings. */
export function cleanText(text: string): string {
  return text
    .replace(/\r\r?\n|[\r\u2028]/g, '\n')
    .replace(/\p{Cf}/gu, '')
    .replace(/^```\w*$/gm, '');
}

export function looksLikeJson(text: string): boolean {
  return JSON_START.test(text.slice(0, START_LENGTH));
}

/** Source code without what stands between the numbers of its lists. */
export function bareCode(text: string): string {
  return text
    .replace(COMMENT_LINE, '')
    .replace(NUMPY_SCALAR, '$1')
    .replace(MATLAB_CONTINUATION, ' ');
}
