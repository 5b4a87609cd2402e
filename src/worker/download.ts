/** Gives a file from beside the worker's script. */
export type Download = (name: string) => Promise<Response>;

export const download: Download = async name => {
  const response = await fetch(urlOf(name));
  if (!response.ok) throw new Error(`${name} could not be downloaded (HTTP ${response.status})`);
  return response;
};

export function urlOf(name: string): string {
  // The script's own query names the build, and lets the browser keep the file.
  return new URL(name + self.location.search, self.location.href).href;
}

/** Jupyter's server compresses nothing, so the large files are gzipped when they are built. */
export async function unzip({ body }: Response): Promise<Uint8Array<ArrayBuffer>> {
  const unzipped = new Response(body?.pipeThrough(new DecompressionStream('gzip')));
  return new Uint8Array(await unzipped.arrayBuffer());
}
