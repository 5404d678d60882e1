import { parseData } from '@plynet/model';

const CONTAINERS = 2;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** The object that has the key: the document itself, or one of the containers that YANG-style JSON wraps around it. */
export function holderOf(json: unknown, key: string): Record<string, unknown> | undefined {
  let level = [json].filter(isObject);
  for (let depth = 0; depth <= CONTAINERS; depth++) {
    const holder = level.find((one) => Array.isArray(one[key]));
    if (holder) return holder;
    level = level.flatMap((one) => Object.values(one).filter(isObject));
  }
  return undefined;
}

/** A comment or a code fence, as text has around it that was copied from a page. */
const REMARK = /^(\/\/|```).*$/gm;
/** One feature a line, as GIS programs write large maps. */
const SEQUENCE = /^\{.*\}\n\{/;

export function isJson(start: string): boolean {
  return /^\s*(\{\s*["}/]|\[\s*[[{\]])/.test(start.replace(REMARK, ''));
}

/** Python writes NaN and Infinity, which JSON lacks. NaN is a missing value, and an infinite one stays as text. */
export function parseJson(written: string, file: string): unknown {
  const bare = written.replace(REMARK, '');
  const text = SEQUENCE.test(bare) ? `[${bare.replace(/\}\n(?=\{)/g, '},\n')}]` : bare;
  if (!/NaN|Infinity/.test(text)) return parseData(text, file);
  const mended = text.replace(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|(\bNaN\b)|(-?\bInfinity\b)/g, (token, nan, infinite) => {
    if (nan) return 'null';
    return infinite ? `"${infinite}"` : token;
  });
  return parseData(mended, file);
}
