import { imported, saved } from '../helpers.ts';

/** Imports a table of fibres. `nodes` and `demands` are the texts of their files. */
export async function fibresIn(text: string | Uint8Array, { nodes = undefined, demands = undefined, ...options } = {}) {
  const files = { nodes: nodes && saved('sites.csv', nodes), demands: demands && saved('demands.csv', demands) };
  const result = await imported(saved('fibres.csv', text), { ...options, ...files });
  const { notes, riskGroups } = result.account;
  return {
    ...result,
    warnings: notes
      .flatMap(({ kind, text }) => (kind === 'warning' && !text.includes('no demands') ? text : []))
      .join('\n'),
    groups: riskGroups.map(({ name, fibres }) => `${name}:${fibres}`),
  };
}

export function trafficIn(demands: string, options = {}) {
  return fibresIn('from,to,km\nAsh,Birch,60\nBirch,Cedar,58\nCedar,Ash,50', { ...options, demands });
}
