import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rolldown } from 'tsdown';

const PACKAGE_FOLDER = /^.*[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^/\\]+/;

/** The copyright lines of the MIT packages that are published without their licence file. */
const COPYRIGHTS: Record<string, string> = {
  '@cfworker/json-schema': 'Copyright (c) Jeremy Danyow',
  '@redocly/openapi-core': 'Copyright 2019 Redocly Inc.',
};

function missingNotice(name: string): string {
  const copyright = COPYRIGHTS[name];
  if (!copyright) throw new Error(`${name} is inlined, but has no licence file. Add its notice.`);
  return readFileSync('LICENSE', 'utf8')
    .replace(/^Copyright .*/m, copyright)
    .trim();
}

function notice(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8').trim();
  const { name, version, license, author } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder)
    .filter(file => /^(licen[cs]e|notice|thirdpartynotice)/i.test(file))
    .map(read);
  if (!texts.length) texts.push(missingNotice(name));
  const by = author ? `, by ${author.name ?? author}` : '';
  return [`${'='.repeat(80)}\n${name} ${version} (${license})${by}`, ...texts].join('\n\n');
}

/** Writes the licence of each package that a build inlines to `fileName`. */
export const licenceNotices = (fileName: string): Rolldown.Plugin => ({
  name: 'licence-notices',
  generateBundle(_, bundle) {
    const folders = Object.values(bundle)
      .flatMap(file => (file.type === 'chunk' ? file.moduleIds : []))
      .flatMap(id => PACKAGE_FOLDER.exec(id)?.[0] ?? []);
    if (!folders.length) return;
    const notices = [...new Set(folders)].sort().map(notice);
    const source = `This folder includes code from these packages.\n\n${notices.join('\n\n')}\n`;
    this.emitFile({ type: 'asset', fileName, source });
  },
});
