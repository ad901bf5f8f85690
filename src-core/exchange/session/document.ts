import { InputError } from '../../input-error.ts';
import type { ProblemFile } from '../../problem/file.ts';
import { readProblemFile } from '../../problem/format.ts';
import { decodeWithNotes } from '../decode-text.ts';
import { readSession, type Session, SESSION_KIND } from './session.ts';

type Contents<File> = { kind: 'problem'; problem: File } | { kind: 'session'; session: Session };

/** `notes` are for the user: that the encoding was guessed. */
export type OpenedDocument<File = ProblemFile> = Contents<File> & { notes: string[] };

// Looked for in the text, so that a session that was cut short is still reported as a session.
const SESSION_MARK = new RegExp(`"kind"\\s*:\\s*"${SESSION_KIND}"|"runs"\\s*:\\s*\\[`);
const RESULT_MARK = /"contributions"\s*:\s*\{/;

/** Reads a session or a problem file, whichever the contents are. */
export function readDocument(input: string | Uint8Array): OpenedDocument {
  return readDocumentWith(input, readProblemFile);
}

/** `readDocument` with a reader of one's own for the text of a problem file. */
export function readDocumentWith<File>(
  input: string | Uint8Array,
  readProblem: (text: string) => File,
): OpenedDocument<File> {
  const { text, notes } =
    typeof input === 'string' ? { text: input, notes: [] } : decodeWithNotes(input, 'file');
  try {
    return { ...contentsOf(text, readProblem), notes };
  } catch (error) {
    throw error instanceof InputError ? withNotes(error, notes) : error;
  }
}

/** A guessed encoding may be the cause of an error, so the error mentions it. */
export function withNotes(error: InputError, notes: readonly string[]): InputError {
  if (notes.length === 0) return error;
  return new InputError(error.field, `${error.detail} (${notes.join(' ')})`, error.span);
}

function contentsOf<File>(text: string, readProblem: (text: string) => File): Contents<File> {
  if (SESSION_MARK.test(text)) return { kind: 'session', session: readSession(text) };
  if (RESULT_MARK.test(text)) {
    throw new InputError('file', 'holds a mesh or a result, not a problem; import it as a mesh');
  }
  return { kind: 'problem', problem: readProblem(text) };
}
