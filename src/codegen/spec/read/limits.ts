export const MEGABYTE = 1024 * 1024;

/** Each is far above any real spec. docs/cli.md lists them. */
export const LIMITS = {
  /** Of all the files of a spec together. */
  bytes: 256 * MEGABYTE,
  files: 10_000,
  depth: 256,
  /** What YAML aliases may add to a file, written out. */
  aliasBytes: 8 * MEGABYTE,
  aliasObjects: 100_000,
  redirects: 10,
  secondsToDownload: 60,
};
