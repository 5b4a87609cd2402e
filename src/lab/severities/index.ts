import type { JupyterFrontEndPlugin } from '@jupyterlab/application';
import { ISettingRegistry } from '@jupyterlab/settingregistry';
import { ITranslator } from '@jupyterlab/translation';

import { ITypeChecker } from '../tokens';
import { translations } from '../translations';
import { chosenSeverities, severityProperties } from './choices';

const PLUGIN_ID = 'jupyterlab-typecheck:severities';

export const severitiesPlugin: JupyterFrontEndPlugin<void> = {
  id: PLUGIN_ID,
  description: 'Lets the settings choose the severity of each error code.',
  autoStart: true,
  requires: [ITypeChecker, ISettingRegistry],
  optional: [ITranslator],
  activate: (
    _,
    checker: ITypeChecker,
    registry: ISettingRegistry,
    translator: ITranslator | null
  ) => {
    const properties = severityProperties(translations(translator));
    registry.transform(PLUGIN_ID, {
      fetch: plugin => ({ ...plugin, schema: { ...plugin.schema, properties } })
    });
    registry.load(PLUGIN_ID).then(
      settings => {
        const apply = (): void =>
          checker.setPreferences({ severities: chosenSeverities(settings.composite) });
        settings.changed.connect(apply);
        apply();
      },
      (error: unknown) => console.warn(`The settings of ${PLUGIN_ID} could not be read.`, error)
    );
  }
};
