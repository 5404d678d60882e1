/** In the page of a roadmap, puts in the period that the address asks for, with its sections and its data. */
export function showPeriod(): void {
  const templates = [...document.querySelectorAll('template')];
  const asked = Number(new URLSearchParams(location.search).get('period')) - 1;
  const shown = asked in templates ? asked : 0;
  if (templates.length === 0) return;
  document.querySelector('main')?.append(templates[shown].content);
  for (const link of document.querySelectorAll<HTMLAnchorElement>('a[data-period]')) {
    if (link.dataset.period === String(shown + 1)) link.setAttribute('aria-current', 'step');
    // The reader stays at the same section from one period to the next.
    if (link.closest('nav')) link.addEventListener('click', () => Object.assign(link, { hash: sectionInView() }));
  }
}

function sectionInView(): string {
  const sections = [...document.querySelectorAll('section')];
  return sections.findLast((section) => section.getBoundingClientRect().top < innerHeight / 3)?.id ?? '';
}
