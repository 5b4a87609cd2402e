import type { RuntimeName } from '../../base/editorAnswers';
import { DOCSTRING_PATIENCE_MS } from '../../base/limits';
import type { ISilentKernel } from '../tokens';

/** Asks kernels for docstrings, once for each name until the kernel has run something or gone. */
export class KernelDocstrings {
  private readonly answers = new WeakMap<ISilentKernel, Map<string, Promise<string>>>();

  /** `source` is the text of `docstrings.py`. */
  constructor(private readonly source: string) {}

  async get(kernel: ISilentKernel, name: RuntimeName): Promise<string> {
    const answers = this.answersOf(kernel);
    const key = `${name.module}:${name.name}`;
    if (!answers.has(key)) answers.set(key, this.ask(kernel, name));
    let timer;
    const late = new Promise<string>(
      resolve => (timer = setTimeout(resolve, DOCSTRING_PATIENCE_MS, ''))
    );
    const docstring = await Promise.race([answers.get(key)!, late]);
    clearTimeout(timer);
    return docstring;
  }

  private answersOf(kernel: ISilentKernel): Map<string, Promise<string>> {
    if (!this.answers.has(kernel)) {
      const answers = new Map<string, Promise<string>>();
      this.answers.set(kernel, answers);
      kernel.changed.connect(() => answers.clear());
    }
    return this.answers.get(kernel)!;
  }

  private async ask(kernel: ISilentKernel, { module, name }: RuntimeName): Promise<string> {
    const answer = await kernel
      .call({
        modules: { docstrings: this.source },
        function: 'docstrings.find',
        arguments: { module, name }
      })
      // The help is whole without it.
      .catch(() => undefined);
    return typeof answer === 'string' ? answer : '';
  }
}
