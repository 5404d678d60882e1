import { append, type Child } from './dom.ts';
import { failuresSection } from './sections/failures.ts';
import { materialsSection } from './sections/materials.ts';
import { networkSection } from './sections/network.ts';
import { routingSection } from './sections/routing.ts';
import { sitesSection } from './sections/sites.ts';
import { spectrumSection } from './sections/spectrum.ts';

const SECTIONS: Record<string, () => Child> = {
  network: networkSection,
  routing: routingSection,
  channels: spectrumSection,
  failures: failuresSection,
  sites: sitesSection,
  materials: materialsSection,
};

for (const [id, content] of Object.entries(SECTIONS)) {
  const section = document.getElementById(id);
  if (section) append(section, content());
}
