import type { Request } from '../arguments';
import type { Disk } from '../disk';
import type { FileReport, RunReport } from '../report';
import { painter } from '../terminal';
import { githubAnnotations, gitlabReport, sarifReport } from './ci';
import { jsonReport } from './json';
import { closingLine, oneLineMessages, readableMessages, skipNotes } from './text';

export interface Format {
  /** Present where each file is printed as soon as it is checked. */
  readonly file?: (report: FileReport) => string;
  readonly end: (run: RunReport) => string;
}

export function createFormat(request: Request, disk: Disk): Format {
  const paint = painter(request.colour);
  const end = (run: RunReport): string =>
    request.summary === false ? '' : closingLine(run, paint);
  const showColumns = request.showColumns === true;
  switch (request.format) {
    case 'text':
      return { file: report => skipNotes(report) + readableMessages(report, paint), end };
    case 'mypy':
      return {
        file: report => skipNotes(report) + oneLineMessages(report, paint, showColumns),
        end
      };
    case 'github':
      return { end: run => githubAnnotations(run, disk) + end(run) };
    case 'json':
      return { end: run => `${JSON.stringify(jsonReport(run))}\n` };
    case 'gitlab':
      return { end: run => `${JSON.stringify(gitlabReport(run, disk), null, 2)}\n` };
    case 'sarif':
      return { end: run => `${JSON.stringify(sarifReport(run, disk), null, 2)}\n` };
  }
}
