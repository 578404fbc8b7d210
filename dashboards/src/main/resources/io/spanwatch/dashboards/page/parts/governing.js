// What a limit state's measured load rests on: the daily maxima beside their fit, and the worst events.
import { COLOURS, chart } from '../lib/chart.js';
import { button, card, fill, h, svg } from '../lib/dom.js';
import { exactTime, fixed, laneName, whole } from '../lib/format.js';
import { table } from '../lib/table.js';
import { inUnits, quantity, unitName } from '../lib/units.js';
import { withdrawVehicle } from './withdrawal-dialog.js';

const MARGIN = 14;
const LANE = 62;
const NOTHING = 'No vehicle has loaded this limit state, or it is not among the weakest, for which the events are kept.';

const laneOf = (vehicle, bridge) => `${laneName(vehicle)}${bridge.sites.length > 1 ? ` at ${vehicle.site}` : ''}`;

function paperChart() {
  const plot = chart({
    title: 'Daily maxima on probability paper',
    note: 'Points should follow the line. A kind of vehicle that has not come yet is in neither.',
    empty: 'There is no fit to show for this limit state.',
  });
  return {
    element: plot.element,
    set(index) {
      const paper = index.governing?.probability_paper;
      const points = (list = []) => list.map((point) => [point.effect, point.reduced_variate]);
      const period = (years, label) => ({ y: paper.one_year + Math.log(years), label, colour: COLOURS.design });
      plot.set({
        x: { name: `Static effect (${index.unit})`, fromZero: false, show: whole },
        y: { name: 'Gumbel variate of a day, −ln(−ln F)', show: (value) => fixed(value, 2) },
        thresholds: paper ? [period(1, 'Once a year'), period(100, 'Once in 100 years')] : [],
        series: [
          { name: 'Days seen', kind: 'points', size: 6, points: points(paper?.seen) },
          { name: 'Fit', dash: [], points: points(paper?.fitted) },
        ],
      });
    },
  };
}

function truck({ axle_positions_m: positions, axle_loads_kn: loads, gross_kn: gross }, x, road, heaviest) {
  const xs = positions.map(x);
  const [left, right] = [Math.min(...xs) - 5, Math.max(...xs) + 5];
  return svg(
    'g',
    { class: 'truck' },
    svg('rect', { class: 'body', x: left, y: road - 30, width: right - left, height: 23, rx: 2 }),
    svg('rect', { class: 'cab', x: xs[0] - 5, y: road - 30, width: 10, height: 23, rx: 2 }),
    xs.map((at, i) => [
      svg('path', { class: 'load', d: `M${at} ${road - 9}v${(-19 * loads[i]) / heaviest}` }),
      svg('circle', { class: 'wheel', cx: at, cy: road - 5, r: 3 }),
    ]),
    svg('text', { x: (left + right) / 2, y: road - 34, 'text-anchor': 'middle' }, quantity(gross, 'kN', whole)),
  );
}

/** Each vehicle is drawn from the side on a line of its own, over the girder. */
function drawing(bridge, sectionId, { vehicles }, width) {
  const supportsM = bridge.spans_m.reduce((all, span) => [...all, all.at(-1) + span], [0]);
  const placesM = [...supportsM, ...vehicles.flatMap((vehicle) => vehicle.axle_positions_m)];
  const [fromM, toM] = [Math.min(...placesM), Math.max(...placesM)];
  const x = (atM) => 2 * MARGIN + ((width - 4 * MARGIN) * (atM - fromM)) / (toM - fromM);
  const road = (row) => LANE * (row + 1) - 12;
  const girder = LANE * vehicles.length + 10;
  const heaviest = Math.max(...vehicles.flatMap((vehicle) => vehicle.axle_loads_kn));
  const sectionM = bridge.sections.find((one) => one.id === sectionId)?.x_m ?? 0;
  const label = (atM, y, text, kind) => {
    const anchor = x(atM) < 70 ? 'start' : x(atM) > width - 70 ? 'end' : 'middle';
    return svg('text', { x: x(atM), y, class: kind, 'text-anchor': anchor }, text);
  };
  return svg(
    'svg',
    { class: 'elevation', width, height: girder + 56, role: 'img', 'aria-label': 'The vehicles on the bridge at the worst moment' },
    vehicles.map((vehicle, row) => [
      svg('path', { class: 'ground', d: `M0 ${road(row)}H${width}` }),
      svg('text', { x: width, y: road(row) + 14, 'text-anchor': 'end' }, laneOf(vehicle, bridge)),
    ]),
    svg('rect', { class: 'girder', x: x(0), y: girder, width: x(supportsM.at(-1)) - x(0), height: 8 }),
    supportsM.map((atM) => svg('path', { class: 'girder', d: `M${x(atM)} ${girder + 8}l5 8h-10z` })),
    [0, supportsM.at(-1)].map((atM) => label(atM, girder + 31, quantity(atM, 'm'))),
    svg('path', { class: 'limit', d: `M${x(sectionM)} 20V${girder + 18}` }),
    label(sectionM, girder + 48, sectionId, 'chosen'),
    vehicles.map((vehicle, row) => truck(vehicle, x, road(row), heaviest)),
  );
}

