import type { Remote } from 'comlink';
import { EXAMPLES } from '../../src-core/problem/examples.ts';
import { Viewport } from '../charts/viewport.svelte.ts';
import { Exports } from '../export/exports.ts';
import type { Platform } from '../platform/platform.ts';
import type { FileTasks } from '../worker/files.ts';
import { startFileWorker } from '../worker/threads.ts';
import { Analyses } from './analyses.svelte.ts';
import { Appearance } from './appearance.svelte.ts';
import { Commands } from './commands.ts';
import { OpenDocument } from './document.svelte.ts';
import { Files } from './files.ts';
import { Jobs } from './jobs.svelte.ts';
import { Notices } from './notices.svelte.ts';
import { Pins } from './pins.svelte.ts';
import { PlaneMarks } from './plane-marks.svelte.ts';
import { Playback } from './playback.svelte.ts';
import { recover } from './recovery.svelte.ts';
import { Replay } from './replay.svelte.ts';
import { Runner } from './runner.svelte.ts';
import { ScreenState } from './screen.svelte.ts';
import { Slices } from './slices.svelte.ts';
import { Tables } from './tables.svelte.ts';
import { Workbench } from './workbench.svelte.ts';

const FIRST_EXAMPLE = 'smooth-pulse';

/** The page's state and its links to the outside. */
export class Services {
  readonly fileWorker: Remote<FileTasks> = startFileWorker();
  readonly notices = new Notices();
  readonly screen = new ScreenState();
  readonly timeline = new Viewport();
  readonly profiles = new Slices();
  readonly probes = new Slices();
  readonly marks = new PlaneMarks();
  readonly playback = new Playback();
  readonly workbench = new Workbench();
  readonly pins = new Pins();
  readonly document = new OpenDocument(this.workbench, this.pins);
  readonly replay = new Replay(() => this.workbench.run);
  readonly jobs = new Jobs(this.notices);
  readonly runner = new Runner(this.workbench, this.jobs, this.notices);
  readonly analyses = new Analyses(this.workbench, this.jobs);
  readonly appearance: Appearance;

  constructor(readonly platform: Platform) {
    this.appearance = new Appearance(platform);
  }
}

/** The state, and the user's actions on it. */
export class App extends Services {
  readonly tables = new Tables(this);
  readonly files = new Files(this, this.tables);
  readonly exports = new Exports(this);
  readonly commands = new Commands(this, this.files);

  /** Listens to the host, and loads the work that a crash left or else the first example. */
  async prepare(): Promise<void> {
    const { platform, notices, files, commands } = this;
    platform.onCommand((id) => commands.execute(id));
    platform.onOpenDocument((file) => notices.attempt(() => files.open(file)));
    platform.onCloseRequest(async () => (await notices.attempt(() => files.mayDiscard())) ?? false);
    this.appearance.theme = await platform.readTheme();
    await files.openProblem(EXAMPLES[FIRST_EXAMPLE]);
    await notices.attempt(() => recover(this, files));
  }

  /** Opens the file named at start-up, and sees that there is a run to look at. */
  async begin(): Promise<void> {
    const { platform, notices, files, workbench, jobs } = this;
    await notices.attempt(async () => files.open(await platform.launchFile()));
    if (!workbench.run && !jobs.current && workbench.errors.length === 0) this.runner.adapt();
  }
}
