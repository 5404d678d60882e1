import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { analyseFailures, billCsv, billOfMaterials, formatNumber, viewOf } from '@plynet/analysis';
import { verify } from '@plynet/model';
import { hasShared, sharedCases } from '@plynet/tools/testing';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { restoredSquare } from '../../analysis/test/restored-square.ts';
import { ring } from '../../analysis/test/ring.ts';
import { renderReport, renderRoadmap } from '../src/index.ts';
import { chromiumPath, launchBrowser } from '../testing/browser.ts';
import { twoPeriods } from './two-periods.ts';

describe.skipIf(!chromiumPath)('the page in Chromium', () => {
  let [browser, page, folder, troubles, serial] = [undefined, undefined, '', [], 0];
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'plynet-report-'));
    browser = await launchBrowser();
    page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on('console', (message) => troubles.push(message.text()));
    page.on('pageerror', (error) => troubles.push(error.message));
    page.on('request', (request) => {
      if (!request.isNavigationRequest() || !request.url().startsWith('file:')) troubles.push(request.url());
    });
  });
  afterEach(() => expect(troubles.splice(0), 'console messages and requests').toEqual([]));
  afterAll(async () => {
    await browser?.close();
    rmSync(folder, { recursive: true, force: true });
  });

  async function open({ instance, plan }, options = {}) {
    const file = join(folder, `${serial++}.html`);
    writeFileSync(file, await renderReport(instance, plan, options));
    await page.goto(pathToFileURL(file).href);
  }
  const texts = (selector) => page.locator(selector).allTextContents();
  const list = (title) => `.list[aria-label="${title}"]`;
  const column = (title, n) => texts(`${list(title)} tbody td:nth-child(${n})`);
  async function find(name) {
    await page.fill('.inspector > input', name);
    await page.keyboard.press('Enter');
  }
  async function expectTotals(cost) {
    expect(await texts('#cost, #materials tfoot td:last-child')).toEqual(Array(4).fill(formatNumber(cost)));
  }

  it('shows the worst utilisation, and where the traffic goes in the failure that causes it', async () => {
    await open(restoredSquare());
    expect((await column('Utilisation, fullest first', 5)).slice(0, 2)).toEqual(['100%', '80%']);
    await page
      .locator(`${list('Utilisation, fullest first')} .pick`, { hasText: 'link AC down' })
      .first()
      .click();
    expect(await texts('.inspector .damage dd')).toEqual(['11', '8', '3']);
    expect(await column('Where the traffic goes', 1)).toEqual(['B – C', 'A – B']);
    expect(await page.locator('.overlay .backup').count()).toBe(1);
  });

  it('draws a fibre along its course', async () => {
    const { instance, plan } = ring();
    const siteOf = new Map(instance.nodes.map(({ id, site }) => [id, site ?? id]));
    const sites = [...new Set(siteOf.values())];
    const placeOf = (id) => [10 + sites.indexOf(siteOf.get(id)), 50 + (sites.indexOf(siteOf.get(id)) % 2)];
    for (const node of instance.nodes) [node.lon, node.lat] = placeOf(node.id);
    const fibre = instance.links.find(({ ends }) => siteOf.get(ends[0]) !== siteOf.get(ends[1]));
    fibre.course = [placeOf(fibre.ends[0]), [9, 52], placeOf(fibre.ends[1])];
    await open({ instance, plan });
    const paths = await page.locator('.edges .grip').evaluateAll((all) => all.map((path) => path.getAttribute('d')));
    const bent = paths.filter((path) => path.includes('L')).map((path) => path.slice(1).split('L'));
    expect(bent).toHaveLength(1);
    expect(new Set(bent[0]).size).toBe(3);
  });

  it("shows totals that equal the plan's, and offers the bill as a download", async () => {
    const { instance, plan } = ring();
    await open({ instance, plan });
    await expectTotals(320);
    expect(await texts(`${list('In total')} tfoot .number:not(:empty)`)).toEqual(['60', '260', '320']);
    expect(await texts('#sites .site-row:first-child .supply tr')).toEqual([
      'UsedFree',
      'slot slots31',
      'port ports21',
    ]);
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('.download')]);
    expect(readFileSync(await download.path(), 'utf8')).toBe(billCsv(billOfMaterials(viewOf(instance, plan))));
  });

  it("draws each fibre's slots, and gives the frequency of each wave", async () => {
    const { instance, plan } = ring();
    Object.assign(
      instance.layers.find(({ channels }) => channels),
      { slotGHz: 50, startTHz: 191.325 },
    );
    await open({ instance, plan });
    const fullest = page.locator('#channels .strip').first().locator('.wave');
    expect(await fullest.evaluateAll((all) => all.map((wave) => wave.getAttribute('x')))).toEqual(['0', '2']);
    expect(await texts('#channels .list:last-child tbody tr:last-child td:nth-last-child(-n+3)')).toEqual([
      '3',
      '191.45',
      '50',
    ]);
    await fullest.last().click();
    expect(await page.textContent('.inspector')).toContain('3 (191.45 THz)');
  });

  it('follows a demand and its backup down to the fibres, in the order of travel', async () => {
    await open(ring());
    await page.click(`${list('Demands')} .pick:text-is("gold")`);
    expect(await texts('.leg.working .pick')).toEqual(['east', 'AB', 'BC']);
    expect(await texts('.leg.backup .pick')).toEqual(['west', 'DA', 'CD']);
    expect(await page.locator('.overlay .working, .overlay .backup').count()).toBe(4);
    await page.keyboard.press('Escape');
    expect(await page.locator('.overlay path').count()).toBe(0);
    expect(await texts(':focus')).toEqual(['gold']);
  });

  it('shows one route of a split 1+1 demand at a time, the largest first', async () => {
    const { instance, plan } = ring();
    plan.routes[0].amount = 20;
    plan.routes.push({ demand: 'gold', amount: 40, hops: ['west'], backup: ['east'] });
    await open({ instance, plan });
    await find('gold');
    expect(await texts('.leg.working .pick')).toEqual(['west', 'DA', 'CD']);
    await page.click('.choices button:text-is("20")');
    expect(await texts('.leg.working .pick')).toEqual(['east', 'AB', 'BC']);
  });

  it('shows what rides on a fibre picked on the map, and what its cut would hit', async () => {
    await open(ring());
    await page.locator('.canvas').scrollIntoViewIfNeeded();
    const box = await page.locator('.edge:has(title:text("AB:"))').boundingBox();
    await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2);
    expect(await texts('.picked h3')).toEqual(['AB']);
    expect(await texts('.damage dd')).toEqual(['90', '60', '30']);
    expect(await column('Grooming paths on it', 1)).toEqual(['east', 'short']);
    await find('CD');
    expect(await texts('.damage dd')).toEqual(['0', '0', '0']);
    expect(await texts(`${list('Demands on it')} tbody td`)).toEqual(['gold', '0', '60']);
  });

  it('has a view for each layer, and pans and zooms by keyboard', async () => {
    await open(ring());
    expect(await page.locator('.edges .unused').count()).toBe(1);
    for (const [view, lines] of [
      ['wdm', 3],
      ['ip', 2],
      ['Fibres', 5],
    ]) {
      await page.press(`.views button:text-is("${view}")`, 'Enter');
      expect(await page.locator('.edge').count()).toBe(lines);
    }
    const seen = [];
    for (const key of ['0', '+', 'ArrowLeft', '0']) {
      await page.press('.canvas', key);
      seen.push(await page.getAttribute('.world', 'transform'));
    }
    expect(seen.map((transform) => seen.indexOf(transform))).toEqual([0, 1, 2, 0]);
  });

  it('sorts, filters and turns pages, and prints the whole bill', async () => {
    await open(ring({ sites: ['Łódź', 'B', 'C', 'D'] }));
    await page.press(`${list('Fibres')} th button:text-is("km")`, 'Enter');
    expect(await column('Fibres', 3)).toEqual(['680', '560', '460', '450', '380']);
    await page.keyboard.press('Enter');
    expect(await column('Fibres', 1)).toEqual(['DA', 'BC', 'AB', 'CD', 'AC']);
    await page.fill(`${list('By site')} input`, 'ŁODZ');
    expect(await texts(`${list('By site')} tfoot td:is(:first-child, :last-child)`)).toEqual(['Total of 1 row', '80']);
    await page.click(`${list('Every line')} button:text-is("Next")`);
    expect(await texts(`${list('Every line')} .count`)).toEqual(['11–12 of 12']);
    for (const [event, rows] of [
      ['beforeprint', 12],
      ['afterprint', 2],
    ]) {
      await page.evaluate((name) => dispatchEvent(new Event(name)), event);
      expect(await column('Every line', 1)).toHaveLength(rows);
    }
  });

  it('keeps every id as text', async () => {
    const hostile = (id) => `</script><b>"'<!--<script>&amp; ${id}`;
    const { instance, plan } = ring({ sites: ['</script><b>', '=1+1', '__proto__', 'Łódź → <1>'], rename: hostile });
    instance.description = hostile('description');
    plan.findings = { [hostile('finding')]: 1 };
    expect(verify(instance, plan).faults).toEqual([]);
    await open({ instance, plan });
    expect(await page.title()).toContain(hostile('ring'));
    expect(await texts('.label')).toEqual(instance.nodes.map((node) => node.id));
    for (const id of [...['gold', 'AB', 'east'].map(hostile), '</script><b>', '__proto__']) {
      await find(id);
      expect(await texts('.picked h3')).toEqual([id]);
      expect(await texts('b')).toEqual(['260']);
    }
    await expectTotals(320);
  });

  it('shows double failures, fits a phone, and needs no coordinates', async () => {
    const { instance, plan } = ring();
    instance.nodes = instance.nodes.map(({ lon: _lon, lat: _lat, ...node }) => node);
    await page.setViewportSize({ width: 360, height: 700 });
    await open({ instance, plan }, { double: true, threads: 0 });
    await page.click(`${list('Double failures, worst first')} .pick`);
    expect(await texts('.damage dd')).toEqual(['90', '0', '90']);
    expect(await texts('.map-foot small')).toEqual(['Schematic · 4 sites placed by layout']);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const [buttons, map] = await Promise.all(['.map-bar', '.canvas'].map((part) => page.locator(part).boundingBox()));
    expect(buttons.y + buttons.height).toBeLessThanOrEqual(map.y);
  });

  it('steps through the periods of a roadmap, in the words of its instance', async () => {
    const file = join(folder, 'roadmap.html');
    writeFileSync(file, await renderRoadmap(twoPeriods()));
    await page.goto(pathToFileURL(file).href);
    expect(await texts('h1, #overview h2, #overview b')).toEqual(['ring', 'ring 2027', '260 EUR']);
    await page.click('nav a[data-period="2"]');
    await page.waitForSelector('nav a[data-period="2"][aria-current]');
    expect(await texts('#overview h2, #overview b, #order tbody tr')).toEqual([
      'ring 2028',
      '20 EUR',
      'Line card card, LC-1220',
    ]);
    expect(await column('Waves', 1)).toHaveLength(3);
  });

  it('opens for a network with nothing in it', async () => {
    const instance = { ...ring().instance, nodes: [], links: [], demands: [] };
    await open({ instance, plan: { format: 'plynet-plan/1', cost: 0 } });
    await page.press('.canvas', '+');
    expect(await texts('#cost')).toEqual(['0']);
  });

  it.skipIf(!hasShared)('agrees with the failure analysis on reference cases', async () => {
    const names = ['three-layers-1+1', 'diversified', 'node-failures'];
    for (const { instance, plan } of sharedCases().filter(({ name }) => names.includes(name))) {
      await open({ instance, plan });
      await expectTotals(plan.cost);
      const shown = await page.$$eval(`${list('Single failures, worst first')} .pick`, (buttons) =>
        buttons.map((button) => {
          button.click();
          return [...document.querySelectorAll('.damage dd')].map((figure) => figure.textContent);
        }),
      );
      const { single } = await analyseFailures(instance, plan, { threads: 0 });
      expect(shown).toEqual(single.slice(0, 10).map(({ hit, saved, lost }) => [hit, saved, lost].map(formatNumber)));
    }
  });
});
