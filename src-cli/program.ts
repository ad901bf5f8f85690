import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { MESH_FORMATS, TABLE_FORMATS } from '../src-core/exchange/index.ts';
import { oneLine } from '../src-core/exchange/wording.ts';
import { compareCommand } from './commands/compare.ts';
import { checkFileOnly, openApp } from './commands/open.ts';
import { examplesCommand, schemaCommand } from './commands/reference.ts';
import { adaptCommand, solveCommand } from './commands/single-run.ts';
import { studyCommand } from './commands/study.ts';
import * as flags from './flags.ts';
import { faultsOf } from './input-errors.ts';
import { EXIT, type ExitCode, type Terminal } from './terminal.ts';

const EPILOGUE = `
A problem file, with its measurements in a CSV beside it:
  { "equation": "T_t = D*laplacian(T)", "symmetry": "sphere",
    "domain": { "r": [0, 0.02] }, "finalTime": 3600, "initial": 20,
    "boundary": { "right": "-0.6*T_r = h*(T - air(t))" },
    "parameters": { "D": 1.5e-7, "h": 50 }, "tables": { "air": "air.csv" } }

An equation may be nonlinear, or a list with one for each unknown:
  { "equation": ["u_t = u_xx - u*v", "v_t = u*v"], "domain": [0, 1], "finalTime": 1,
    "initial": { "u": 1, "v": "x" }, "boundary": { "left": "u = 1", "right": "u_x = 0" } }

Two coordinates make a rectangle:
  { "equation": "u_t = laplacian(u) + 1", "domain": { "x": [0, 2], "y": [0, 1] },
    "finalTime": 1, "initial": 0,
    "boundary": { "left": "u = 0", "right": "u = 0", "bottom": "u = 0", "top": "u_y = 0" } }

Examples:
  taubound adapt quench --times 0:0.01:0.1 --output 'u(0.5)' --values quench.csv
  taubound adapt oven.json --set h=25 --output 'core=T(0)' --throughout
  taubound adapt plate.json --times 0:0.1:1 --output 'u(1, 0.5)' --values plate.pvd
  taubound adapt smooth-pulse --method dg1 --tol 1e-6 --out mesh.csv
  taubound solve wall.json --method crank-nicolson --mesh mesh.csv
  taubound study review --method euler --steps 256,512,1024

Exit codes: 0 done, 1 target not reached or solution broke down, 2 bad input.`;

/** Runs one command line, given without the program's name. Only a bug makes it throw. */
export async function runProgram(args: readonly string[], terminal: Terminal): Promise<ExitCode> {
  const complain = (message: string): void => {
    terminal.stderr.write(`taubound: ${oneLine(message)}\n`);
  };
  // Commands copy these settings when they are added, so the settings come first.
  const program = new Command('taubound')
    .exitOverride()
    .enablePositionalOptions()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      outputError: (text) => complain(text.replace(/^error: /, '')),
    });
  let exitCode: ExitCode = EXIT.done;
  addRunCommands(program, terminal, (code) => (exitCode = code));
  addOtherCommands(program, terminal);
  addDefaultCommand(program);

  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
    const faults = faultsOf(error);
    if (faults.length === 0) throw error;
    for (const { message } of faults) complain(message);
    return EXIT.badInput;
  }
}

function addRunCommands(
  program: Command,
  terminal: Terminal,
  onExit: (code: ExitCode) => void,
): void {
  const add = <F>(
    name: string,
    description: string,
    run: (problem: string, flags: F, terminal: Terminal) => Promise<ExitCode>,
    groups: flags.FlagGroups,
  ): void => {
    const command = program.command(name).description(description);
    command.argument('<problem>', 'a problem file, a session file, or the name of an example');
    for (const [heading, options] of Object.entries(groups)) {
      for (const option of options) command.addOption(option.helpGroup(`${heading}:`));
    }
    command.action(async (problem: string, given: F) =>
      onExit(await run(problem, given, terminal)),
    );
  };

  add('solve', 'bound the error on a given mesh', solveCommand, {
    Mesh: flags.meshFlags(),
    History: [...flags.timeFlags(), ...flags.valueFlags()],
    Method: flags.methodFlags(),
    Output: [...flags.exportFlags('the mesh', MESH_FORMATS), flags.saveFlag()],
  });
  add('adapt', 'adapt the mesh until the bound meets a tolerance', adaptCommand, {
    Target: flags.toleranceFlags(),
    History: [...flags.timeFlags(), ...flags.valueFlags()],
    Method: flags.methodFlags(),
    'Starting mesh': flags.meshFlags(),
    Output: [...flags.exportFlags('the mesh', MESH_FORMATS), flags.saveFlag()],
  });
  add('compare', 'adapt, and find the fewest uniform steps that do as well', compareCommand, {
    Target: flags.toleranceFlags(),
    History: [...flags.timeFlags(), ...flags.valueFlags()],
    Method: flags.methodFlags(),
    Output: [...flags.exportFlags('the table', TABLE_FORMATS), flags.saveFlag()],
  });
  add('study', 'tabulate errors, orders and bounds as the mesh is refined', studyCommand, {
    Meshes: [flags.stepListFlag(), flags.spacingFlag('paired')],
    History: flags.timeFlags(),
    Method: flags.methodFlags(),
    Output: flags.exportFlags('the tables', TABLE_FORMATS),
  });
}

function addOtherCommands(program: Command, terminal: Terminal): void {
  program
    .command('examples')
    .description('list the built-in problems, or print one as a file')
    .argument('[name]')
    .option('--json', 'list them as JSON')
    .action((name: string | undefined, { json = false }) => examplesCommand(name, json, terminal));
  program
    .command('schema')
    .description('print the JSON Schema of problem files')
    .action(() => schemaCommand(terminal));
  program
    .command('serve')
    .description('serve the app on 127.0.0.1, for a browser')
    .argument('[file]', 'a problem or session file to open')
    .addOption(flags.portFlag())
    .action((file: string | undefined, { port }) => openApp({ file, port, browser: true }));
}

function addDefaultCommand(program: Command): void {
  const commands = program.commands.map((command) => command.name());
  program
    .description(`${manifest.description}.\nWithout a command, it opens the app.`)
    .usage('[file] | <command> [options]')
    .version(manifest.version)
    .helpCommand(true)
    .addHelpText('after', EPILOGUE)
    .argument('[file]', 'a problem or session file to open')
    .option('--browser', 'serve the app for a browser instead of opening a window')
    .addOption(flags.portFlag())
    .allowUnknownOption()
    .allowExcessArguments()
    .action((file: string | undefined, { browser, port }) => {
      checkFileOnly(program.args, commands);
      return openApp({ file, browser, port });
    });
}
