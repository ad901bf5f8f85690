import {
  writeStudy,
  type MeshFormat,
  type TABLE_FORMATS,
  type ValuesFormat,
} from '../../src-core/exchange/index.ts';
import type { ProblemFile } from '../../src-core/problem/file.ts';
import { writeProblemFile } from '../../src-core/problem/format.ts';
import type { Study } from '../../src-core/result.ts';
import type { ChartSpec, Numbers, Range } from '../charts/spec.ts';
import type { Services } from '../state/app.ts';
import type { Run } from '../state/run.ts';
import { transferableCopy } from '../worker/transfer.ts';
import { type PackedResult, unpack } from '../worker/packed.ts';
import { chartColumns } from './chart-columns.ts';
import { chartPng, PRINT_DENSITY } from './picture.ts';
import { writeReport } from './report.ts';
import { fileName } from './reproduce.ts';

type TableFormat = (typeof TABLE_FORMATS)[number];
type Contents = string | Uint8Array;

/** Makes each kind of file and hands it to the host. A failure becomes a notice. */
export class Exports {
  constructor(private readonly app: Services) {}

  mesh({ problem }: Run, result: PackedResult, { id, extension }: MeshFormat): void {
    const name = fileName(problem, `-mesh.${extension}`);
    this.#save(name, async () =>
      this.app.fileWorker.writeMesh(await transferableCopy(result), problem, id),
    );
  }

  values({ problem }: Run, result: PackedResult, { id, extension }: ValuesFormat): void {
    this.#save(fileName(problem, `-values.${extension}`), async () =>
      this.app.fileWorker.writeValues(await transferableCopy(result), problem, id),
    );
  }

  nodes(name: string, nodes: Numbers): void {
    this.#save(name, () => this.app.fileWorker.writeCsv([{ name: 't', values: nodes }]));
  }

  problem(problem: ProblemFile): void {
    this.#save(fileName(problem, '.json'), () => writeProblemFile(problem));
  }

  comparison(
    { problem, result }: Run,
    uniform: PackedResult,
    { id, extension }: TableFormat,
  ): void {
    const name = fileName(problem, `-comparison.${extension}`);
    this.#save(name, async () =>
      this.app.fileWorker.writeComparison(
        await transferableCopy({ adaptive: result, uniform }),
        problem,
        id,
      ),
    );
  }

  study({ id, extension }: TableFormat): void {
    if (!this.app.analyses.study.answer) return;
    const { request, value } = this.app.analyses.study.answer;
    const { name = '' } = request.problem;
    this.#save(fileName(request.problem, `-study.${extension}`), () =>
      writeStudy(unpack<Study>(value), { name }, id),
    );
  }

  picture(spec: ChartSpec, range?: Range): void {
    this.#save(this.#chartName(spec, 'png'), async () => {
      const blob = await chartPng(spec, PRINT_DENSITY, range);
      return new Uint8Array(await blob.arrayBuffer());
    });
  }

  chartData(spec: ChartSpec): void {
    this.#save(this.#chartName(spec, 'csv'), async () =>
      this.app.fileWorker.writeCsv(await transferableCopy(chartColumns(spec))),
    );
  }

  report(run: Run): void {
    const { analyses, pins, workbench } = this.app;
    // A study of the problem as it has since been edited does not belong with this run.
    const study = workbench.stale ? undefined : analyses.study.fresh;
    const contents = {
      run,
      comparison: analyses.comparison.fresh,
      timings: analyses.timing.fresh,
      study: study && unpack<Study>(study),
      pins: pins.all,
    };
    this.#save(fileName(run.problem, '-report.html'), async () =>
      new TextEncoder().encode(await writeReport(contents)),
    );
  }

  #chartName({ title }: ChartSpec, extension: string): string {
    const words =
      title
        .toLowerCase()
        .replace('’', '')
        .match(/[\p{L}\p{N}]+/gu) ?? [];
    return fileName(this.app.workbench.problem, `-${words.slice(0, 4).join('-')}.${extension}`);
  }

  #save(name: string, make: () => Contents | Promise<Contents>): void {
    const { notices, platform } = this.app;
    void notices.attempt(async () => {
      const saved = await platform.exportFile(name, await make());
      if (saved) notices.tell(`Exported ${saved}.`);
    });
  }
}
