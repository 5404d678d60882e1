import { mapAll } from '../faults.ts';
import { coordinate, optionalQuantity } from '../input/number.ts';
import { childOf, fieldOf, findAll, requiredField, type XmlElement } from '../input/xml.ts';
import type { DraftLink, DraftNode, Reader } from '../readers/reader.ts';
import type { Module, SiteDemand } from '../site-network.ts';
import { inStatedUnit, sndlibDemand, sndlibModule } from './network.ts';

export const sndlibXml: Reader = {
  format: 'SNDlib XML',
  read({ file, xml }, context) {
    const structure = childOf(xml, 'networkStructure');
    if (!xml || !structure) return undefined;
    if (findAll(xml, 'admissiblePath').length > 0)
      context.notes.add('left out', 'the lists of admissible paths: any path may be used');
    return inStatedUnit(
      {
        nodes: mapAll(findAll(structure, 'node'), nodeOf),
        links: mapAll(findAll(structure, 'link'), linkOf),
        demands: mapAll(findAll(xml, 'demand'), demandOf),
        convention: 'list',
        geographic: fieldOf(childOf(structure, 'nodes'), 'coordinatesType') === 'pixel' ? false : undefined,
      },
      fieldOf(childOf(xml, 'meta'), 'unit'),
      file,
      context,
    );
  },
};

function endsOf(element: XmlElement): [string, string] {
  return [requiredField(element, 'source'), requiredField(element, 'target')];
}

function nodeOf(node: XmlElement): DraftNode {
  const [x, y] = ['x', 'y'].map((axis) => coordinate(fieldOf(childOf(node, 'coordinates'), axis), node.place));
  return { id: requiredField(node, 'id'), x, y, place: node.place };
}

function moduleOf(module: XmlElement): Module {
  return sndlibModule(fieldOf(module, 'capacity'), fieldOf(module, 'cost'), module.place);
}

function linkOf(link: XmlElement): DraftLink {
  const { place } = link;
  const installed = childOf(link, 'preInstalledModule');
  const tariff = {
    installed: installed && moduleOf(installed),
    routingCost: optionalQuantity(fieldOf(link, 'routingCost'), 'the routing cost', place),
    setupCost: optionalQuantity(fieldOf(link, 'setupCost'), 'the setup cost', place),
    modules: findAll(link, 'addModule').map(moduleOf),
  };
  return { id: requiredField(link, 'id'), ends: endsOf(link), tariff, place };
}

function demandOf(demand: XmlElement): SiteDemand {
  const fields = ['routingUnit', 'demandValue', 'maxPathLength'].map((name) => fieldOf(demand, name));
  return sndlibDemand(requiredField(demand, 'id'), endsOf(demand), fields, demand.place);
}
