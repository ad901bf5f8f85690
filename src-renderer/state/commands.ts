import { COMMAND_IDS, type CommandId } from '../platform/platform.ts';
import type { Services } from './app.ts';
import type { Files } from './files.ts';
import type { ViewId } from './screen.svelte.ts';
import { BLANK_PROBLEM } from './workbench.svelte.ts';

interface Handler {
  run: () => unknown;
  /** Always, by default. */
  enabled?: () => boolean;
}

/** What each command of the menus, the keys and the buttons does, and when it can. */
export class Commands {
  readonly #handlers: Record<CommandId, Handler>;

  constructor(
    private readonly app: Services,
    files: Files,
  ) {
    this.#handlers = { ...fileHandlers(app, files), ...viewHandlers(app), ...runHandlers(app) };
  }

  get disabled(): CommandId[] {
    return COMMAND_IDS.filter((id) => this.#handlers[id].enabled?.() === false);
  }

  execute(id: CommandId): void {
    if (this.disabled.includes(id)) return;
    this.app.notices.dismiss();
    void this.app.notices.attempt(this.#handlers[id].run);
  }
}

type Handlers<Id extends CommandId> = Record<Id, Handler>;

function fileHandlers(
  { platform, screen }: Services,
  files: Files,
): Handlers<'new' | 'open' | 'save' | 'save-as' | 'import-mesh' | 'export'> {
  return {
    new: { run: () => files.openProblem(BLANK_PROBLEM) },
    open: { run: async () => files.open(await platform.openDocument()) },
    save: { run: () => files.save() },
    'save-as': { run: () => files.save({ elsewhere: true }) },
    'import-mesh': { run: async () => files.importMesh(await platform.openMesh()) },
    export: { run: () => (screen.dialog = 'export') },
  };
}

function viewHandlers({
  screen,
  appearance,
}: Services): Handlers<Extract<CommandId, `view-${string}` | `theme-${string}`>> {
  const show = (view: ViewId): Handler => ({ run: () => (screen.view = view) });
  return {
    'view-mesh': show('mesh'),
    'view-estimator': show('estimator'),
    'view-bounds': show('bounds'),
    'view-remark5': show('remark5'),
    'view-solution': show('solution'),
    'view-compare': show('compare'),
    'view-study': show('study'),
    'view-outputs': show('outputs'),
    'theme-system': { run: () => appearance.choose('system') },
    'theme-light': { run: () => appearance.choose('light') },
    'theme-dark': { run: () => appearance.choose('dark') },
  };
}

function runHandlers({
  workbench,
  jobs,
  runner,
  pins,
}: Services): Handlers<'undo' | 'redo' | 'run' | 'pause' | 'single-pass' | 'cancel' | 'pin'> {
  const { history } = workbench;
  // A run under way would otherwise land on the work that has just been brought back.
  const travel = (direction: 'undo' | 'redo') => (): void => {
    runner.abandon();
    history[direction]();
  };
  return {
    undo: { run: travel('undo'), enabled: () => history.canUndo },
    redo: { run: travel('redo'), enabled: () => history.canRedo },
    run: { run: () => runner.adapt() },
    pause: { run: () => runner.pauseOrResume(), enabled: () => runner.adapting },
    'single-pass': { run: () => runner.singlePass() },
    cancel: { run: () => runner.cancel(), enabled: () => jobs.current !== undefined },
    pin: {
      run: () => workbench.run && pins.add(workbench.run),
      enabled: () => workbench.run !== undefined && !pins.has(workbench.run),
    },
  };
}
