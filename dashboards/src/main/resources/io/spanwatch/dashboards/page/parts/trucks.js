// Vehicles drawn to one scale, with an arrow as long as each axle's load.
import { bridgeLink, button, h, svg } from '../lib/dom.js';
import { count, exactTime, fixed, significant, whole } from '../lib/format.js';
import { table } from '../lib/table.js';
import { inUnits, unitName } from '../lib/units.js';
import { withdrawVehicle } from './withdrawal-dialog.js';

const PX_PER_M = 15;
const WIDTH = 330;
const ROAD = 38;

function drawing({ axle_loads_kn: loads, axle_spacings_m: spacings }) {
  const offsets = spacings.reduce((all, spacing) => [...all, all.at(-1) + spacing], [0]);
  const perM = Math.min(PX_PER_M, (WIDTH - 40) / (offsets.at(-1) || 1));
  const xs = offsets.map((offset) => 16 + offset * perM);
  const load = (kn) => whole(inUnits(kn, 'kN'));
  const apart = spacings.map((m) => fixed(inUnits(m, 'm'), 2)).join(', ');
  const label = `${count(loads.length, 'axle')} of ${loads.map(load).join(', ')} ${unitName('kN')}; spacings ${apart} ${unitName('m')}`;
  const heaviest = Math.max(200, ...loads);
  // Axles too close for a number each share one, which is their sum.
  const groups = [];
  xs.forEach((x, i) => {
    if (i > 0 && x - xs[i - 1] < 26) groups.at(-1).push(i);
    else groups.push([i]);
  });
  return svg(
    'svg',
    { class: 'truck', viewBox: `0 0 ${WIDTH} 52`, width: WIDTH, role: 'img', 'aria-label': label },
    svg('title', null, label),
    svg('path', { class: 'cab', d: `M4 ${ROAD - 7}v-13l5-10h16v23z` }),
    svg('rect', { class: 'body', x: 28, y: 3, width: Math.max(8, xs.at(-1) - 14), height: ROAD - 10, rx: 2 }),
    xs.map((x, i) => [
      svg('path', {
        class: 'load',
        d: `M${x} ${ROAD - 11}v${(-23 * loads[i]) / heaviest}M${x - 3} ${ROAD - 15}l3 4l3-4`,
      }),
      svg('circle', { class: 'wheel', cx: x, cy: ROAD - 5, r: 4.2 }),
    ]),
    groups.map((group) =>
      svg(
        'text',
        { x: (xs[group[0]] + xs[group.at(-1)]) / 2, y: ROAD + 12, 'text-anchor': 'middle' },
        group.length === 1 ? load(loads[group[0]]) : `Σ ${load(group.reduce((sum, i) => sum + loads[i], 0))}`,
      ),
    ),
  );
}

/** `bridge()` gives the bridge once it is known. With `damage`, the worst section's share shows. */
export function truckTable({ title, note, empty, limit, bridge, damage = true }) {
  const section = (id) => id && h('small', null, 'at ', h('a', { href: bridgeLink(bridge().id, 'sections', id) }, id));
  const lane = (number, truck) => [
    number,
    truck.direction !== null && `, direction ${truck.direction}`,
    bridge().sites.length > 1 && h('small', { class: 'muted' }, truck.site),
  ];
  return table({
    title,
    note,
    empty,
    limit,
    stack: true,
    columns: [
      { title: 'Time', value: (truck) => truck.timestamp, show: (at) => exactTime(at, bridge().timezone) },
      damage && { title: 'Site', value: (truck) => truck.site, only: 'csv' },
      { title: 'Lane', value: (truck) => truck.lane, show: lane },
      { title: 'Direction', value: (truck) => truck.direction, only: 'csv' },
      {
        title: 'Axle loads (kN)',
        value: (truck) => truck.axle_loads_kn,
        show: (_, truck) => drawing(truck),
        wide: true,
      },
      { title: 'Axle spacings (m)', value: (truck) => truck.axle_spacings_m, only: 'csv' },
      { title: 'Gross (kN)', value: (truck) => truck.gvw_kn ?? truck.gross_kn, show: whole, number: true },
      { title: 'Speed (km/h)', value: (truck) => truck.speed_kmh, show: whole, number: true },
      damage && {
        title: 'Damage',
        value: (truck) => truck.damage,
        show: (value, truck) => [significant(value), section(truck.section)],
        number: true,
      },
      damage && { title: 'Section', value: (truck) => truck.section, only: 'csv' },
      damage && { title: 'Id', value: (truck) => truck.id, only: 'csv' },
      damage && {
        title: 'Action',
        only: 'page',
        number: true,
        show: (_, truck) => truck.id && button('Withdraw', () => withdrawVehicle(truck.site, truck.id), 'small'),
      },
    ].filter(Boolean),
  });
}
