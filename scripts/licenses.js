// The notices of the packages whose code is in dist/. Vite's `build.license` would miss those that only workers use.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const PACKAGE_FOLDER = /^[^\0].*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
const NOTICE_FILE = /^(licen[cs]e|copying|notice)/i;

/**
 * @param {Set<string>} folders gains the folder of each package that is bundled
 * @returns {import('vite').Plugin}
 */
export function collectPackages(folders) {
  return {
    name: 'discpack-collect-packages',
    generateBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
      for (const id of modules) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) folders.add(folder);
      }
    },
  };
}

/**
 * @param {string} folder
 * @returns {string}
 */
function noticeOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file to ship with it`);
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').trim());
  return [`=== ${name} ${version} ===`, ...texts].join('\n\n');
}

/**
 * @param {Set<string>} folders
 * @returns {string}
 */
export function noticesOf(folders) {
  const notices = new Set([...folders].map(noticeOf).sort());
  return `${['discpack contains code from these packages.', ...notices].join('\n\n')}\n`;
}
