import * as fs from 'node:fs';
import * as path from 'node:path';
import {
  OVERLAY_ROOT,
  OWN_STUBS_ROOT,
  STDLIB_ROOT,
  THIRD_PARTY_ROOT,
  type FileSystem
} from '../../src/modules/fileSystem';
import { withBundledStubs } from '../../src/modules/stubPacks';
import { loadFormats } from '../../src/cli/dataSource';
import type { DataSource } from '../../src/data/dataFiles';
import { fileOf } from '../../src/data/bytes';

type Listing = Map<string, 'file' | 'folder'>;

const project = path.resolve(__dirname, '../..');
const libraries = path.join(project, 'src/libraries');
const typeshed = path.join(project, 'node_modules/typeshed/dist/typeshed-fallback');
const leftOut = JSON.parse(fs.readFileSync(`${project}/scripts/left-out-stubs.json`, 'utf8'));

/** The places on disk that a bundled path is merged from. */
function placesOf(bundled: string): string[] {
  const under = (root: string, folders: () => string[]) =>
    bundled === root || bundled.startsWith(`${root}/`)
      ? folders().map(folder => folder + bundled.slice(root.length))
      : [];
  const distributions = () =>
    fs
      .readdirSync(`${typeshed}/stubs`)
      .filter(name => !Object.hasOwn(leftOut, name))
      .map(name => `${typeshed}/stubs/${name}`);
  const overlays = () => fs.readdirSync(libraries).map(name => `${libraries}/${name}/overlays`);
  return [
    ...under(STDLIB_ROOT, () => [`${typeshed}/stdlib`]),
    ...under(THIRD_PARTY_ROOT, distributions),
    ...under(OWN_STUBS_ROOT, () => [`${project}/stubs`]),
    ...under(OVERLAY_ROOT, overlays)
  ].filter(place => fs.existsSync(place));
}

const listings = new Map<string, Listing | undefined>();

const bundledFiles: FileSystem = {
  list(folder) {
    if (!listings.has(folder)) {
      const places = placesOf(folder).filter(place => fs.statSync(place).isDirectory());
      const entries = places
        .flatMap(place => fs.readdirSync(place, { withFileTypes: true }))
        .filter(entry => entry.isDirectory() || /\.pyi$|^VERSIONS$/.test(entry.name))
        .map(entry => [entry.name, entry.isDirectory() ? 'folder' : 'file'] as const);
      listings.set(folder, places.length > 0 ? new Map(entries) : undefined);
    }
    return listings.get(folder);
  },
  read(file) {
    const place = placesOf(file).find(place => fs.statSync(place).isFile());
    return place && fs.readFileSync(place, 'utf8');
  }
};

/** The bundled stubs, with no build, and files by absolute path. Later changes to `extra` show. */
export function testFiles(extra: Record<string, string> = {}): FileSystem {
  const list = (folder: string): Listing | undefined => {
    const prefix = folder.endsWith('/') ? folder : `${folder}/`;
    const listing: Listing = new Map();
    for (const file of Object.keys(extra).filter(file => file.startsWith(prefix))) {
      const [name, ...rest] = file.slice(prefix.length).split('/');
      listing.set(name, rest.length > 0 ? 'folder' : 'file');
    }
    return listing.size > 0 ? listing : undefined;
  };
  const data: DataSource = {
    kindOf: path => (Object.hasOwn(extra, path) ? 'file' : list(path) && 'folder'),
    list,
    open: path => fileOf(new TextEncoder().encode(extra[path])),
    formats: loadFormats
  };
  return withBundledStubs(bundledFiles, {
    list,
    read: file => extra[file],
    data
  });
}
