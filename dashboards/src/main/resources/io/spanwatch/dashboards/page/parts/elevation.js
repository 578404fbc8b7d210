// The girder from the side. Each section has a marker, on a stem as high as its probability.
import { bridgeLink, card, fill, h, svg } from '../lib/dom.js';
import { plain, powerOfTen, probability } from '../lib/format.js';
import { headed, inUnits, quantity } from '../lib/units.js';
import { CRACKED, bandSymbol, bands, sectionBand } from './marks.js';

const LEFT = 46;
const RIGHT = 16;
const TOP = 26;
const DECK = 128;
const GIRDER = 11;
const GROUND = 180;
const HEIGHT = 222;

function structure(spansM, x) {
  const supportsM = spansM.reduce((all, span) => [...all, all.at(-1) + span], [0]);
  const [start, end] = [x(0), x(supportsM.at(-1))];
  const under = DECK + GIRDER;
  let lastLabel = -Infinity;
  const station = (atM) => {
    const fits = atM === supportsM.at(-1) || (x(atM) - lastLabel > 44 && end - x(atM) > 44) || atM === 0;
    if (fits) lastLabel = x(atM);
    return fits && svg('text', { x: x(atM), y: GROUND + 17, 'text-anchor': 'middle' }, plain(inUnits(atM, 'm')));
  };
  return svg(
    'g',
    { 'aria-hidden': 'true' },
    svg('path', { class: 'ground', d: `M${start - 12} ${GROUND}H${end + 12}` }),
    supportsM.map((atM) => [
      svg('path', { class: 'pier', d: `M${x(atM) - 5} ${under + 7}h10l1.5 ${GROUND - under - 7}h-13z` }),
      svg('path', { class: 'girder', d: `M${x(atM)} ${under}l5 7h-10z` }),
      station(atM),
    ]),
    svg('rect', { class: 'girder', x: start - 4, y: DECK, width: end - start + 8, height: GIRDER, rx: 1.5 }),
    spansM.map(
      (span, i) =>
        x(span) - x(0) > 56 &&
        svg('text', { x: x(supportsM[i] + span / 2), y: under + 25, 'text-anchor': 'middle' }, quantity(span, 'm')),
    ),
    svg('text', { x: (start + end) / 2, y: HEIGHT - 5, 'text-anchor': 'middle' }, headed('Position along the girder (m)').heading),
  );
}

/** The arrow keys move between the markers, so that the drawing is one stop for the Tab key. */
function step(event) {
  const next = { ArrowLeft: 'previousElementSibling', ArrowRight: 'nextElementSibling' }[event.key];
  if (next) {
    event.preventDefault();
    event.target[next]?.focus();
  }
}

function drawing({ bridge, assessment, summary }, chosenId, width) {
  const lengthM = bridge.spans_m.reduce((sum, span) => sum + span);
  const x = (atM) => LEFT + 12 + ((width - LEFT - 12 - RIGHT) * atM) / lengthM;
  const decades = 4 * Math.ceil(Math.max(12, 2 - Math.log10(summary.warning_probability || 1)) / 4);
  const base = DECK - 9;
  const y = (p) => TOP + (base - TOP) * Math.min(1, -Math.log10(p) / decades);
  const size = Math.max(0.55, Math.min(1, width / assessment.sections.length / 13));

  const marker = (section) => {
    const band = sectionBand(section, summary);
    const [cx, cy] = [x(section.x_m), y(section.probability)];
    const chosen = section.id === chosenId;
    const label = `${section.id} at ${plain(section.x_m)} m: probability ${probability(section.probability)}${band === CRACKED ? ', crack found' : ''}`;
    const anchor = cx < LEFT + 70 ? 'start' : cx > width - 70 ? 'end' : 'middle';
    return svg(
      'a',
      {
        href: bridgeLink(bridge.id, 'sections', section.id),
        tabindex: chosen ? 0 : -1,
        'aria-label': label,
        'data-key': section.id,
      },
      svg('title', null, label),
      svg('rect', {
        class: 'reach',
        x: cx - 7 * size,
        y: cy - 10,
        width: 14 * size,
        height: DECK + GIRDER - cy + 10,
        rx: 3,
      }),
      svg('path', { class: `stem band ${band.tone}`, d: `M${cx} ${cy}V${DECK}` }),
      svg('rect', { class: `band ${band.tone}`, x: cx - 2 * size, y: DECK + 2, width: 4 * size, height: GIRDER - 4 }),
      svg('path', { class: `band ${band.tone}`, d: band.shape, transform: `translate(${cx} ${cy}) scale(${size})` }),
      chosen && svg('text', { class: 'chosen', x: cx, y: cy - 12, 'text-anchor': anchor }, section.id),
    );
  };

  return svg(
    'svg',
    { class: 'elevation', width, height: HEIGHT, role: 'group', 'aria-label': 'Elevation of the bridge' },
    svg(
      'g',
      { 'aria-hidden': 'true' },
      [0, 1, 2, 3, 4].map((k) => {
        const exponent = (-k * decades) / 4;
        return [
          svg('path', { class: 'grid', d: `M${LEFT} ${y(10 ** exponent)}H${width}` }),
          svg(
            'text',
            { x: LEFT - 5, y: y(10 ** exponent) + 4, 'text-anchor': 'end' },
            k === 0 ? '1' : `${k === 4 ? '≤' : ''}${powerOfTen(exponent)}`,
          ),
        ];
      }),
    ),
    svg('path', { class: 'limit', d: `M${LEFT} ${y(summary.repair_probability)}H${width}` }),
    structure(bridge.spans_m, x),
    svg('g', { onkeydown: step }, [...assessment.sections].sort((a, b) => a.x_m - b.x_m).map(marker)),
  );
}

/** Call `set(data, sectionId)` with the section to name. */
export function elevation() {
  const legend = h('div', { class: 'legend' });
  const place = h('div', { class: 'drawing', style: `height: ${HEIGHT}px` });
  let shown = null;
  const draw = () => shown && place.clientWidth > 0 && fill(place, drawing(...shown, place.clientWidth));
  new ResizeObserver(draw).observe(place);
  return {
    element: card(
      { title: 'Elevation', note: 'The dotted line is the repair threshold. Choose a section to see why it wears.' },
      legend,
      place,
    ),
    set(data, sectionId) {
      shown = [data, sectionId];
      fill(
        legend,
        h('span', { class: 'axis-name' }, 'Probability of fatigue failure'),
        [...(data.assessment.verdict.cracked_sections.length > 0 ? [CRACKED] : []), ...bands(data.summary)].map((band) => h('span', null, bandSymbol(band), band.label)),
      );
      draw();
    },
  };
}
