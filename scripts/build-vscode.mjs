// Packs the VS Code extension, with the command in dist as its server, into build/nbtypecheck.vsix.
// A .vsix is a zip file with two manifests, which is not worth the 250 packages of Microsoft's tool.
import fs from 'node:fs';
import path from 'node:path';

import { build } from 'esbuild';
import { zipSync } from 'fflate';

import { writeLicences } from './licences.mjs';
import { project } from './setup.mjs';

const ENTRY = 'editors/vscode/src/extension.ts';
const at = (...names) => path.join(project, ...names);
const readJson = name => JSON.parse(fs.readFileSync(at(name), 'utf8'));
const manifest = {
  ...readJson('editors/vscode/package.json'),
  version: readJson('package.json').version
};

const staged = at('build/vscode');
fs.rmSync(staged, { recursive: true, force: true });
await build({
  absWorkingDir: project,
  entryPoints: [ENTRY],
  outfile: path.join(staged, manifest.main),
  ...{ bundle: true, minify: true, platform: 'node', target: 'node20', external: ['vscode'] }
});
await writeLicences([ENTRY], staged);
fs.cpSync(at('dist'), path.join(staged, 'server'), { recursive: true });
fs.copyFileSync(at('LICENSE'), path.join(staged, 'LICENSE.txt'));
fs.copyFileSync(at('editors/vscode/README.md'), path.join(staged, 'README.md'));
fs.writeFileSync(path.join(staged, 'package.json'), JSON.stringify(manifest, null, 2));

const files = Object.fromEntries(
  fs
    .readdirSync(staged, { recursive: true })
    .filter(name => fs.statSync(path.join(staged, name)).isFile())
    .map(name => [
      `extension/${name.replaceAll(path.sep, '/')}`,
      fs.readFileSync(path.join(staged, name))
    ])
);
const suffixes = new Set(['.vsixmanifest', ...Object.keys(files).map(name => path.extname(name))]);
const types = [...suffixes]
  .filter(Boolean)
  .map(suffix => `<Default Extension="${suffix}" ContentType="application/octet-stream"/>`);
const xml = text => Buffer.from(`<?xml version="1.0" encoding="utf-8"?>\n${text}\n`);
files['[Content_Types].xml'] = xml(
  `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join('')}</Types>`
);
files['extension.vsixmanifest'] =
  xml(`<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${manifest.version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description>${manifest.description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/></Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
  </Assets>
</PackageManifest>`);
fs.writeFileSync(at('build/nbtypecheck.vsix'), zipSync(files));
console.log('Wrote build/nbtypecheck.vsix');
