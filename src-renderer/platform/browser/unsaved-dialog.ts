import type { UnsavedChoice } from '../contract.ts';
import { UNSAVED_PROMPT } from '../wording.ts';

/** A modal `<dialog class="unsaved-prompt">`, which the page's style sheet may dress. */
export function confirmUnsaved(name: string): Promise<UnsavedChoice> {
  const request = UNSAVED_PROMPT.request(name);
  const dialog = element('dialog');
  dialog.className = 'unsaved-prompt';
  dialog.setAttribute('role', 'alertdialog');
  dialog.setAttribute('aria-label', request);

  let answer: UnsavedChoice = 'cancel';
  const buttons = UNSAVED_PROMPT.buttons.map(({ choice, label }) => {
    const button = element('button', label);
    button.addEventListener('click', () => {
      answer = choice;
      dialog.close();
    });
    return button;
  });
  dialog.append(
    element('h2', request),
    element('p', UNSAVED_PROMPT.detail),
    element('div', ...buttons),
  );
  document.body.append(dialog);
  dialog.showModal();

  return new Promise((resolve) => {
    dialog.addEventListener('close', () => {
      dialog.remove();
      resolve(answer);
    });
  });
}

function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  node.append(...children);
  return node;
}
