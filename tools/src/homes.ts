import ts from 'typescript';

/** The levels whose packages solve. The others read and write the documents, which have the literal values. */
export const SOLVING_LEVELS = ['core', 'machinery', 'methods'];

const DIRECTIONS = ['undirected', 'bidirected', 'directed'];
const PROTECTIONS = ['diversified', '1+1', 'restoration'];

/** A kind of literal that only its home may have. */
interface Home {
  /** Folders, under `packages/`. */
  folders: string[];
  isStray(node: ts.Node): boolean;
  advice: string;
}

const HOMES: Home[] = [
  {
    folders: ['model/src/traffic/', 'model/src/verify/', 'model/src/input/', 'oracles/src/igp/check/'],
    isStray: testsKindOfTraffic,
    advice: 'ask packages/model/src/traffic what the traffic needs',
  },
  {
    folders: ['tolerances/', 'model/src/verify/', 'lp/src/conformance/'],
    isStray: (node) => ts.isNumericLiteral(node) && /e-/i.test(node.getText()),
    advice: 'take a tolerance from @plynet/tolerances',
  },
];

/** Every test of a direction or a protection, and every bare tolerance, in a file of the solving side. */
export function strayLiterals(file: string, source: string): string[] {
  const homes = HOMES.filter(({ folders }) => !folders.some((folder) => file.startsWith(`packages/${folder}`)));
  const root = ts.createSourceFile(file, source, ts.ScriptTarget.Latest, true);
  const faults: string[] = [];
  const visit = (node: ts.Node): void => {
    for (const { isStray, advice } of homes) {
      if (!isStray(node)) continue;
      const { line } = root.getLineAndCharacterOfPosition(node.getStart());
      faults.push(`${file}:${line + 1}: ${node.getText()}: ${advice}`);
    }
    node.forEachChild(visit);
  };
  visit(root);
  return faults;
}

function testsKindOfTraffic(node: ts.Node): boolean {
  if (!ts.isStringLiteral(node)) return false;
  const other = comparedWith(node);
  if (!other) return false;
  // Many things can be "none".
  if (node.text === 'none') return /protection/i.test(other.getText());
  return DIRECTIONS.includes(node.text) || PROTECTIONS.includes(node.text);
}

function comparedWith(literal: ts.Node): ts.Node | undefined {
  const { parent } = literal;
  if (ts.isCaseClause(parent)) return parent.parent.parent.expression;
  if (!ts.isBinaryExpression(parent) || !/^[!=]==?$/.test(parent.operatorToken.getText())) return undefined;
  return parent.left === literal ? parent.right : parent.left;
}
