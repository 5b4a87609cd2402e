/** The build reads a Python file as its text. */
declare module '*.py' {
  const text: string;
  export default text;
}

/** Filled in by the build: the package's version, and a digest of the bundle. */
declare const BUILD_VERSION: string;
declare const BUILD_DIGEST: string;
