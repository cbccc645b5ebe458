// Writes a key's new name into the literals that spell it.
import type { PlacedName, PlacedPiece } from '@callerinfo/core';
import { readText, SOURCE_FILE } from '@callerinfo/core/files';
import { type Change, encodedLike } from '@callerinfo/resource-compiler/internal/editing';
import fs from 'node:fs';
import path from 'node:path';
import { shown } from '../terminal/output.js';

export interface Respelling {
  readonly piece: PlacedPiece;
  readonly text: string;
}

export const idOf = ({ file, start }: PlacedPiece): string => `${start} ${file}`;

/**
 * The one literal whose change makes `to` of the name, if there is one. A constant that is only a part
 * of the name is not changed, since it is likely to be data too, as a status is in `status.${OPEN}`.
 */
export function respellingOf({ text, pieces }: PlacedName, to: string): Respelling | undefined {
  const piece = pieces.at(-1);
  if (!piece || !/['"`]/.test(piece.quote) || (pieces.length > 1 && !piece.isInCall)) {
    return undefined;
  }
  const start = text.slice(0, text.length - piece.text.length);
  return to.startsWith(start) ? { piece, text: to.slice(start.length) } : undefined;
}

const hex = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;

function escaped({ piece: { file, quote, isAttribute }, text }: Respelling): string {
  if (isAttribute) {
    return text.replace(/["'\p{Cc}]|&(?=#?\w+;)/gu, (sign) =>
      /["']/.test(sign) && sign !== quote ? sign : `&#${sign.charCodeAt(0)};`,
    );
  }
  const inScript = text.replace(/["'`\\]|\$(?=\{)|[\p{Cc}\u2028\u2029]/gu, (sign) => {
    if (sign === quote || sign === '\\' || (sign === '$' && quote === '`')) return `\\${sign}`;
    return /["'`$]/.test(sign) ? sign : sign === '\n' ? '\\n' : hex(sign);
  });
  if (SOURCE_FILE.test(file)) return inScript;
  // These could end an attribute, a script or an interpolation.
  return inScript.replace(/\\.|["']|<(?=\/)|\}(?=\})|&(?=#?\w+;)/g, (sign) =>
    sign.length > 1 ? sign : hex(sign),
  );
}

export function changesFor(root: string, respellings: readonly Respelling[]): Change[] {
  return [...new Set(respellings.map(({ piece }) => piece.file))].map((file) => {
    const [before, source] = [fs.readFileSync(file), readText(file)];
    const own = respellings
      .filter(({ piece }) => piece.file === file)
      .sort((a, b) => b.piece.start - a.piece.start);
    const edited = own.reduce((code, one) => {
      const { start, written } = one.piece;
      if (!code.startsWith(written, start)) {
        throw new Error(`Nothing was written: ${shown(file)} has changed meanwhile`);
      }
      return code.slice(0, start) + escaped(one) + code.slice(start + written.length);
    }, source);
    return { file, before, after: encodedLike(path.relative(root, file), before, source, edited) };
  });
}
