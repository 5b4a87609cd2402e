import { type ITranslator, nullTranslator, type TranslationBundle } from '@jupyterlab/translation';

export function translations(translator: ITranslator | null): TranslationBundle {
  return (translator ?? nullTranslator).load('jupyterlab_typecheck');
}