function eventCard() {
  const text = h('p');
  const place = h('div', { class: 'drawing' });
  let shown = null;
  const draw = () => fill(place, shown && place.clientWidth > 0 && drawing(...shown, place.clientWidth));
  new ResizeObserver(() => requestAnimationFrame(draw)).observe(place);
  return {
    element: card({ title: 'Governing event', note: 'The vehicles on the bridge at the largest effect.' }, text, place),
    set(index, bridge) {
      const event = index.governing?.events[0];
      shown = event && [bridge, index.section, event];
      fill(
        text,
        !event ? NOTHING : [
          `${quantity(event.effect, index.unit, whole)} at ${exactTime(event.time, bridge.timezone)}. `,
          `β is ${fixed(index.beta, 2)}, and would be ${fixed(index.governing.beta_without_worst, 2)} without the hour of this event.`,
          event.vehicles.some((vehicle) => vehicle.placed_at_random) && ' The clock is coarse, so the vehicles were placed at random within its step.',
          index.yearly_maximum?.gauge_factor && ` A gauge multiplies the effects by ${fixed(index.yearly_maximum.gauge_factor, 3)}.`,
        ].filter(Boolean).join(''),
      );
      draw();
    },
  };
}

function vehicleTable() {
  const amount = (title, key) =>
    ({ title, value: (row) => inUnits(row[key], row.unit), show: (_, row) => quantity(row[key], row.unit, whole), number: true });
  const list = table({
    title: 'Governing vehicles',
    note: 'Those of the largest event on each of the worst days. Withdraw a record only if it was weighed wrongly.',
    empty: NOTHING, limit: 10, stack: true, key: (row) => `${row.rank} ${row.id}`,
    columns: [
      { title: 'Event', value: (row) => row.rank },
      { title: 'Time', value: (row) => row.timestamp, show: (at, row) => [exactTime(at, row.zone), h('small', { class: 'muted' }, row.id)], wide: true },
      { title: 'Site', value: (row) => row.site, only: 'csv' },
      { title: 'Lane', value: (row) => row.laneName },
      { title: 'Axle loads (kN)', value: (row) => row.axle_loads_kn.map((load) => Math.round(inUnits(load, 'kN'))).join(' '), wide: true },
      { title: 'Gross (kN)', value: (row) => row.gross_kn, show: whole, number: true },
      amount('Its effect', 'effect'),
      amount('Event’s effect', 'total'),
      { title: 'Unit', value: (row) => unitName(row.unit), only: 'csv' },
      { title: 'Id', value: (row) => row.id, only: 'csv' },
      { title: 'Action', only: 'page', number: true, show: (_, row) => button('Withdraw', () => withdrawVehicle(row.site, row.id), 'small') },
    ],
  });
  return {
    element: list.element,
    set: (index, bridge) =>
      list.set((index.governing?.events ?? []).flatMap((event, i) => event.vehicles.map((vehicle) =>
        ({ ...vehicle, rank: i + 1, total: event.effect, unit: index.unit, zone: bridge.timezone, laneName: laneOf(vehicle, bridge) })))),
  };
}

/** Three cards. Call `set(index, bridge)` on each with the limit state to show. */
export const governingParts = () => [paperChart(), eventCard(), vehicleTable()];
