import { InputError } from '../input-error.ts';
import { quote } from './wording.ts';

export type TextSpan = NonNullable<InputError['span']>;

/** A formula's text and the field that holds it, from which errors with a position are made. */
export class Source {
  constructor(
    readonly field: string,
    readonly text: string,
  ) {}

  /** All of the text but the blanks around it. */
  get whole(): TextSpan {
    const start = this.text.length - this.text.trimStart().length;
    return { start, end: start + this.text.trim().length };
  }

  slice({ start, end }: TextSpan): string {
    return this.text.slice(start, end);
  }

  /** An error that reads `"sinn" at position 3 is not a known name; …`. */
  error({ start, end }: TextSpan, complaint: string): InputError {
    const subject = `${quote(this.text.slice(start, end))} at position ${start + 1}`;
    return new InputError(this.field, `${subject} ${complaint}`, { start, end });
  }

  ambiguity(span: TextSpan, first: string, second: string): InputError {
    return this.error(span, `is ambiguous; write ${quote(first)} or ${quote(second)}`);
  }
}

export function join(first: TextSpan, last: TextSpan): TextSpan {
  return { start: first.start, end: last.end };
}
