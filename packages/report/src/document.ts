import { createHash } from 'node:crypto';
import { type Content, html, Markup } from './markup.ts';
import { pageAssets } from './page-assets.ts';
import type { ReportData } from './report-data.ts';

export interface Section {
  id: string;
  title: string;
  /** Above the section, where that is not its title. */
  heading?: string;
  /** The page's script adds to it. */
  content?: Content;
}

/** What the page shows of one plan. */
export interface Part {
  sections: Section[];
  data?: ReportData;
}

export interface Page extends Part {
  kind: string;
  title: string;
  description?: string;
  facts: string[];
  /** Of a roadmap. The page's script shows one of them, after the page's own sections. */
  periods?: Part[];
  footer: Content;
}

export function periodLink(t: number, text: Content): Markup {
  return html`<a href="?period=${t + 1}#overview" data-period="${t + 1}">${text}</a>`;
}

function markupOf({ sections, data }: Part): Markup {
  // Without "<", no id can end the element or open a comment in it.
  const json = data && new Markup(JSON.stringify(data).replaceAll('<', '\\u003c'));
  const body = sections.map(
    ({ id, title, heading = title, content }) =>
      html`<section id="${id}" aria-labelledby="${id}-title"><h2 id="${id}-title">${heading}</h2>${content}</section>\n`,
  );
  return html`${body}${json && html`<script type="application/json" id="data">${json}</script>`}`;
}

/** The whole file. Its policy lets no script run but its own, and lets it load nothing. */
export function documentOf(page: Page): string {
  const { kind, title, description, facts, periods = [], footer } = page;
  const { script, style } = pageAssets();
  const hash = createHash('sha256').update(script).digest('base64');
  const policy = `default-src 'none'; script-src 'sha256-${hash}'; style-src 'unsafe-inline'; img-src data:`;
  const sections = [...page.sections, ...(periods.at(-1)?.sections ?? [])];
  const steps =
    periods.length > 0 && html`<span class="steps">Period ${periods.map((_, t) => periodLink(t, t + 1))}</span>`;
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="icon" href="data:,">
<title>${title}: ${kind.toLowerCase()}</title>
<style>${new Markup(style)}</style>
</head>
<body>
<header><p class="kicker">${kind}</p><h1>${title}</h1>
<p class="subtitle">${facts.map((fact) => html`<span>${fact}</span> `)}</p>
${description && html`<p class="subtitle">${description}</p>`}</header>
<nav aria-label="Sections">${steps}${sections.map(({ id, title }) => html`<a href="#${id}">${title}</a>`)}</nav>
<main>
<noscript><p class="card">The map and the tables need JavaScript.</p></noscript>
${markupOf(page)}</main>
${periods.map((period) => html`<template>${markupOf(period)}</template>`)}
<footer>${footer}</footer>
${(page.data !== undefined || periods.length > 0) && html`<script>${new Markup(script)}</script>`}
</body>
</html>
`.text;
}
