import { z } from 'zod';
import { Faults, isRecord, type Path, quote } from './faults.ts';

type Issue = z.core.$ZodIssue;

const KINDS: Record<string, string> = {
  string: 'text',
  number: 'a finite number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
};

/** The data as the schema parses it, or an InputError with every fault. */
export function checkShape<Schema extends z.ZodType>(schema: Schema, data: unknown, source: string): z.output<Schema> {
  const faults = new Faults(source, data);
  const parsed = addShapeFaults(schema, data, faults);
  faults.throwIfAny();
  return parsed as z.output<Schema>;
}

export function addShapeFaults(schema: z.ZodType, data: unknown, faults: Faults): unknown {
  const result = schema.safeParse(data);
  const report = (issue: Issue, base: Path): void => {
    const path = [...base, ...issue.path];
    if (issue.code === 'unrecognized_keys') {
      const known = fieldsAt(schema, path);
      for (const key of issue.keys) faults.add(path, `unknown field ${quote(key)}${faults.suggest(key, known)}`);
      return;
    }
    // Of a union, the branch that is of the value's own kind has the useful faults.
    const branches = issue.code === 'invalid_union' ? issue.errors.filter((branch) => !branch.some(isWrongKind)) : [];
    if (branches.length === 0) faults.add(path, causeOf(issue, faults.valueAt(path), faults));
    else for (const inner of branches.sort((a, b) => a.length - b.length)[0]) report(inner, path);
  };
  for (const issue of result.error?.issues ?? []) report(issue, []);
  return result.data;
}

function isWrongKind(issue: Issue): issue is z.core.$ZodIssueInvalidType {
  return issue.code === 'invalid_type' && issue.path.length === 0;
}

function causeOf(issue: Issue, value: unknown, faults: Faults): string {
  if (value === undefined && issue.code !== 'custom') return 'is missing';
  const found = `, not ${quote(value)}`;
  switch (issue.code) {
    case 'invalid_type': {
      const hint = issue.expected === 'string' && typeof value !== 'object' ? '; put it in quotes' : '';
      return `must be ${KINDS[issue.expected] ?? issue.expected}${found}${hint}`;
    }
    case 'invalid_union': {
      const kinds = issue.errors
        .flat()
        .filter(isWrongKind)
        .map(({ expected }) => KINDS[expected] ?? expected);
      return kinds.length > 0 ? `must be ${[...new Set(kinds)].join(' or ')}${found}` : issue.message;
    }
    case 'invalid_value':
      return `must be ${issue.values.map(quote).join(' or ')}${found}${faults.suggest(String(value), issue.values.map(String))}`;
    case 'too_small':
      if (typeof value === 'number')
        return `must be ${issue.inclusive ? 'at least' : 'above'} ${issue.minimum}${found}`;
      return issue.minimum === 1 ? 'must not be empty' : `must have ${issue.minimum} entries`;
    case 'too_big':
      if (Array.isArray(value)) return `has ${value.length} entries; the limit is ${issue.maximum}`;
      if (issue.maximum === 1 && typeof value === 'number' && value >= 2 && value <= 100) {
        return `must be at most 1${found}; for ${value}% write ${value / 100}`;
      }
      return `must be ${issue.inclusive ? 'at most' : 'below'} ${issue.maximum}${found}`;
    case 'invalid_key':
      return 'the key must not be empty';
    default:
      return issue.message;
  }
}

/** The field names that a schema allows at a path. */
function fieldsAt(schema: z.core.$ZodType, path: Path): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return fieldsAt(schema.unwrap(), path);
  if (schema instanceof z.ZodPipe) return fieldsAt(schema.in, path);
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => fieldsAt(option, path));
  if (schema instanceof z.ZodArray) return path.length > 0 ? fieldsAt(schema.element, path.slice(1)) : [];
  if (schema instanceof z.ZodRecord) return path.length > 0 ? fieldsAt(schema.valueType, path.slice(1)) : [];
  if (!(schema instanceof z.ZodObject)) return [];
  if (path.length === 0) return Object.keys(schema.shape);
  return Object.hasOwn(schema.shape, path[0]) ? fieldsAt(schema.shape[String(path[0])], path.slice(1)) : [];
}

/** zod passes over a record's `__proto__` key, which is an id like any other here. */
export function addProtoKeyFaults(value: unknown, faults: Faults, path: PropertyKey[] = []): void {
  if (path.length > 4 || (!Array.isArray(value) && !isRecord(value))) return;
  for (const [key, inner] of Array.isArray(value) ? value.entries() : Object.entries(value)) {
    if (key === '__proto__' && path.length === 3 && !(Number.isFinite(inner) && inner >= 0)) {
      faults.add([...path, key], `must be a finite number of at least 0, not ${quote(inner)}`);
    } else if (typeof inner === 'object') addProtoKeyFaults(inner, faults, [...path, key]);
  }
}
