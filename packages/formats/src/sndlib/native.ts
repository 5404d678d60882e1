import { InputError } from '@plynet/model';
import { mapAll } from '../faults.ts';
import { coordinate, quantity } from '../input/number.ts';
import { quote } from '../names.ts';
import type { DraftLink, DraftNode, Reader } from '../readers/reader.ts';
import type { SiteDemand } from '../site-network.ts';
import { inStatedUnit, sndlibDemand, sndlibModule } from './network.ts';

interface Line {
  tokens: string[];
  place: string;
}

const SECTIONS = ['META', 'NODES', 'LINKS', 'DEMANDS', 'ADMISSIBLE_PATHS'];

export const sndlibNative: Reader = {
  format: 'SNDlib native',
  read({ file, sndlib: text }, context) {
    if (text === undefined) return undefined;
    if (/^\?SNDlib.{0,40}type: *model|^[A-Z_]{1,30}_MODEL *=/m.test(text)) {
      throw new InputError(`${file}: this is an SNDlib model; name a network first, and give this file with --model`);
    }
    const sections = sectionsOf(text, file);
    const lines = (name: string): Line[] => sections.get(name) ?? [];
    if (lines('ADMISSIBLE_PATHS').length > 0)
      context.notes.add('left out', 'the lists of admissible paths: any path may be used');
    const unit = lines('META')
      .find(({ tokens }) => tokens[0].toLowerCase() === 'unit')
      ?.tokens.slice(2)
      .join(' ');
    return inStatedUnit(
      {
        name: /^# network (\S+)/m.exec(text)?.[1],
        nodes: mapAll(lines('NODES'), nodeOf),
        links: mapAll(lines('LINKS'), linkOf),
        demands: mapAll(lines('DEMANDS'), demandOf),
        convention: 'list',
      },
      unit,
      file,
      context,
    );
  },
};

function sectionsOf(text: string, file: string): Map<string, Line[]> {
  const sections = new Map<string, Line[]>();
  let [name, depth] = ['', 0];
  for (const [index, line] of text.split('\n').entries()) {
    let tokens: string[] = line.split('#', 1)[0].match(/[()=]|[^\s()=]+/g) ?? [];
    if (tokens.length === 0 || tokens[0] === '?SNDlib') continue;
    const place = `${file}: line ${index + 1}`;
    if (depth === 0) {
      name = tokens[0];
      if (!SECTIONS.includes(name) || tokens[1] !== '(') {
        throw new InputError(`${place}: expected one of ${SECTIONS.join(', ')} and "(", found ${quote(line.trim())}`);
      }
      if (sections.has(name)) throw new InputError(`${place}: there is a second ${name} section`);
      sections.set(name, []);
      [tokens, depth] = [tokens.slice(2), 1];
    }
    // The values of META are free text, whose brackets do not count.
    if (!tokens.includes('=')) for (const token of tokens) depth += token === '(' ? 1 : token === ')' ? -1 : 0;
    if (depth < 0 || (depth > 1 && name !== 'ADMISSIBLE_PATHS')) {
      throw new InputError(`${place}: the brackets do not match`);
    }
    if (depth === 0) tokens.pop();
    if (tokens.length > 0) sections.get(name)?.push({ tokens, place });
  }
  if (depth > 0) throw new InputError(`${file}: the ${name} section is not closed; the file may be cut short`);
  return sections;
}

/** Checks a line against a pattern in which `w` stands for any word. SNDlib allows empty brackets at its end. */
function expectShape({ tokens, place }: Line, shape: RegExp, syntax: string): void {
  if (!shape.test(tokens.map((token) => (token === '(' || token === ')' ? token : 'w')).join(''))) {
    throw new InputError(`${place}: expected ${syntax}, found ${quote(tokens.join(' '))}`);
  }
}

function nodeOf(line: Line): DraftNode {
  expectShape(line, /^w(\(ww\))?(\(\)){0,3}$/, 'NODE ( LONGITUDE LATITUDE )');
  const { tokens, place } = line;
  const [id, x, y] = tokens.filter((token) => token !== '(' && token !== ')');
  return { id, x: coordinate(x, place), y: coordinate(y, place), place };
}

function linkOf(line: Line): DraftLink {
  expectShape(
    line,
    /^w\(ww\)wwww\((ww)*\)(\(\))?$/,
    'LINK ( SOURCE TARGET ) CAPACITY COST ROUTING_COST SETUP_COST ( CAPACITY COST … )',
  );
  const { tokens, place } = line;
  const [id, , from, to, , capacity, cost, routingCost, setupCost] = tokens;
  const offered = tokens.slice(10, tokens.indexOf(')', 10));
  const tariff = {
    installed: sndlibModule(capacity, cost, place),
    routingCost: quantity(routingCost, 'the routing cost', place),
    setupCost: quantity(setupCost, 'the setup cost', place),
    modules: offered.flatMap((size, i) => (i % 2 === 0 ? sndlibModule(size, offered[i + 1], place) : [])),
  };
  return { id, ends: [from, to], tariff, place };
}

function demandOf(line: Line): SiteDemand {
  expectShape(line, /^w\(ww\)www(\(\))?$/, 'DEMAND ( SOURCE TARGET ) ROUTING_UNIT VALUE MAX_PATH_LENGTH');
  const [id, , from, to, , ...fields] = line.tokens;
  return sndlibDemand(id, [from, to], fields, line.place);
}
