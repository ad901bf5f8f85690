export const SESSION_EXTENSION = 'taubound';
export const DOCUMENT_EXTENSIONS = [SESSION_EXTENSION, 'json', 'jsonc'];
/** Of meshes and of tables. */
export const DATA_EXTENSIONS = ['csv', 'tsv', 'txt', 'dat', 'json', 'npy'];

export const MAX_RECENT_FILES = 10;

/** Leaves room for an ending within the 255 bytes of a name, at four bytes a character. */
const MAX_STEM_LENGTH = 60;

export function isSessionName(name: string): boolean {
  return name.toLowerCase().endsWith(`.${SESSION_EXTENSION}`);
}

/** Turns the user's text into a name that has no folder in it and suits every file system. */
export function safeFileName(name: string): string {
  const plain = name.replace(/[\p{Cc}<>:"/\\|?*]+/gu, '-').trim();
  const ending = /\.[a-z0-9]{1,8}$/i.exec(plain)?.[0] ?? '';
  const stem = plain.slice(0, plain.length - ending.length).replace(/^[.\s-]+/, '');
  return ([...stem].slice(0, MAX_STEM_LENGTH).join('') || 'untitled') + ending;
}

export function withSessionEnding(path: string): string {
  const stem = path.replace(new RegExp(`\\.(${DOCUMENT_EXTENSIONS.join('|')})$`, 'i'), '');
  return `${stem}.${SESSION_EXTENSION}`;
}

export function sessionFileName(name: string): string {
  return safeFileName(withSessionEnding(name));
}
