import { type Command, Option } from 'commander';
import { numberFlag, repeatedFlag, wholeFlag } from '../flags.ts';
import { allowanceFlag, detourFlag, failuresFlag, utilisationFlag } from '../route-flags.ts';

const choice = (flag: string, help: string, ...choices: string[]): Option => new Option(flag, help).choices(choices);
const totalFlag = wholeFlag(1, 1e12);
const distanceFlag = numberFlag('a distance in km, 0 or more', (value) => value >= 0);
const factorFlag = numberFlag('a number above 0', (value) => value > 0);

export function register(program: Command): void {
  program
    .command('import')
    .description(
      'turn tables, a map (GeoJSON, KML, KMZ, OFDS), or an SNDlib, Net2Plan, GNPy, pyNTM, GML, GraphML or node-link file, into an instance',
    )
    .argument('<network>', 'a table of fibres (CSV, TSV, xlsx) or a network file; the content tells the format')
    .requiredOption('--out <instance>', 'the instance to write, as JSON')
    .option('--stack <name>', "ip-optical, ip-wdm, otn, sdh or a file (default: the file's own prices, or else ip-wdm)")
    .addOption(
      choice('--protection <kind>', 'for demands that state none', 'none', 'diversified', '1+1', 'restoration'),
    )
    .option(
      '--class <name=kind>',
      'the protection of a class of demands, such as gold=1+1; may be repeated',
      repeatedFlag,
    )
    .option(
      '--utilisation <normal[,in-failure]>',
      "how full a hop may be, such as 80%,95% (default: the stack's)",
      utilisationFlag,
    )
    .option('--failures <kinds>', "what fails besides ducts: fibres, links, nodes (default: the stack's)", failuresFlag)
    .option('--max-detour <factor>', "of a demand's shortest way, or none (default: the stack's)", detourFlag)
    .option('--detour-allowance <km>', "added to that limit (default: the stack's, or else 400)", allowanceFlag)
    .option('--stretch-limits', "raise a demand's own limit on length or latency where no route meets it")
    .option('--demands <file>', 'the traffic: a list, a matrix, GNPy services, or the demands of a network file')
    .option('--scenario <file>', 'other traffic that the same plan must carry; may be repeated', repeatedFlag)
    .option('--nodes <file>', 'a table or map of sites, with their coordinates')
    .option('--equipment <file>', 'a table of installed hardware: site or fibre, item, count')
    .option('--waves <file>', 'a table of installed waves: from, to, count, and optionally via, mode and channel')
    .option('--prices <file>', "a table of the stack's items: item, price, part number, description, watts, rack units")
    .option('--model <file>', 'an SNDlib model file')
    .option('--scale <factor>', 'multiply the traffic that the files have', factorFlag)
    .option('--gravity <total>', 'add traffic in proportion to the weights of the sites', totalFlag)
    .option('--uniform <total>', 'add traffic spread evenly over all pairs of sites', totalFlag)
    .addOption(choice('--traffic-direction <kind>', 'what entries A-B and B-A mean', 'two-way', 'one-way', 'larger'))
    .addOption(choice('--fibre-direction <kind>', 'one-way merges links A-B and B-A', 'two-way', 'one-way'))
    .option('--column <meaning=header>', 'what a column means, such as from="Node A"; may be repeated', repeatedFlag)
    .option('--length-unit <unit>', "the unit of the fibres' lengths, such as km, m, mi or ft")
    .option('--rate-unit <unit>', 'the unit of the traffic, such as Gbit/s or Mbit/s')
    .option('--snap <km>', "how far the end of a map's line may lie from its site (default: 1)", distanceFlag)
    .addOption(choice('--decimal <mark>', 'the decimal mark of the tables', 'point', 'comma'))
    .option('--encoding <name>', 'the code page of text that is not Unicode (default: windows-1252)')
    .option('--name <text>', "the instance's name (default: the network's or the file's)")
    .option('--json', 'print the account as JSON')
    .addHelpText(
      'after',
      '\nExample:\n  plynet import fibres.csv --demands traffic.csv --stack ip-optical --out net.json',
    )
    .action(async (file, flags) => (await import('../actions/import.ts')).importFile(file, flags));
}
