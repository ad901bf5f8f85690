import type { UnsavedChoice, WindowState } from './contract.ts';

export const APP_NAME = 'Taubound';

export function windowTitle({ name, dirty }: WindowState): string {
  return `${dirty ? '• ' : ''}${name} – ${APP_NAME}`;
}

/** The same prompt serves as a native dialog and as one in the page. */
export const UNSAVED_PROMPT = {
  request: (name: string): string => `Save the changes to “${name}”?`,
  detail: 'They will be lost if you do not save them.',
  buttons: [
    { choice: 'save', label: 'Save' },
    { choice: 'discard', label: "Don't save" },
    { choice: 'cancel', label: 'Cancel' },
  ] satisfies { choice: UnsavedChoice; label: string }[],
};
