export interface Command {
  readonly label: string;
  /** Where the command stands in the native menu bar. */
  readonly menu: 'File' | 'Edit' | 'View' | 'Run';
  /** In Electron's accelerator syntax. The page reads the same strings. */
  readonly shortcut?: string;
  /** Takes the place of a shortcut that browsers keep for themselves. */
  readonly browserShortcut?: string;
  /** A separator stands above the command. */
  readonly startsGroup?: boolean;
}

const TABLE = {
  new: { menu: 'File', label: 'New problem', shortcut: 'CmdOrCtrl+N', browserShortcut: 'Alt+N' },
  open: { menu: 'File', label: 'Open…', shortcut: 'CmdOrCtrl+O' },
  save: { menu: 'File', label: 'Save', shortcut: 'CmdOrCtrl+S', startsGroup: true },
  'save-as': { menu: 'File', label: 'Save as…', shortcut: 'CmdOrCtrl+Shift+S' },
  'import-mesh': {
    menu: 'File',
    label: 'Import mesh…',
    shortcut: 'CmdOrCtrl+I',
    startsGroup: true,
  },
  export: { menu: 'File', label: 'Export…', shortcut: 'CmdOrCtrl+E' },

  undo: { menu: 'Edit', label: 'Undo', shortcut: 'CmdOrCtrl+Z' },
  redo: { menu: 'Edit', label: 'Redo', shortcut: 'CmdOrCtrl+Shift+Z' },

  'view-mesh': { menu: 'View', label: 'Mesh', shortcut: 'CmdOrCtrl+1' },
  'view-estimator': { menu: 'View', label: 'Estimator', shortcut: 'CmdOrCtrl+2' },
  'view-bounds': { menu: 'View', label: 'Bounds', shortcut: 'CmdOrCtrl+3' },
  'view-remark5': { menu: 'View', label: 'Remark 5', shortcut: 'CmdOrCtrl+4' },
  'view-solution': { menu: 'View', label: 'Solution', shortcut: 'CmdOrCtrl+5' },
  'view-compare': { menu: 'View', label: 'Compare', shortcut: 'CmdOrCtrl+6' },
  'view-study': { menu: 'View', label: 'Study', shortcut: 'CmdOrCtrl+7' },
  'view-outputs': { menu: 'View', label: 'Outputs', shortcut: 'CmdOrCtrl+8' },
  'theme-system': { menu: 'View', label: 'System theme', startsGroup: true },
  'theme-light': { menu: 'View', label: 'Light theme' },
  'theme-dark': { menu: 'View', label: 'Dark theme' },

  run: { menu: 'Run', label: 'Run', shortcut: 'CmdOrCtrl+Enter' },
  pause: { menu: 'Run', label: 'Pause or resume', shortcut: 'CmdOrCtrl+P' },
  'single-pass': { menu: 'Run', label: 'Single pass', shortcut: 'CmdOrCtrl+Shift+Enter' },
  cancel: { menu: 'Run', label: 'Cancel', shortcut: 'CmdOrCtrl+.' },
  pin: { menu: 'Run', label: 'Pin this run', shortcut: 'CmdOrCtrl+D', startsGroup: true },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof TABLE;

/** One line here gives a command its menu item on the desktop and its key in both hosts. */
export const COMMANDS: Readonly<Record<CommandId, Command>> = TABLE;

export const COMMAND_IDS = Object.keys(TABLE) as readonly CommandId[];
